// The DCT-I of N values, for r below N. `out` may be `in`.
//
//   X[r] = x[0] + (-1)^r x[N - 1] + 2 sum over 0 < k < N - 1 of x[k] cos(pi k r / (N - 1))
#pragma once

#include "transform/fft/fft.h"

typedef struct OgDct1 OgDct1;

/// `size` is at least 2. [set-up]
OgDct1* og_dct1_new(OgArena* arena, uint32_t size);

/// Its own inverse: twice over, it multiplies by 2 (size - 1). [audio thread]
void og_dct1(OgDct1* dct, OgSteps* steps, const float* in, float* out);
