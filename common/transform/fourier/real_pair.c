#include "transform/fourier/real_pair.h"

#include <string.h>

// Each value moves as one 64-bit word: compilers do not vectorise a backward walk over pairs of floats.
OG_VECTORISED static void mirror(OgComplex* restrict out, const OgComplex* top, ptrdiff_t begin,
                                 ptrdiff_t end) {
  for (ptrdiff_t r = begin; r < end; ++r) {
    uint64_t value = 0;
    memcpy(&value, top - r, sizeof value);
    memcpy(out + r, &value, sizeof value);
  }
}

void og_mirror_bins(OgComplex* out, const OgComplex* top, uint32_t begin, uint32_t end) {
  mirror(out, top, begin, end);
}
