#include "lv2/held.h"

#include <math.h>

static bool plausible(const float* values, uint32_t count) {
  for (uint32_t i = 0; i < count; i += OG_HELD_FIELDS) {
    const float row = values[i + OG_HELD_ROW];
    if (row < 0.0f || row >= OG_MAX_PARAMS || row != floorf(row)) return false;
  }
  return count % OG_HELD_FIELDS == 0;
}

const OgLearnedInfo og_held_info = {"OSC setting", 1, (OG_HELD_FIELDS * OG_MAX_PARAMS), plausible};
