// Martucci's symmetric convolution, for all forty pairs of types that have one.
//
// A type of trig.h puts sample k at t = k + u, and mirrors the samples about t = 0 and t = L, with or without
// a change of sign. The convolution of two such extensions over one period,
//
//   y(t) = sum over the 2 L samples s of a period of x(s) h(t - s),
//
// is an extension of a third type, and its transform is the product of theirs.
#pragma once

#include "transform/offline/trig.h"

typedef struct {
  OgTrigType type;
  uint32_t   size;
} OgExtension;

/// The type of the result. False unless both types repeat, or both change sign, from one period to the next,
/// and L is whole in both or in neither.
bool og_convolved_type(OgTrigType signal, OgTrigType kernel, OgTrigType* result);

/// The samples that `type` has with the same L as `extension`; it may be 0.
uint32_t og_matching_size(OgExtension extension, OgTrigType type);

typedef struct OgSymmetricConvolution OgSymmetricConvolution;

/// `kernel` has og_matching_size() samples. Fails the arena if the types do not go together. [set-up]
OgSymmetricConvolution* og_symmetric_convolution_new(OgArena* arena, OgExtension signal,
                                                     OgTrigType kernel_type, const float* kernel);

/// `out` takes og_matching_size() samples of the result's type, and may be `in`. [audio thread]
void og_symmetric_convolve(OgSymmetricConvolution* plan, const float* in, float* out);
