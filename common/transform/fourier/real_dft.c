// An even length packs its even and odd samples as a real pair, and one more butterfly joins their spectra.
#include "transform/fourier/real_dft.h"

#include "base/numbers.h"
#include "transform/fft/phasors.h"
#include "transform/fourier/dft.h"
#include "transform/fourier/real_pair.h"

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
  dft->spectrum         = OG_ARRAY(arena, OgComplex, points + 1); // Bin 0 is its own mirror image.
  if (size % 2) {
    dft->samples = OG_ARRAY(arena, OgComplex, points);
  } else {
    dft->twiddles = OG_ARRAY(arena, OgComplex, points);
  }
  if (og_arena_failed(arena)) return NULL;
  if (dft->twiddles) og_phasors(dft->twiddles, 0, points, (OgPhaseCurve){.slope = -1.0 / size});
  return dft;
}

// The vectoriser follows work in place over plain floats only.
OG_INLINE OgComplex at(const OgComplex* values, size_t index) {
  return (OgComplex){((const float*)values)[2 * index], ((const float*)values)[2 * index + 1]};
}

OG_INLINE void put(OgComplex* values, size_t index, OgComplex value) {
  ((float*)values)[2 * index]     = value.re;
  ((float*)values)[2 * index + 1] = value.im;
}

OG_VECTORISED static void join_halves(const OgStep* step) {
  const OgRealDft* dft      = step->self;
  const OgComplex* twiddles = dft->twiddles;
  OgComplex *      z = dft->spectrum, *out = step->out;
  const size_t     end = step->end;
  z[dft->half]         = z[0];
  og_mirror_bins(out, z + dft->half, step->begin, step->end);
  OG_INDEPENDENT
  for (size_t r = step->begin; r < end; ++r) {
    const OgBinPair pair = og_pair_split(at(z, r), at(out, r));
    put(out, r, og_cadd(pair.a, og_cmul(pair.b, at(twiddles, r))));
  }
  out[dft->half] = (OgComplex){z[0].re - z[0].im, 0.0f};
}

OG_VECTORISED static void part_halves(const OgStep* step) {
  const OgRealDft* dft = step->self;
  const OgComplex *in = step->in, *twiddles = dft->twiddles;
  OgComplex*       z   = dft->spectrum;
  const size_t     end = step->end;
  og_mirror_bins(z, in + dft->half, step->begin, step->end);
  OG_INDEPENDENT
  for (size_t r = step->begin; r < end; ++r) {
    const OgComplex bin = at(in, r), mirror = og_conj(at(z, r));
    const OgBinPair pair = {og_cadd(bin, mirror), og_cmul_conj(og_csub(bin, mirror), at(twiddles, r))};
    put(z, r, og_pair_positive(pair));
  }
  z[0] = (OgComplex){in[0].re + in[dft->half].re, in[0].re - in[dft->half].re};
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
    og_steps_add(steps, (OgTask){join_halves, dft, NULL, out, dft->half, 0, BUTTERFLY_NS});
    return;
  }
  og_steps_add(steps, (OgTask){widen, dft, in, dft->samples, dft->size, 0, BUTTERFLY_NS});
  og_dft_run(dft->dft, steps, OG_FORWARD, dft->samples, dft->spectrum);
  og_steps_add(steps, (OgTask){keep_half, dft, dft->spectrum, out, dft->half + 1, 0, BUTTERFLY_NS});
}

void og_real_dft_inverse(OgRealDft* dft, OgSteps* steps, const OgComplex* in, float* out) {
  if (dft->twiddles) {
    og_steps_add(steps, (OgTask){part_halves, dft, in, NULL, dft->half, 0, BUTTERFLY_NS});
    og_dft_run(dft->dft, steps, OG_INVERSE, dft->spectrum, (OgComplex*)out);
    return;
  }
  og_steps_add(steps, (OgTask){mirror_half, dft, in, NULL, dft->size, 0, BUTTERFLY_NS});
  og_dft_run(dft->dft, steps, OG_INVERSE, dft->spectrum, dft->samples);
  og_steps_add(steps, (OgTask){keep_real, dft, dft->samples, out, dft->size, 0, BUTTERFLY_NS});
}
