// Makes a notch remove its own frequency, and a low cut remove 0 Hz, completely. Ending a kernel rounds off
// the bottom of such a dip; what is left there is measured, and a tapered tone that cancels it is added.
#pragma once

#include "eq/target.h"

enum { OG_EQ_NULL_TASKS = 2 * OG_EQ_BANDS, OG_EQ_NULL_RUN = 256 };

/// Starts out zeroed but for the first two.
typedef struct {
  OgEqSizes sizes;
  OgPlanes  tone; ///< Scratch for two reaches.
  float     cosines[OG_EQ_NULL_RUN],
      sines[OG_EQ_NULL_RUN]; ///< The tone's first run; the others are that, turned.
  float taps_by_cos, taps_by_sin, cos_power, sin_power;
} OgEqNulls;

/// Corrects the two reaches of a path's `taps`. Symmetry about tap `reach` is kept. [audio thread]
void og_eq_deepen_nulls(OgEqNulls* nulls, OgSteps* steps, const OgEqChains* chains, OgEqPath path,
                        float* taps);
