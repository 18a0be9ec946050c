// Levinson's recursion: solves a symmetric Toeplitz system by taking in one more unknown at a time.
// [audio thread]
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct {
  const double* row;      ///< The first of the matrix, which is positive definite.
  uint32_t      size;     ///< So far.
  double*       filter;   ///< The prediction-error filter of `size` taps, the first of them 1.
  double*       reversed; ///< The same backwards, so that every loop runs forwards. It grows downwards.
  double        error;    ///< What that filter leaves.
  double*       solution;
} OgToeplitz;

/// A rough cost of growing once, for each unknown that is already there.
#define OG_TOEPLITZ_NS 0.7f

/// [set-up]
OgToeplitz og_toeplitz_new(OgArena* arena, uint32_t max_size);

/// Starts again, with no unknowns.
void og_toeplitz_start(OgToeplitz* system, const double* row);

/// Takes in one more unknown, whose equation has `right` on its other side. Returns by how much that raises
/// the solution's product with the right side: in least squares, the energy that the new unknown explains.
double og_toeplitz_grow(OgToeplitz* system, double right);
