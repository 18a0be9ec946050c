// The 2-D DFT on a square grid that is turned by an angle t and scaled, in O(N² log N):
//
//   X[r, s] = sum over k, l of x[k, l] exp(-2 pi i ((r cos t - s sin t) k + (r sin t + s cos t) l) / period)
//
// Arrays are square and go row by row. Indices are centred: 0 is at row and column size / 2, rounded down.
// `period` is sigma times the input's size; sigma = 1 is the rotated DFT.
#pragma once

#include "transform/fft/fft.h"

typedef struct {
  uint32_t inputs, outputs; ///< Along one side.
  double   period, radians;
} OgRotatedGrid;

typedef struct OgRotatedDft OgRotatedDft;

/// [set-up]
OgRotatedDft* og_rotated_dft_new(OgArena* arena, OgRotatedGrid grid);

/// `out` may be `in`. [audio thread]
void og_rotated_dft_run(OgRotatedDft* dft, const OgComplex* in, OgComplex* out);
