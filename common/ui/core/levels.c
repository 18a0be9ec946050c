#include "ui/core/levels.h"

#include "base/numbers.h"
#include "effect/sanitise.h"

static const float FALL = 0.926f; // With 30 reports a second, 20 dB a second.

bool og_levels_hear(OgLevels* levels, const float* peaks) {
  const float floor = (float)og_db_to_gain(OG_LEVELS_FLOOR_DB);
  bool        news  = false;
  for (int i = 0; i < OG_STATUS_PEAK_COUNT; ++i) {
    const float peak    = og_clamp(peaks[i], 0, OG_LOUDEST_SAMPLE),
                falling = og_max(peak, FALL * levels->falling[i]);
    news |= falling >= floor || levels->falling[i] > 0;
    levels->falling[i] = falling >= floor ? falling : 0;
    levels->highest[i] = og_max(levels->highest[i], peak);
  }
  return news;
}
