// Complex numbers side by side in a vector. [audio thread]
//
// What includes this is compiled once for each instruction set: with eight lanes for AVX2, and with four for
// SSE2, NEON or whatever else the compiler makes of them.
#pragma once

#include "base/vectorise.h"

// OG_PER_SET gives each copy of a function a name of its own.
#ifdef OG_FFT_AVX2
#define OG_PER_SET(name) name##_avx2
enum { OG_LANES = 8 };
#else
#define OG_PER_SET(name) name##_plain
enum { OG_LANES = 4 };
#endif

typedef float OgLanes __attribute__((vector_size(OG_LANES * sizeof(float))));

typedef struct {
  OgLanes re, im;
} OgLanePoint;

OG_INLINE OgLanePoint og_lanes_multiply(OgLanePoint a, OgLanePoint b) {
  const OgLanePoint product = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  return product;
}
