// An even length packs its even and odd samples as a real pair, and one more butterfly joins their spectra.
#include "transform/real_dft.h"

#include "base/numbers.h"
#include "transform/dft.h"
#include "transform/phasors.h"
#include "transform/real_pair.h"

static const float BUTTERFLY_NS = 0.8f;

struct OgRealDft {
  uint32_t   size, half;
  OgDft*     dft;
  OgComplex* spectrum;
  OgComplex* twiddles; ///< Even sizes only.
  OgComplex* samples;  ///< Odd sizes only.
};

OgRealDft* og_real_dft_new(OgArena* arena, uint32_t size) {
  OgRealDft* dft = OG_NEW(arena, OgRealDft);
  if (!dft) return NULL;
  const uint32_t points = size % 2 ? size : size / 2;
  *dft                  = (OgRealDft){.size = size, .half = size / 2, .dft = og_dft_new(arena, points)};
  dft->spectrum         = OG_ARRAY(arena, OgComplex, points);
  if (size % 2) {
    dft->samples = OG_ARRAY(arena, OgComplex, points);
  } else {
    dft->twiddles = OG_ARRAY(arena, OgComplex, points);
  }
  if (og_arena_failed(arena)) return NULL;
  if (dft->twiddles) og_phasors(dft->twiddles, 0, points, (OgPhaseCurve){.slope = -1.0 / size});
  return dft;
}

// The vectoriser follows a descending index over plain floats only.
OG_INLINE OgComplex at(const OgComplex* values, ptrdiff_t index) {
  return (OgComplex){((const float*)values)[2 * index], ((const float*)values)[2 * index + 1]};
}

OG_VECTORISED static void join_halves(const OgRealDft* dft, OgComplex* restrict out, ptrdiff_t begin,
                                      ptrdiff_t end) {
  const OgComplex *z = dft->spectrum, *twiddles = dft->twiddles;
  const ptrdiff_t  half = dft->half;
  for (ptrdiff_t r = begin; r < end; ++r) {
    const OgBinPair pair = og_pair_split(z[r], at(z, half - r));
    out[r]               = og_cadd(pair.a, og_cmul(pair.b, twiddles[r]));
  }
}

static void finish_even(const OgStep* step) {
  const OgRealDft* dft = step->self;
  OgComplex*       out = step->out;
  if (step->begin == 0) {
    out[0]         = (OgComplex){dft->spectrum[0].re + dft->spectrum[0].im, 0.0f};
    out[dft->half] = (OgComplex){dft->spectrum[0].re - dft->spectrum[0].im, 0.0f};
  }
  join_halves(dft, out, og_max_u32(step->begin, 1), step->end);
}

OG_VECTORISED static void part_halves(const OgRealDft* dft, const OgComplex* in, OgComplex* restrict z,
                                      ptrdiff_t begin, ptrdiff_t end) {
  const OgComplex* twiddles = dft->twiddles;
  const ptrdiff_t  half     = dft->half;
  for (ptrdiff_t r = begin; r < end; ++r) {
    const OgComplex mirror = og_conj(at(in, half - r));
    z[r]                   = og_pair_positive(
                          (OgBinPair){og_cadd(in[r], mirror), og_cmul_conj(og_csub(in[r], mirror), twiddles[r])});
  }
}

static void start_even(const OgStep* step) {
  const OgRealDft* dft = step->self;
  const OgComplex* in  = step->in;
  if (step->begin == 0)
    dft->spectrum[0] = (OgComplex){in[0].re + in[dft->half].re, in[0].re - in[dft->half].re};
  part_halves(dft, in, dft->spectrum, og_max_u32(step->begin, 1), step->end);
}

static void widen(const OgStep* step) {
  const float* in  = step->in;
  OgComplex*   out = step->out;
  for (uint32_t k = step->begin; k < step->end; ++k) out[k] = (OgComplex){in[k], 0.0f};
}

static void keep_half(const OgStep* step) {
  const OgComplex* in  = step->in;
  OgComplex*       out = step->out;
  for (uint32_t r = step->begin; r < step->end; ++r) out[r] = in[r];
}

static void mirror_half(const OgStep* step) {
  const OgRealDft* dft = step->self;
  const OgComplex* in  = step->in;
  for (uint32_t r = step->begin; r < step->end; ++r) {
    dft->spectrum[r] = r <= dft->half ? in[r] : og_conj(in[dft->size - r]);
  }
}

static void keep_real(const OgStep* step) {
  const OgComplex* in  = step->in;
  float*           out = step->out;
  for (uint32_t k = step->begin; k < step->end; ++k) out[k] = in[k].re;
}

void og_real_dft_forward(OgRealDft* dft, OgSteps* steps, const float* in, OgComplex* out) {
  if (dft->twiddles) {
    og_dft_run(dft->dft, steps, OG_FORWARD, (const OgComplex*)in, dft->spectrum);
    og_steps_add(steps, (OgTask){finish_even, dft, NULL, out, dft->half, 0, BUTTERFLY_NS});
    return;
  }
  og_steps_add(steps, (OgTask){widen, dft, in, dft->samples, dft->size, 0, BUTTERFLY_NS});
  og_dft_run(dft->dft, steps, OG_FORWARD, dft->samples, dft->spectrum);
  og_steps_add(steps, (OgTask){keep_half, dft, dft->spectrum, out, dft->half + 1, 0, BUTTERFLY_NS});
}

void og_real_dft_inverse(OgRealDft* dft, OgSteps* steps, const OgComplex* in, float* out) {
  if (dft->twiddles) {
    og_steps_add(steps, (OgTask){start_even, dft, in, NULL, dft->half, 0, BUTTERFLY_NS});
    og_dft_run(dft->dft, steps, OG_INVERSE, dft->spectrum, (OgComplex*)out);
    return;
  }
  og_steps_add(steps, (OgTask){mirror_half, dft, in, NULL, dft->size, 0, BUTTERFLY_NS});
  og_dft_run(dft->dft, steps, OG_INVERSE, dft->spectrum, dft->samples);
  og_steps_add(steps, (OgTask){keep_real, dft, dft->samples, out, dft->size, 0, BUTTERFLY_NS});
}
