// The DFT on a grid of any spacing and offset, as a convolution with a chirp (Bluestein, Rabiner):
//
//   X[r] = sum over k < inputs of x[k] exp(-2 pi i (k + u)(r + v) / period),   r < outputs
//
// `period` is sigma times the number of inputs; sigma = 1 with u = v = 0 is the ordinary DFT.
#pragma once

#include "transform/fft/fft.h"

typedef struct {
  uint32_t inputs, outputs; ///< At least 1 each; together at most the FFT's size plus one.
  double   period;          ///< Samples in one cycle of bin 1.
  double   u, v;            ///< Shifts in time (samples) and in frequency (bins).
} OgDftGrid;

typedef struct OgScaledDft OgScaledDft;

/// A plan for every grid that fits `fft`, which it borrows. Tune it before use. [set-up]
OgScaledDft* og_scaled_dft_new(OgArena* arena, OgFft* fft);

/// A plan with an FFT of its own, tuned to `grid`. [set-up]
OgScaledDft* og_scaled_dft_for(OgArena* arena, OgDftGrid grid);

/// Moves to a new grid without allocating, for about half the cost of a transform; nothing if it is the
/// same. The plan holds one grid, so steps listed for the old one must have run. [audio thread]
void og_scaled_dft_retune(OgScaledDft* dft, OgSteps* steps, OgDftGrid grid);

/// Forward takes `inputs` values to `outputs`. The inverse takes them back by the conjugate sum over
/// `period`, which is exact when outputs = period >= inputs. `out` may be `in`. [audio thread]
void og_scaled_dft_run(OgScaledDft* dft, OgSteps* steps, OgDirection direction, const OgComplex* in,
                       OgComplex* out);
