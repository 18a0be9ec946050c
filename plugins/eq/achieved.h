// Measures the response of a finished kernel at the display's frequencies.
#pragma once

#include "eq/resolution.h"
#include "transform/fourier/real_dft.h"

typedef struct OgEqAchieved OgEqAchieved;

enum { OG_EQ_ACHIEVED_TASKS = 5 };

/// Borrows a DFT of the grid's size, and room for its samples and bins. [set-up]
OgEqAchieved* og_eq_achieved_new(OgArena* arena, OgEqSizes sizes, OgRealDft* dft, float* samples,
                                 OgComplex* bins);

/// From two reaches of `taps` to one curve of OG_EQ_RESPONSE. [audio thread]
void og_eq_achieved_measure(OgEqAchieved* achieved, OgSteps* steps, const float* taps, float* curve_db);
