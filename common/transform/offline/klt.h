// The Karhunen-Loève transform: projection on the eigenvectors of a covariance matrix, largest eigenvalue
// first. Its outputs are uncorrelated, and no orthonormal transform packs more variance into the first few.
#pragma once

#include "transform/fft/fft.h"

typedef struct OgKltBasis OgKltBasis;

/// Fit it before use. [set-up]
OgKltBasis* og_klt_basis_new(OgArena* arena, uint32_t dimension);

/// `covariance` is finite and symmetric, row by row. Takes O(dimension³). Of an eigenvector's two signs, it
/// takes the one in which the first element over half the size of the largest is positive. [audio thread]
void og_klt_basis_fit(OgKltBasis* klt, const double* covariance);

/// The eigenvalues, which are the variances of the outputs. [audio thread]
const double* og_klt_basis_variances(const OgKltBasis* klt);

/// One vector. `out` may be `in`. [audio thread]
void og_klt_basis_run(OgKltBasis* klt, OgDirection direction, const float* in, float* out);
