// Two real signals a and b in one complex transform, as z = a + i b.
//
// A real signal's spectrum is conjugate-symmetric, so Z at a frequency and at its negative give both A and
// B there. This holds on any grid that has both, shifted and scaled ones included.
#pragma once

#include "base/complex.h"

#include <stdint.h>

typedef struct {
  OgComplex a, b;
} OgBinPair;

/// A and B at a frequency, from Z there and at its negative.
OG_INLINE OgBinPair og_pair_split(OgComplex positive, OgComplex negative) {
  return (OgBinPair){{0.5f * (positive.re + negative.re), 0.5f * (positive.im - negative.im)},
                     {0.5f * (positive.im + negative.im), 0.5f * (negative.re - positive.re)}};
}

/// Z at the frequency of `pair`.
OG_INLINE OgComplex og_pair_positive(OgBinPair pair) {
  return (OgComplex){pair.a.re - pair.b.im, pair.a.im + pair.b.re};
}

/// Z at the negative of that frequency.
OG_INLINE OgComplex og_pair_negative(OgBinPair pair) {
  return (OgComplex){pair.a.re + pair.b.im, pair.b.re - pair.a.im};
}

/// out[r] = top[-r] for r in [begin, end): negative frequencies in the order of the positive ones, so that
/// the loop that joins them runs forwards and vectorises. They must not overlap. [audio thread]
void og_mirror_bins(OgComplex* out, const OgComplex* top, uint32_t begin, uint32_t end);
