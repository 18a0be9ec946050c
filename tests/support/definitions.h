// The DFT family by its slow definition, in double precision: what the fast transforms are held to.
#pragma once

#include "transform/fourier/scaled_dft.h"

/// Random values in the test arena.
float*     random_reals(uint32_t count);
OgComplex* random_complexes(uint32_t count);

/// A size up to `limit`, spread evenly over the octaves: small, odd and prime ones are all common.
uint32_t random_size(uint32_t limit);

/// The sum of scaled_dft.h, or with OG_INVERSE its conjugate, unnormalised, from outputs to inputs.
OgComplex* direct_dft(const OgComplex* in, OgDftGrid grid, OgDirection direction);

double complex_residual_db(const OgComplex* actual, const OgComplex* expected, uint32_t count);
