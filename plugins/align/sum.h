// How well the two channels of a take would add up at a delay, at equal levels: as a whole, and in a band
// about each knot of the phase curve. Nothing here allocates. [audio thread]
#pragma once

#include "align/cross.h"
#include "align/curve.h"

/// The take in each band.
typedef struct {
  const OgCross* cross;
  uint32_t       edges[OG_KNOTS]; ///< The bin of each knot.
  float          reference[OG_KNOTS], other[OG_KNOTS];
  float          belief[OG_KNOTS]; ///< From 0 to 1: how far the channels' likeness there is more than chance.
} OgBands;

typedef struct {
  double    delay_frames;
  float     polarity;         ///< 1 or -1; at 0 the work is skipped.
  OgComplex shared[OG_KNOTS]; ///< The cross-spectrum in each band, once corrected.
  float     loss_db;          ///< Against the sum of two equal sounds: 3 dB for unrelated ones.
  float     cost_db;          ///< That, and shares of the mean and the worst loss in a band.
} OgSum;

/// For the take's size of frame, after it has been reset.
void og_bands_reset(OgBands* bands, const OgCross* cross);

/// Lists the work of bringing the powers up to date.
void og_bands_measure(OgBands* bands, OgSteps* steps);

/// Lists the work of filling in each of `sums` from the delay and polarity that it will have by then.
void og_sums_measure(OgSum* sums, uint32_t count, OgSteps* steps, const OgBands* bands);

/// The curve that corrects what the delay and polarity leave.
OgCurve og_sum_curve(const OgSum* sum, const OgBands* bands);
