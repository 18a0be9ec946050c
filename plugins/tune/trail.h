// What the corrector shows of its work: its readings, and the last seconds of pitch. [audio thread]
#pragma once

#include "tune/arranger.h"

/// Starts out as `{0}`.
typedef struct {
  float    points[OG_TRAIL_ROWS][OG_TRAIL_POINTS]; ///< Rings.
  uint32_t oldest;
  double   waited_ms;
} OgTrail;

/// Takes the pitches that are heard for the next `seconds`, which are fewer than those of a point.
void og_trail_extend(OgTrail* trail, const OgEffectSetup* setup, OgPitches pitches, double seconds);
