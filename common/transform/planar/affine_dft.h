// The 2-D DFT on any lattice of frequencies. Arrays go row by row; k and r count rows, l and s columns:
//
//   X[r, s] = sum over k, l of x[k, l] exp(-2 pi i (rk r k + sk s k + rl r l + sl s l))
//
// It takes O(N³ log N), or O(N² log N) if `rl` is 0: for scaling, and for a shear along the rows' axis.
#pragma once

#include "transform/fft/fft.h"

typedef struct {
  uint32_t rows, columns;
  double   first_row, first_column; ///< The index that the first of each has in the sum; usually 0.
} OgPlaneIndices;

typedef struct {
  OgPlaneIndices in, out;
  double         rk, sk, rl, sl; ///< In turns.
} OgAffineGrid;

typedef struct OgAffineDft OgAffineDft;

/// [set-up]
OgAffineDft* og_affine_dft_new(OgArena* arena, OgAffineGrid grid);

/// `out` may be `in`. [audio thread]
void og_affine_dft_run(OgAffineDft* dft, const OgComplex* in, OgComplex* out);
