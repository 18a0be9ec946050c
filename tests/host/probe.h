// An effect with one row of each kind, which makes no sound and counts the presses of its button.
#pragma once

#include "effect/effect.h"

enum {
  PROBE_GAIN = OG_COMMON_PARAM_COUNT,
  PROBE_FREQ,
  PROBE_SHAPE,
  PROBE_WIDE,
  PROBE_BUTTON,
  PROBE_PRESSES,
  PROBE_FRAMES_DOWN,
  PROBE_PARAM_COUNT
};

/// While watched, its display is a ramp from 0 to the gain; that is its thumbnail too, from -24 to 24 dB.
enum { PROBE_RAMP_POINTS = 200 };

extern const OgEffect probe_effect;
