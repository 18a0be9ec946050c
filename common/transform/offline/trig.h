// All sixteen cosine and sine transforms, of any length. With f the cosine or the sine, and u, v and L as the
// type has them, each is the real or the imaginary part of a DFT with shifts u and v and a period of 2 L:
//
//   orthonormal  X[r] = sqrt(2 / L) e(r + v) sum over k of e(k + u)  x[k] f(pi (k + u)(r + v) / L)
//   plain        X[r] =                    2 sum over k of e(k + u)² x[k] f(pi (k + u)(r + v) / L)
//
// where e(t) is 1 / sqrt 2 at t = 0 and t = L, and else 1. The plain form is FFTW's. dct.h has faster code
// for the few types that the plugins use.
#pragma once

#include "transform/fft/fft.h"

// clang-format off
typedef enum {
  OG_DCT_1, OG_DCT_2, OG_DCT_3, OG_DCT_4, OG_DCT_5, OG_DCT_6, OG_DCT_7, OG_DCT_8,
  OG_DST_1, OG_DST_2, OG_DST_3, OG_DST_4, OG_DST_5, OG_DST_6, OG_DST_7, OG_DST_8,
  OG_TRIG_TYPE_COUNT
} OgTrigType;
// clang-format on

/// In halves, so that all are whole numbers.
typedef struct {
  bool sine;
  int  twice_u, twice_v;
  int  twice_excess; ///< Of L over the size.
} OgTrigForm;

OgTrigForm og_trig_form(OgTrigType type);

typedef struct OgTrig OgTrig;

/// `size` is at least 1, or 2 for DCT-I. [set-up]
OgTrig* og_trig_new(OgArena* arena, OgTrigType type, uint32_t size, bool orthonormal);

/// The inverse is exact in both forms. `out` may be `in`. [audio thread]
void og_trig_run(OgTrig* trig, OgDirection direction, const float* in, float* out);
