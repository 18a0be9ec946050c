#include "align/sum.h"

#include "transform/fourier/tone.h"

// A drum's power lies in one octave, so the loudest sum may be thin or have a hole elsewhere. Bands are
// heard alike from about 60 Hz to 8 kHz.
static const float MEAN_SHARE = 1.0f, HOLE_SHARE = 0.25f;
enum { FIRST_HEARD_KNOT = 3, LAST_HEARD_KNOT = 27 };
// Against the whole: a band under this holds nothing that could be missed.
static const float FAINTEST_BAND = 1e-7f;
// The mean trust of a band that is half believed. Chance gives a third of it in seconds.
static const float HALF_BELIEF = 0.07f;
static const float TINY        = 1e-30f;

void og_bands_reset(OgBands* bands, const OgCross* cross) {
  bands->cross = cross;
  for (uint32_t j = 0; j < OG_KNOTS; ++j) {
    bands->edges[j] = og_min_u32((uint32_t)(og_knot_hz(j) / (double)cross->bin_hz + 0.5), cross->bins);
  }
}

// Bands are triangles: a bin between two knots is shared between them.
OG_VECTORISED static void share_out(const OgBands* bands, const float* power, float* shares) {
  shares[0] = 0.0f;
  for (uint32_t j = 0; j + 1 < OG_KNOTS; ++j) {
    const float*  bins  = power + bands->edges[j];
    const int32_t count = (int32_t)(bands->edges[j + 1] - bands->edges[j]);
    float         all = 0.0f, rising = 0.0f;
    OG_SUMS(all, rising)
    for (int32_t k = 0; k < count; ++k) {
      all += bins[k];
      rising += (float)k * bins[k];
    }
    shares[j + 1] = rising / og_max((float)count, 1.0f);
    shares[j] += all - shares[j + 1];
  }
}

static void measure_powers(const OgStep* step) {
  OgBands* bands = step->self;
  share_out(bands, bands->cross->heard.reference, bands->reference);
  share_out(bands, bands->cross->heard.other, bands->other);
  share_out(bands, bands->cross->trust, bands->belief);
  for (uint32_t j = 0; j < OG_KNOTS; ++j) {
    const uint32_t span  = bands->edges[og_min_u32(j + 1, OG_KNOTS - 1)] - bands->edges[j ? j - 1 : 0];
    const float    trust = 2.0f * bands->belief[j] / og_max((float)span, 1.0f);
    bands->belief[j]     = trust * trust / (trust * trust + HALF_BELIEF * HALF_BELIEF);
  }
}

void og_bands_measure(OgBands* bands, OgSteps* steps) {
  og_steps_add(steps,
               (OgTask){measure_powers, bands, .count = 1, .item_ns = 0.6f * (float)bands->cross->bins});
}

// Adds the bins from `first` on, at most a row of them, which lie between knot `j` and the next.
OG_VECTORISED static void add_row(OgSum* sum, const OgBands* bands, const OgTone* shift, uint32_t j,
                                  uint32_t first) {
  const OgPlanes heard = {bands->cross->heard.cross.re + first, bands->cross->heard.cross.im + first};
  const int32_t  count = (int32_t)og_min_u32(bands->edges[j + 1] - first, OG_TONE_ROW);
  const float    start = (float)(first - bands->edges[j]),
              width    = (float)(bands->edges[j + 1] - bands->edges[j]);
  float re = 0.0f, im = 0.0f, rising_re = 0.0f, rising_im = 0.0f;
  OG_SUMS(re, im, rising_re, rising_im)
  for (int32_t k = 0; k < count; ++k) {
    const OgComplex shifted = og_cmul(og_planes_at(heard, k), (OgComplex){shift->re[k], shift->im[k]});
    re += shifted.re;
    im += shifted.im;
    rising_re += (start + (float)k) * shifted.re;
    rising_im += (start + (float)k) * shifted.im;
  }
  const OgComplex turn  = og_cscale(og_tone_at(shift, first), sum->polarity),
                  upper = {rising_re / width, rising_im / width};
  sum->shared[j]        = og_cadd(sum->shared[j], og_cmul(og_csub((OgComplex){re, im}, upper), turn));
  sum->shared[j + 1]    = og_cadd(sum->shared[j + 1], og_cmul(upper, turn));
}

static float loss_db(float apart, float shared) {
  return og_power_to_db(2.0f * apart / og_max(apart + 2.0f * shared, 1e-3f * apart));
}

static void add_up(OgSum* sum, const OgBands* bands) {
  float reference = TINY, other = TINY, shared = 0.0f, worst_db = 0.0f, mean_db = 0.0f;
  for (uint32_t j = 0; j < OG_KNOTS; ++j) {
    reference += bands->reference[j];
    other += bands->other[j];
    shared += sum->shared[j].re;
  }
  const float both = sqrtf(reference) * sqrtf(other);
  for (uint32_t j = FIRST_HEARD_KNOT; j <= LAST_HEARD_KNOT; ++j) {
    const float apart   = bands->reference[j] / reference + bands->other[j] / other + FAINTEST_BAND;
    const float band_db = loss_db(apart, bands->belief[j] * sum->shared[j].re / both);
    worst_db            = og_max(worst_db, band_db);
    mean_db += band_db / (LAST_HEARD_KNOT + 1 - FIRST_HEARD_KNOT);
  }
  sum->loss_db = loss_db(2.0f, shared / both);
  sum->cost_db = sum->loss_db + MEAN_SHARE * mean_db + HOLE_SHARE * worst_db;
}

static void measure_sum(const OgStep* step) {
  OgSum*         sum   = (OgSum*)step->self + step->begin;
  const OgBands* bands = step->in;
  if (sum->polarity == 0.0f) return;
  *sum = (OgSum){sum->delay_frames, sum->polarity};
  OgTone shift;
  og_tone_tune(&shift, sum->delay_frames / bands->cross->size);
  for (uint32_t j = 0; j + 1 < OG_KNOTS; ++j) {
    for (uint32_t first = bands->edges[j]; first < bands->edges[j + 1]; first += OG_TONE_ROW) {
      add_row(sum, bands, &shift, j, first);
    }
  }
  add_up(sum, bands);
}

void og_sums_measure(OgSum* sums, uint32_t count, OgSteps* steps, const OgBands* bands) {
  og_steps_add(steps, (OgTask){measure_sum, sums, bands, NULL, count, 1, 0.5f * (float)bands->cross->bins});
}

OgCurve og_sum_curve(const OgSum* sum, const OgBands* bands) {
  OgComplex likeness[OG_KNOTS];
  for (uint32_t j = 0; j < OG_KNOTS; ++j) {
    const float both = sqrtf(og_max(bands->reference[j], 0.0f)) * sqrtf(og_max(bands->other[j], 0.0f));
    likeness[j]      = og_cscale(sum->shared[j], bands->belief[j] / (both + TINY));
  }
  return og_curve_fit(likeness);
}
