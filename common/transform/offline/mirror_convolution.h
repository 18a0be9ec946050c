// Filters a whole signal with any kernel, as if the signal were mirrored at both ends:
//
//   y[k] = sum over n < count of taps[n] x[k + centre - n],   x[-1 - k] = x[k] = x[2 size - 1 - k]
//
// Its edges get neither the other end's samples, as through a DFT, nor a step down to padding.
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct OgMirrorConvolution OgMirrorConvolution;

/// The kernel may be longer than the signal. `centre` is the tap that delays by nothing. [set-up]
OgMirrorConvolution* og_mirror_convolution_new(OgArena* arena, uint32_t size, const float* taps,
                                               uint32_t count, uint32_t centre);

/// `out` may be `in`. [audio thread]
void og_mirror_convolve(OgMirrorConvolution* plan, const float* in, float* out);
