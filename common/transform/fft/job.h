// What the FFT hands to its passes.
#pragma once

#include "base/complex.h"

#include <stdint.h>

typedef enum { OG_FORWARD, OG_INVERSE } OgDirection;

typedef struct OgFftPasses  OgFftPasses;
typedef struct OgPassTables OgPassTables;

/// out = after * (kernel convolved round the FFT's size with (before * in)). The inverse direction conjugates
/// `before`, `after` and the kernel's spectrum.
typedef struct {
  OgDirection      direction;
  uint32_t         inputs, outputs; ///< At most the size. Later inputs are zero.
  const OgComplex *before, *kernel, *after;
  OgPassTables*    tables; ///< The FFT's own affair.
} OgFftJob;
