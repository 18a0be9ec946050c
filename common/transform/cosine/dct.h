// The cosine transforms of any length, and the sine transform that goes with DCT-II. With N the size and
// a(k, r) = pi (k + 1/2) r / N, for k and r below N:
//
//   DCT-II        C[r] = sum over k of x[k] cos a(k, r)
//   DCT-III       y[k] = C[0] + 2 sum over r > 0 of C[r] cos a(k, r)
//   DcST          S[r] = sum over k of x[k] sin a(k, r)
//   inverse DcST  y[k] = 2 sum over r of S[r] sin a(k, r)
//
// C[r] - i S[r] is the spectrum at r / 2N cycles a sample, so C² + S² does not depend on a tone's phase.
// Each transform takes N values to N, and `out` may be `in`.
#pragma once

#include "transform/fft/fft.h"

typedef struct OgDct OgDct;

/// Each of the four costs one real DFT of `size` points. [set-up]
OgDct* og_dct_new(OgArena* arena, uint32_t size);

/// The most tasks that one transform adds to a list, at an even size with no prime factor above 5.
enum { OG_DCT_TASKS = 5 };

/// [audio thread]
void og_dct2(OgDct* dct, OgSteps* steps, const float* in, float* out);

/// Undoes og_dct2(), unnormalised: the round trip multiplies by the size. [audio thread]
void og_dct3(OgDct* dct, OgSteps* steps, const float* in, float* out);

/// out[0] is 0. [audio thread]
void og_dcst(OgDct* dct, OgSteps* steps, const float* in, float* out);

/// The round trip multiplies by the size, and loses what alternates in sign from sample to sample: that
/// would be coefficient N. [audio thread]
void og_dcst_inverse(OgDct* dct, OgSteps* steps, const float* in, float* out);
