// What the input and output meters show.
#pragma once

#include "effect/status.h"

#include <stdbool.h>

enum { OG_LEVELS_FLOOR_DB = -60 };

/// Starts out as `{0}`. Each array is laid out as the peaks of effect/status.h.
typedef struct {
  float falling[OG_STATUS_PEAK_COUNT]; ///< A peak, which falls slowly enough to be seen; 0 below the floor.
  float highest[OG_STATUS_PEAK_COUNT]; ///< Until the user clears it. From 1 up it has clipped.
} OgLevels;

/// Takes one report's peaks. Returns whether there is anything new to show.
bool og_levels_hear(OgLevels* levels, const float* peaks);
