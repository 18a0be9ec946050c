// The complex DFT of any length: an FFT where there is one, and a scaled DFT otherwise.
#pragma once

#include "transform/fft/fft.h"

typedef struct OgDft OgDft;

/// [set-up]
OgDft* og_dft_new(OgArena* arena, uint32_t size);

/// Unnormalised in both directions. `in` and `out` must not overlap. [audio thread]
void og_dft_run(OgDft* dft, OgSteps* steps, OgDirection direction, const OgComplex* in, OgComplex* out);
