// Makhoul's algorithm: with the even samples first and the odd ones after them, backwards, bin r of a real
// DFT holds coefficients r and N - r. The DcST is the DCT of samples of alternating sign, read from the far
// end.
#include "transform/dct.h"

#include "base/numbers.h"
#include "transform/phasors.h"
#include "transform/real_dft.h"

static const float SHUFFLE_NS = 0.3f, ROTATE_NS = 0.5f;

// What a step needs to know; there is one for the cosine and one for the sine.
typedef struct {
  OgDct* dct;
  bool   sine;
} Kind;

struct OgDct {
  uint32_t   size;
  Kind       cosine, sine;
  OgRealDft* dft;
  float*     shuffled;
  OgComplex *bins, *twiddles;
};

OgDct* og_dct_new(OgArena* arena, uint32_t size) {
  OgDct* dct = OG_NEW(arena, OgDct);
  if (!dct) return NULL;
  *dct          = (OgDct){size, {dct, false}, {dct, true}, og_real_dft_new(arena, size)};
  dct->shuffled = OG_ARRAY(arena, float, size);
  dct->bins     = OG_ARRAY(arena, OgComplex, size / 2 + 1);
  dct->twiddles = OG_ARRAY(arena, OgComplex, size / 2 + 1);
  if (og_arena_failed(arena)) return NULL;
  og_phasors(dct->twiddles, 0, size / 2 + 1, (OgPhaseCurve){.slope = -0.25 / size});
  return dct;
}

// Items are pairs of samples; of an odd size, the last has only its first half.
OG_VECTORISED static void shuffle(const OgStep* step) {
  const Kind*     kind = step->self;
  const float*    in   = step->in;
  float*          out  = kind->dct->shuffled;
  const float     sign = kind->sine ? -1.0f : 1.0f;
  const ptrdiff_t size = kind->dct->size, pairs = og_min_u32(step->end, kind->dct->size / 2);
  OG_INDEPENDENT
  for (ptrdiff_t k = step->begin; k < pairs; ++k) {
    out[k]            = in[2 * k];
    out[size - 1 - k] = sign * in[2 * k + 1];
  }
  if (pairs < step->end) out[pairs] = in[size - 1];
}

OG_VECTORISED static void unshuffle(const OgStep* step) {
  const Kind*     kind = step->self;
  const float*    in   = kind->dct->shuffled;
  float*          out  = step->out;
  const float     sign = kind->sine ? -1.0f : 1.0f;
  const ptrdiff_t size = kind->dct->size, pairs = og_min_u32(step->end, kind->dct->size / 2);
  OG_INDEPENDENT
  for (ptrdiff_t k = step->begin; k < pairs; ++k) {
    out[2 * k]     = in[k];
    out[2 * k + 1] = sign * in[size - 1 - k];
  }
  if (pairs < step->end) out[size - 1] = in[pairs];
}

OG_VECTORISED static void bins_to_coefficients(const OgStep* step) {
  const Kind*      kind = step->self;
  const OgComplex *bins = kind->dct->bins, *twiddles = kind->dct->twiddles;
  float*           out  = step->out;
  const bool       sine = kind->sine;
  const ptrdiff_t  size = kind->dct->size, end = step->end;
  if (step->begin == 0) out[0] = sine ? 0.0f : bins[0].re;
  // The sine exchanges the two coefficients. Weights do that with no branch in the loop.
  const float keep = sine ? 0.0f : 1.0f, swap = 1.0f - keep;
  OG_INDEPENDENT
  for (ptrdiff_t r = og_max_u32(step->begin, 1); r < end; ++r) {
    const float re = bins[r].re * twiddles[r].re - bins[r].im * twiddles[r].im;
    const float im = bins[r].re * twiddles[r].im + bins[r].im * twiddles[r].re;
    out[r]         = keep * re - swap * im;
    out[size - r]  = swap * re - keep * im;
  }
}

OG_VECTORISED static void coefficients_to_bins(const OgStep* step) {
  const Kind*      kind     = step->self;
  const OgComplex* twiddles = kind->dct->twiddles;
  const float*     in       = step->in;
  OgComplex*       bins     = kind->dct->bins;
  const bool       sine     = kind->sine;
  const ptrdiff_t  size = kind->dct->size, end = step->end;
  if (step->begin == 0) bins[0] = (OgComplex){sine ? 0.0f : in[0], 0.0f};
  const float keep = sine ? 0.0f : 1.0f, swap = 1.0f - keep;
  OG_INDEPENDENT
  for (ptrdiff_t r = og_max_u32(step->begin, 1); r < end; ++r) {
    const float re = keep * in[r] + swap * in[size - r], im = -(swap * in[r] + keep * in[size - r]);
    bins[r].re = re * twiddles[r].re + im * twiddles[r].im;
    bins[r].im = im * twiddles[r].re - re * twiddles[r].im;
  }
}

static void analyse(Kind* kind, OgSteps* steps, const float* in, float* out) {
  const OgDct* dct = kind->dct;
  og_steps_add(steps, (OgTask){shuffle, kind, in, NULL, (dct->size + 1) / 2, 0, SHUFFLE_NS});
  og_real_dft_forward(dct->dft, steps, dct->shuffled, dct->bins);
  og_steps_add(steps, (OgTask){bins_to_coefficients, kind, NULL, out, dct->size / 2 + 1, 0, ROTATE_NS});
}

static void synthesise(Kind* kind, OgSteps* steps, const float* in, float* out) {
  const OgDct* dct = kind->dct;
  og_steps_add(steps, (OgTask){coefficients_to_bins, kind, in, NULL, dct->size / 2 + 1, 0, ROTATE_NS});
  og_real_dft_inverse(dct->dft, steps, dct->bins, dct->shuffled);
  og_steps_add(steps, (OgTask){unshuffle, kind, NULL, out, (dct->size + 1) / 2, 0, SHUFFLE_NS});
}

void og_dct2(OgDct* dct, OgSteps* steps, const float* in, float* out) {
  analyse(&dct->cosine, steps, in, out);
}

void og_dct3(OgDct* dct, OgSteps* steps, const float* in, float* out) {
  synthesise(&dct->cosine, steps, in, out);
}

void og_dcst(OgDct* dct, OgSteps* steps, const float* in, float* out) {
  analyse(&dct->sine, steps, in, out);
}

void og_dcst_inverse(OgDct* dct, OgSteps* steps, const float* in, float* out) {
  synthesise(&dct->sine, steps, in, out);
}
