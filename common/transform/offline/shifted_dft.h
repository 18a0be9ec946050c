// The DFT of any length with its samples and bins moved by any amount:
//
//   X[r] = sum over k < size of x[k] exp(-2 pi i (k + u)(r + v) / size),   r < size
//
// Forward with one `u` and back with another is discrete-sinc interpolation. For that, set `v` to
// -(size - 1) / 2 or -size / 2, so that the bins are the frequencies on both sides of zero.
#pragma once

#include "transform/fft/fft.h"

typedef struct OgShiftedDft OgShiftedDft;

/// `u` is in samples and `v` in bins. [set-up]
OgShiftedDft* og_shifted_dft_new(OgArena* arena, uint32_t size, double u, double v);

/// Moves to new shifts without allocating. [audio thread]
void og_shifted_dft_retune(OgShiftedDft* dft, double u, double v);

/// Unnormalised in both directions: the inverse is the conjugate sum. `out` may be `in`. [audio thread]
void og_shifted_dft_run(OgShiftedDft* dft, OgDirection direction, const OgComplex* in, OgComplex* out);
