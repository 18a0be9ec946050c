#include "eq/nulls.h"

#include "base/fast_math.h"
#include "eq/taper.h"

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

OG_VECTORISED static void begin_tone(OgEqNulls* nulls, double turns_per_tap) {
  nulls->taps_by_cos = nulls->taps_by_sin = nulls->cos_power = nulls->sin_power = 0;
  for (int32_t n = 0; n < OG_EQ_NULL_RUN; ++n) {
    const OgComplex tone = og_phasor(og_reduce_turns(n * turns_per_tap));
    nulls->cosines[n]    = tone.re;
    nulls->sines[n]      = tone.im;
  }
}

// Also keeps the tone, tapered.
OG_VECTORISED static void correlate(OgEqNulls* nulls, OgComplex turn, const float* taps, int32_t first,
                                    int32_t count) {
  float* restrict kept_re = nulls->tone.re + first, * restrict kept_im = nulls->tone.im + first;
  const int32_t from_middle = first - (int32_t)nulls->sizes.reach;
  const float   per_tap     = 1.0f / (float)nulls->sizes.reach;
  float         by_cos = 0, by_sin = 0, cos_power = 0, sin_power = 0;
  OG_SUMS(by_cos, by_sin, cos_power, sin_power)
  for (int32_t n = 0; n < count; ++n) {
    const float re    = turn.re * nulls->cosines[n] - turn.im * nulls->sines[n];
    const float im    = turn.re * nulls->sines[n] + turn.im * nulls->cosines[n];
    const float taper = og_eq_taper((float)(from_middle + n) * per_tap);
    by_cos += taps[n] * re;
    by_sin += taps[n] * im;
    cos_power += taper * re * re;
    sin_power += taper * im * im;
    kept_re[n] = taper * re;
    kept_im[n] = taper * im;
  }
  nulls->taps_by_cos += by_cos;
  nulls->taps_by_sin += by_sin;
  nulls->cos_power += cos_power;
  nulls->sin_power += sin_power;
}

static void measure(const OgStep* step) {
  OgEqNulls*   nulls         = step->self;
  const double turns_per_tap = null_hz(step->in) / nulls->sizes.rate_hz;
  if (step->begin == 0) begin_tone(nulls, turns_per_tap);
  const OgComplex turn =
      og_phasor(og_reduce_turns(turns_per_tap * ((double)step->begin - nulls->sizes.reach)));
  correlate(nulls, turn, (const float*)step->out + step->begin, (int32_t)step->begin,
            (int32_t)(step->end - step->begin));
}

// About the middle of the kernel the cosine and the sine are orthogonal, so each is cancelled by itself.
OG_VECTORISED static void cancel(const OgStep* step) {
  const OgEqNulls* nulls = step->self;
  const OgPlanes   tone  = nulls->tone;
  float* restrict taps   = step->out;
  // At 0 Hz and at the Nyquist frequency there is no sine to divide by.
  const float share = null_share(nulls, step->in), least_power = 0.1f * nulls->cos_power;
  const float of_cos = share * nulls->taps_by_cos / nulls->cos_power;
  const float of_sin = share * nulls->taps_by_sin / og_max(nulls->sin_power, least_power);
  for (size_t n = step->begin; n < step->end; ++n) taps[n] -= of_cos * tone.re[n] + of_sin * tone.im[n];
}

void og_eq_deepen_nulls(OgEqNulls* nulls, OgSteps* steps, const OgEqChains* chains, OgEqPath path,
                        float* taps) {
  const uint32_t length     = 2 * nulls->sizes.reach;
  bool           dc_is_gone = false;
  for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
    const OgEqChain* chain = &chains->routes[route];
    if (!og_eq_route_on_path(route, path)) continue;
    for (const OgEqBand* band = chain->bands; band < chain->bands + chain->count; ++band) {
      const float share = null_share(nulls, band);
      if (share == 0.0f || (band->type == OG_EQ_LOW_CUT && dc_is_gone)) continue;
      dc_is_gone |= band->type == OG_EQ_LOW_CUT && share == 1.0f;
      og_steps_add(steps, (OgTask){measure, nulls, band, taps, length, OG_EQ_NULL_RUN, 1.1f});
      og_steps_add(steps, (OgTask){cancel, nulls, band, taps, length, 0, 0.25f});
    }
  }
}
