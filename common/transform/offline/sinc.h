// Discrete-sinc interpolation: reads a periodic signal between its samples, at t = start + j step.
//
//   y[j] = sum over |r| <= top of X[r] exp(2 pi i r t / inputs) / inputs,   j < outputs
//
// X is the signal's DFT, and its bin at half the rate, if it has one, is shared equally between r and -r.
// `top` is inputs / 2, or less where the step is over 1, so that nothing aliases. A step of 1 shifts the
// signal; a step of inputs / outputs resamples it.
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct OgSinc OgSinc;

/// `step` is positive. [set-up]
OgSinc* og_sinc_new(OgArena* arena, uint32_t inputs, uint32_t outputs, double start, double step);

/// `out` may be `in`. [audio thread]
void og_sinc_run(OgSinc* sinc, const float* in, float* out);
