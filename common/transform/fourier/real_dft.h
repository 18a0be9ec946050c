// The DFT of a real signal of any length. An even length costs a complex transform of half the size.
#pragma once

#include "transform/fft/fft.h"

typedef struct OgRealDft OgRealDft;

/// [set-up]
OgRealDft* og_real_dft_new(OgArena* arena, uint32_t size);

/// `size` samples to `size / 2 + 1` bins. [audio thread]
void og_real_dft_forward(OgRealDft* dft, OgSteps* steps, const float* in, OgComplex* out);

/// Back again, unnormalised: the round trip multiplies by `size`. Bin 0, and the last bin of an even size,
/// are taken as real. [audio thread]
void og_real_dft_inverse(OgRealDft* dft, OgSteps* steps, const OgComplex* in, float* out);
