// A smooth curve of phase over frequency: a cubic B-spline, with knots 22 Hz apart in the bass and a quarter
// of an octave apart in the treble. [any thread]
#pragma once

#include "base/complex.h"

#include <stdbool.h>
#include <stdint.h>

enum { OG_KNOTS = 35 }; ///< From 0 Hz to 23 kHz. Stored alignments depend on where they lie.

/// By how much the other channel is ahead in phase once its delay and polarity are corrected, unwrapped.
typedef struct {
  float turns[OG_KNOTS];
} OgCurve;

double og_knot_hz(uint32_t knot);

/// Where a frequency lies among the knots, from 0.
float og_knot_place(double freq_hz);

/// Follows the angle of each of `likeness`, the correlation of the channels about a knot, from -1 to 1. It
/// stays level where they have nothing in common.
OgCurve og_curve_fit(const OgComplex likeness[OG_KNOTS]);

/// Whether og_curve_fit() could have made it.
bool og_curve_plausible(const float turns[OG_KNOTS]);

float og_curve_at(const OgCurve* curve, float place);

bool og_curves_equal(const OgCurve* a, const OgCurve* b);
