// Makhoul's algorithm: with the even samples first and the odd ones after them, backwards, bin r of a real
// DFT holds coefficients r and N - r. That DFT is a complex one of half the size, in which bins r and N/2 - r
// go together, so one butterfly takes two bins to four coefficients. The DcST is the DCT of samples of
// alternating sign, read from the far end. An odd size is every other coefficient of a block twice as long.
#include "transform/cosine/dct.h"

#include "base/numbers.h"
#include "transform/fourier/dft.h"
#include "transform/fourier/real_pair.h"

static const float MOVE_NS = 0.2f, BUTTERFLY_NS = 0.6f;

static const float ROOT_TWO = 1.41421356f;

// What a step needs to know; there is one for the cosine and one for the sine.
typedef struct {
  OgDct* dct;
  bool   sine;
} Kind;

struct OgDct {
  uint32_t   size, even_size, half;
  Kind       cosine, sine;
  OgDft*     dft;
  float *    doubled, *shuffled;
  OgComplex* spectrum;
  OgPlanes   bins; ///< The spectrum again: compilers vectorise a backward walk over plain floats only.
  OgPlanes   joining, turning;
};

static OgPlanes new_planes(OgArena* arena, uint32_t count) {
  float* re = OG_ARRAY(arena, float, count);
  return (OgPlanes){re, OG_ARRAY(arena, float, count)};
}

static OgPlanes new_twiddles(OgArena* arena, uint32_t count, double radians) {
  const OgPlanes table = new_planes(arena, count);
  for (uint32_t r = 0; r < count && !og_arena_failed(arena); ++r) {
    og_planes_set(table, r, (OgComplex){(float)cos(r * radians), (float)sin(r * radians)});
  }
  return table;
}

OgDct* og_dct_new(OgArena* arena, uint32_t size) {
  OgDct* dct = size && size <= OG_FFT_MAX_SIZE ? OG_NEW(arena, OgDct) : og_arena_fail(arena);
  if (!dct) return NULL;
  const uint32_t half = size % 2 ? size : size / 2;
  *dct                = (OgDct){size, 2 * half, half, {dct, false}, {dct, true}, og_dft_new(arena, half)};
  if (size % 2) dct->doubled = OG_ARRAY(arena, float, 2 * size);
  dct->shuffled = OG_ARRAY(arena, float, 2 * half);
  dct->spectrum = OG_ARRAY(arena, OgComplex, half);
  dct->bins     = new_planes(arena, half);
  dct->joining  = new_twiddles(arena, half / 2 + 1, -OG_PI / half);
  dct->turning  = new_twiddles(arena, half, -0.25 * OG_PI / half);
  return og_arena_failed(arena) ? NULL : dct;
}

OG_VECTORISED static void shuffle(const OgStep* step) {
  const Kind*     kind = step->self;
  const float*    in   = step->in;
  float*          out  = kind->dct->shuffled;
  const float     sign = kind->sine ? -1.0f : 1.0f;
  const ptrdiff_t last = kind->dct->even_size - 1, end = step->end;
  OG_INDEPENDENT
  for (ptrdiff_t k = step->begin; k < end; ++k) {
    out[k]        = in[2 * k];
    out[last - k] = sign * in[2 * k + 1];
  }
}

OG_VECTORISED static void unshuffle(const OgStep* step) {
  const Kind*     kind = step->self;
  const float*    in   = kind->dct->shuffled;
  float*          out  = step->out;
  const float     sign = kind->sine ? -1.0f : 1.0f;
  const ptrdiff_t last = kind->dct->even_size - 1, end = step->end;
  OG_INDEPENDENT
  for (ptrdiff_t k = step->begin; k < end; ++k) {
    out[2 * k]     = in[k];
    out[2 * k + 1] = sign * in[last - k];
  }
}

// Bin 0 has no partner: it holds the first coefficient and the middle one, and goes straight to them.
OG_VECTORISED static void to_planes(const OgStep* step) {
  const Kind*     kind = step->self;
  const OgPlanes  bins = kind->dct->bins;
  const float*    in   = &kind->dct->spectrum->re;
  const ptrdiff_t end  = step->end;
  OG_INDEPENDENT
  for (ptrdiff_t r = step->begin; r < end; ++r) og_planes_set(bins, r, (OgComplex){in[2 * r], in[2 * r + 1]});
  if (step->begin > 0) return;
  float* out           = step->out;
  out[0]               = kind->sine ? 0.0f : in[0] + in[1];
  out[kind->dct->half] = (in[0] - in[1]) / ROOT_TWO;
}

OG_VECTORISED static void from_planes(const OgStep* step) {
  const Kind*     kind = step->self;
  const OgPlanes  bins = kind->dct->bins;
  float*          out  = &kind->dct->spectrum->re;
  const ptrdiff_t end  = step->end;
  OG_INDEPENDENT
  for (ptrdiff_t r = step->begin; r < end; ++r) {
    out[2 * r]     = bins.re[r];
    out[2 * r + 1] = bins.im[r];
  }
  if (step->begin > 0) return;
  const float* in    = step->in;
  const float  first = kind->sine ? 0.0f : in[0], middle = ROOT_TWO * in[kind->dct->half];
  out[0] = first + middle;
  out[1] = first - middle;
}

// Coefficient r of the cosines is at place r, and of the sines at the size less r.
OG_INLINE void write_pair(const OgDct* dct, bool sine, float* out, ptrdiff_t r, OgComplex bin) {
  const ptrdiff_t mirror = dct->even_size - r;
  const OgComplex turned = og_cmul(bin, og_planes_at(dct->turning, r));
  out[sine ? mirror : r] = turned.re;
  out[sine ? r : mirror] = -turned.im;
}

OG_INLINE OgComplex read_pair(const OgDct* dct, bool sine, const float* in, ptrdiff_t r) {
  const ptrdiff_t mirror = dct->even_size - r;
  return og_cmul_conj((OgComplex){in[sine ? mirror : r], -in[sine ? r : mirror]},
                      og_planes_at(dct->turning, r));
}

// Item i is the butterfly of bin i + 1.
OG_INLINE void join(OgDct dct, bool sine, const OgStep* step) {
  float*          out  = step->out;
  const ptrdiff_t half = dct.half, last = step->end;
  OG_INDEPENDENT
  for (ptrdiff_t r = (ptrdiff_t)step->begin + 1; r <= last; ++r) {
    const OgBinPair pair = og_pair_split(og_planes_at(dct.bins, r), og_planes_at(dct.bins, half - r));
    const OgComplex odd  = og_cmul(pair.b, og_planes_at(dct.joining, r));
    write_pair(&dct, sine, out, r, og_cadd(pair.a, odd));
    write_pair(&dct, sine, out, half - r, og_conj(og_csub(pair.a, odd)));
  }
}

OG_INLINE void part(OgDct dct, bool sine, const OgStep* step) {
  const float*    in   = step->in;
  const ptrdiff_t half = dct.half, last = step->end;
  OG_INDEPENDENT
  for (ptrdiff_t r = (ptrdiff_t)step->begin + 1; r <= last; ++r) {
    const OgComplex low = read_pair(&dct, sine, in, r), high = og_conj(read_pair(&dct, sine, in, half - r));
    const OgBinPair pair = {og_cadd(low, high),
                            og_cmul_conj(og_csub(low, high), og_planes_at(dct.joining, r))};
    og_planes_set(dct.bins, r, og_pair_positive(pair));
    og_planes_set(dct.bins, half - r, og_pair_negative(pair));
  }
}

OG_VECTORISED static void bins_to_coefficients(const OgStep* step) {
  const Kind* kind = step->self;
  kind->sine ? join(*kind->dct, true, step) : join(*kind->dct, false, step);
}

OG_VECTORISED static void coefficients_to_bins(const OgStep* step) {
  const Kind* kind = step->self;
  kind->sine ? part(*kind->dct, true, step) : part(*kind->dct, false, step);
}

static void pad_samples(const OgStep* step) {
  const OgDct* dct = step->self;
  for (uint32_t k = step->begin; k < step->end; ++k) {
    dct->doubled[k]             = ((const float*)step->in)[k];
    dct->doubled[dct->size + k] = 0.0f;
  }
}

static void pick_coefficients(const OgStep* step) {
  const OgDct* dct = step->self;
  for (uint32_t r = step->begin; r < step->end; ++r) ((float*)step->out)[r] = dct->doubled[2 * r];
}

static void spread_coefficients(const OgStep* step) {
  const OgDct* dct = step->self;
  for (uint32_t r = step->begin; r < step->end; ++r) {
    dct->doubled[2 * r]     = ((const float*)step->in)[r];
    dct->doubled[2 * r + 1] = 0.0f;
  }
}

static void crop_samples(const OgStep* step) {
  const OgDct* dct = step->self;
  for (uint32_t k = step->begin; k < step->end; ++k) ((float*)step->out)[k] = dct->doubled[k];
}

static void analyse(Kind* kind, OgSteps* steps, const float* in, float* out) {
  OgDct* dct     = kind->dct;
  float *doubled = dct->doubled, *coefficients = doubled ? doubled : out;
  if (doubled) og_steps_add(steps, (OgTask){pad_samples, dct, in, NULL, dct->size, 0, MOVE_NS});
  og_steps_add(steps, (OgTask){shuffle, kind, doubled ? doubled : in, NULL, dct->half, 0, MOVE_NS});
  og_dft_run(dct->dft, steps, OG_FORWARD, (const OgComplex*)dct->shuffled, dct->spectrum);
  og_steps_add(steps, (OgTask){to_planes, kind, NULL, coefficients, dct->half, 0, MOVE_NS});
  og_steps_add(steps,
               (OgTask){bins_to_coefficients, kind, NULL, coefficients, dct->half / 2, 0, BUTTERFLY_NS});
  if (doubled) og_steps_add(steps, (OgTask){pick_coefficients, dct, NULL, out, dct->size, 0, MOVE_NS});
}

static void synthesise(Kind* kind, OgSteps* steps, const float* in, float* out) {
  OgDct*       dct          = kind->dct;
  float*       doubled      = dct->doubled;
  const float* coefficients = doubled ? doubled : in;
  if (doubled) og_steps_add(steps, (OgTask){spread_coefficients, dct, in, NULL, dct->size, 0, MOVE_NS});
  og_steps_add(steps,
               (OgTask){coefficients_to_bins, kind, coefficients, NULL, dct->half / 2, 0, BUTTERFLY_NS});
  og_steps_add(steps, (OgTask){from_planes, kind, coefficients, NULL, dct->half, 0, MOVE_NS});
  og_dft_run(dct->dft, steps, OG_INVERSE, dct->spectrum, (OgComplex*)dct->shuffled);
  og_steps_add(steps, (OgTask){unshuffle, kind, NULL, doubled ? doubled : out, dct->half, 0, MOVE_NS});
  if (doubled) og_steps_add(steps, (OgTask){crop_samples, dct, NULL, out, dct->size, 0, MOVE_NS});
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
