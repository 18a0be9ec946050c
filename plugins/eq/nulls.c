#include "eq/nulls.h"

#include "eq/taper.h"
#include "transform/fft/phasors.h"

// A forced null is about one over the reach wide. For a band much narrower than that it would take out far
// more than was asked, so it is given up between these two products of width and reach.
static const float TOO_NARROW = 0.15f, WIDE_ENOUGH = 0.45f;

static double null_hz(const OgEqBand* band) {
  return band->type == OG_EQ_NOTCH ? (double)band->freq_hz : 0.0;
}

static float null_share(const OgEqNulls* nulls, const OgEqBand* band) {
  if (band->type != OG_EQ_NOTCH && band->type != OG_EQ_LOW_CUT) return 0.0f;
  if (null_hz(band) >= 0.5 * nulls->sizes.rate_hz) return 0.0f;
  const float width_hz = band->type == OG_EQ_NOTCH ? band->freq_hz / band->q : band->freq_hz;
  return og_fade((width_hz * (float)og_eq_reach_seconds(nulls->sizes) - TOO_NARROW) /
                 (WIDE_ENOUGH - TOO_NARROW));
}

// Also tapers the tone.
OG_VECTORISED static void correlate(OgEqNulls* nulls, const float* taps, int32_t begin, int32_t end) {
  OgComplex* restrict tone = nulls->tone;
  const int32_t reach      = (int32_t)nulls->sizes.reach;
  const float   per_tap    = 1.0f / (float)reach;
  float         by_cos = 0, by_sin = 0, cos_power = 0, sin_power = 0;
  OG_SUMS(by_cos, by_sin, cos_power, sin_power)
  for (int32_t n = begin; n < end; ++n) {
    const float re = tone[n].re, im = tone[n].im, taper = og_eq_taper((float)(n - reach) * per_tap);
    by_cos += taps[n] * re;
    by_sin += taps[n] * im;
    cos_power += taper * re * re;
    sin_power += taper * im * im;
    tone[n].re = taper * re;
    tone[n].im = taper * im;
  }
  nulls->taps_by_cos += by_cos;
  nulls->taps_by_sin += by_sin;
  nulls->cos_power += cos_power;
  nulls->sin_power += sin_power;
}

static void measure(const OgStep* step) {
  OgEqNulls*   nulls = step->self;
  const double slope = null_hz(step->in) / nulls->sizes.rate_hz;
  if (step->begin == 0) *nulls = (OgEqNulls){nulls->sizes, nulls->tone};
  og_phasors(nulls->tone, step->begin, step->end, (OgPhaseCurve){-slope * nulls->sizes.reach, slope, 0});
  correlate(nulls, step->out, (int32_t)step->begin, (int32_t)step->end);
}

// About the middle of the kernel the cosine and the sine are orthogonal, so each is cancelled by itself.
OG_VECTORISED static void cancel(const OgStep* step) {
  const OgEqNulls* nulls = step->self;
  const OgComplex* tone  = nulls->tone;
  float* restrict taps   = step->out;
  // At 0 Hz and at the Nyquist frequency there is no sine to divide by.
  const float share = null_share(nulls, step->in), least_power = 0.1f * nulls->cos_power;
  const float of_cos = share * nulls->taps_by_cos / nulls->cos_power;
  const float of_sin = share * nulls->taps_by_sin / og_max(nulls->sin_power, least_power);
  for (size_t n = step->begin; n < step->end; ++n) taps[n] -= of_cos * tone[n].re + of_sin * tone[n].im;
}

void og_eq_deepen_nulls(OgEqNulls* nulls, OgSteps* steps, const OgEqChain* chain, float* taps) {
  const uint32_t length = 2 * nulls->sizes.reach;
  for (const OgEqBand* band = chain->bands; band < chain->bands + chain->count; ++band) {
    if (null_share(nulls, band) == 0.0f) continue;
    og_steps_add(steps, (OgTask){measure, nulls, band, taps, length, 0, OG_PHASOR_NS + 0.6f});
    og_steps_add(steps, (OgTask){cancel, nulls, band, taps, length, 0, 0.2f});
  }
}
