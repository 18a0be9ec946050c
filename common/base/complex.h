// Complex floats, laid out as every FFT library expects. C's own type checks for NaN in each product.
#pragma once

#include "base/vectorise.h"

#include <stddef.h>

typedef struct {
  float re, im;
} OgComplex;

OG_INLINE OgComplex og_cadd(OgComplex a, OgComplex b) {
  return (OgComplex){a.re + b.re, a.im + b.im};
}

OG_INLINE OgComplex og_csub(OgComplex a, OgComplex b) {
  return (OgComplex){a.re - b.re, a.im - b.im};
}

OG_INLINE OgComplex og_cmul(OgComplex a, OgComplex b) {
  return (OgComplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/// a times the conjugate of b.
OG_INLINE OgComplex og_cmul_conj(OgComplex a, OgComplex b) {
  return (OgComplex){a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im};
}

OG_INLINE OgComplex og_cscale(OgComplex a, float factor) {
  return (OgComplex){a.re * factor, a.im * factor};
}

OG_INLINE OgComplex og_conj(OgComplex a) {
  return (OgComplex){a.re, -a.im};
}

/// The squared magnitude.
OG_INLINE float og_cpower(OgComplex a) {
  return a.re * a.re + a.im * a.im;
}

/// Complex values in two planes, which loops vectorise without shuffling.
typedef struct {
  float *re, *im;
} OgPlanes;

OG_INLINE OgComplex og_planes_at(OgPlanes planes, ptrdiff_t index) {
  return (OgComplex){planes.re[index], planes.im[index]};
}

OG_INLINE void og_planes_set(OgPlanes planes, ptrdiff_t index, OgComplex value) {
  planes.re[index] = value.re;
  planes.im[index] = value.im;
}
