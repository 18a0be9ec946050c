// Boersma's method: the autocorrelation of a windowed sound, over that of the window, is the sound's own.
// It comes back from the power spectrum at a fixed number of lags a second, whatever the sample rate.
// The power spectrum is real and even, so a DCT-III does that at half an FFT's cost: value k is at lag k + ½.
#include "analyzer/period.h"

#include "analyzer/intake.h"
#include "analyzer/taper.h"
#include "transform/cosine/dct.h"
#include "transform/fourier/real_dft.h"

enum {
  LAGS           = 4096, // About 48000 a second: eleven in the shortest period.
  REACH          = 7,    // Lags either side of a crest from which its height is interpolated.
  MAX_CANDIDATES = 256,
};

static const double RUMBLE_HZ     = 18.0;
static const double HISS_HZ       = 5000.0; // Above this, partials count less and less.
static const float  QUIETEST      = 1e-9f;  // -90 dBFS.
static const float  SHARP_CREST   = 0.1f;   // Its fall in one lag.
static const float  LEAST_CLARITY = 0.5f;

// Every multiple of the period repeats too, so the shortest is taken unless a longer one leaves clearly less
// unexplained: less by a factor, and by a share of the power that a fundamental at -24 dB would leave.
static const float DOUBT_FACTOR = 2.0f, HELD_DOUBT_FACTOR = 6.0f, DOUBT_SHARE = 0.008f;

struct OgPeriodFinder {
  OgTaper*   hann;
  OgRealDft* forward;
  OgDct*     back;
  uint32_t   padded, longest_lag, candidate_count;
  double     lags_per_second, held_hz, offset;
  float      energy; ///< The correlation at lag 0.
  float *    frame, *weights, *weighted, *correlation, *window_correlation;
  OgComplex* spectrum;
  OgBins     bins;
  OgPeriod   candidates[MAX_CANDIDATES];
};

static void fill_tables(OgPeriodFinder* finder, double seconds) {
  for (uint32_t bin = 0; bin < finder->bins.count; ++bin) {
    const double freq_hz = bin * finder->bins.step_hz, hiss = freq_hz / HISS_HZ, rumble = freq_hz / RUMBLE_HZ;
    const double fourth  = rumble * rumble * rumble * rumble;
    finder->weights[bin] = (float)(fourth / (1.0 + fourth) / (1.0 + hiss * hiss));
  }
  for (uint32_t lag = 0; lag <= finder->longest_lag + REACH; ++lag) {
    const double t = (lag + 0.5) / finder->lags_per_second / seconds, angle = 2.0 * OG_PI * t;
    finder->window_correlation[lag] =
        (float)((1.0 - t) * (2.0 + cos(angle)) / 3.0 + sin(angle) / (2.0 * OG_PI));
  }
}

OgPeriodFinder* og_period_finder_new(OgArena* arena, double rate_hz) {
  OgPeriodFinder* finder = OG_NEW(arena, OgPeriodFinder);
  if (!finder) return NULL;
  const uint32_t size = og_frames(OG_PERIOD_WINDOW_SECONDS, rate_hz);
  // Padded by the longest period, so that no lag wraps round.
  finder->padded       = 2 * og_fft_good_size((size + og_frames(1.01 / OG_LOWEST_PITCH_HZ, rate_hz)) / 2 + 1);
  finder->bins.step_hz = rate_hz / finder->padded;
  finder->bins.count =
      og_min_u32((uint32_t)(fmin(OG_INTAKE_TOP_HZ, 0.5 * rate_hz) / finder->bins.step_hz), LAGS);
  finder->lags_per_second = 2 * LAGS * finder->bins.step_hz;
  finder->longest_lag     = (uint32_t)(finder->lags_per_second / OG_LOWEST_PITCH_HZ);

  finder->hann               = og_taper_new(arena, size);
  finder->forward            = og_real_dft_new(arena, finder->padded);
  finder->back               = og_dct_new(arena, LAGS);
  finder->frame              = OG_ARRAY(arena, float, finder->padded);
  finder->spectrum           = OG_ARRAY(arena, OgComplex, finder->padded / 2 + 1);
  finder->bins.power         = OG_ARRAY(arena, float, finder->bins.count);
  finder->weights            = OG_ARRAY(arena, float, finder->bins.count);
  finder->weighted           = OG_ARRAY(arena, float, LAGS);
  finder->correlation        = og_arena_padded(arena, LAGS, REACH);
  finder->window_correlation = OG_ARRAY(arena, float, finder->longest_lag + REACH + 1);
  if (og_arena_failed(arena)) return NULL;
  og_taper_retune(finder->hann, NULL, size, OG_WINDOW_HANN);
  fill_tables(finder, size / rate_hz);
  return finder;
}

uint32_t og_period_finder_size(const OgPeriodFinder* finder) {
  return finder->hann->size;
}

const OgBins* og_period_spectrum(const OgPeriodFinder* finder) {
  return &finder->bins;
}

OG_VECTORISED static void measure_offset(const OgStep* step) {
  OgPeriodFinder* finder  = step->self;
  const float *   samples = step->in, *hann = finder->hann->values;
  float           sum = 0.0f;
  OG_SUMS(sum)
  for (size_t k = step->begin; k < step->end; ++k) sum += samples[k] * hann[k];
  finder->offset += (double)sum / finder->hann->sum;
}

OG_VECTORISED static void cut_frame(const OgStep* step) {
  const OgPeriodFinder* finder  = step->self;
  const float *         samples = step->in, *hann = finder->hann->values;
  const float           offset = (float)finder->offset, gain = (float)(2.0 / finder->hann->sum);
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) finder->frame[k] = gain * (samples[k] - offset) * hann[k];
}

OG_VECTORISED static void weigh(const OgStep* step) {
  OgPeriodFinder* finder = step->self;
  float *         power = finder->bins.power, *weighted = finder->weighted, sum = 0.0f;
  OG_SUMS(sum)
  for (size_t bin = step->begin; bin < step->end; ++bin) {
    power[bin]    = og_cpower(finder->spectrum[bin]);
    weighted[bin] = power[bin] * finder->weights[bin];
    sum += weighted[bin];
  }
  finder->energy += 2.0f * sum; // Bin 0 would count once, but has no weight.
}

// The value `shift` from `values[0]`, on the polynomial through those within REACH of it: Lagrange's, in
// barycentric form.
static float interpolate(const float* values, float shift) {
  static const float WEIGHTS[REACH + 1] = {3432, -3003, 2002, -1001, 364, -91, 14, -1}; // Binomial.
  if (fabsf(shift) < 1e-6f) return values[0];
  float sum = 0.0f, weights = 0.0f;
  for (int i = -REACH; i <= REACH; ++i) {
    const float weight = WEIGHTS[i < 0 ? -i : i] / (shift - (float)i);
    sum += weight * values[i];
    weights += weight;
  }
  return sum / weights;
}

// From the middle of three evenly spaced values to the top of their parabola, in their spacing.
static float to_top(float before, float middle, float after) {
  return og_clamp(0.5f * (after - before) / og_max(2.0f * middle - before - after, 1e-9f), -1.0f, 1.0f);
}

// A high note's crest is too sharp for a parabola through whole lags, so a second is laid through closer
// points.
static OgPeriod top_of_crest(const OgPeriodFinder* finder, uint32_t lag) {
  const float* r     = finder->correlation + lag;
  float        shift = to_top(r[-1], r[0], r[1]);
  if (r[0] - 0.5f * (r[-1] + r[1]) > SHARP_CREST) {
    shift += 0.2f * to_top(interpolate(r, shift - 0.2f), interpolate(r, shift), interpolate(r, shift + 0.2f));
  }
  // More than perfect is as imperfect as less: the sound is changing.
  const float height = interpolate(r, shift);
  return (OgPeriod){finder->lags_per_second / (lag + 0.5 + (double)shift), og_min(height, 1.0f / height)};
}

OG_VECTORISED static void normalise(const OgPeriodFinder* finder) {
  const float  energy = finder->energy;
  const size_t count  = finder->longest_lag + REACH + 1;
  OG_INDEPENDENT
  for (size_t lag = 0; lag < count; ++lag)
    finder->correlation[lag] /= energy * finder->window_correlation[lag];
  for (int lag = 0; lag < REACH; ++lag) finder->correlation[-1 - lag] = finder->correlation[lag];
}

// The highest crest of each stretch where the correlation is positive, but for the one about lag 0.
static void find_candidates(const OgStep* step) {
  OgPeriodFinder* finder  = step->self;
  const float*    r       = finder->correlation;
  finder->candidate_count = 0;
  if (finder->energy < QUIETEST) return;
  normalise(finder);

  uint32_t lag = 1;
  while (lag < finder->longest_lag && r[lag] > 0.0f && r[lag - 1] > 0.0f) ++lag;
  for (uint32_t best = 0; lag <= finder->longest_lag && finder->candidate_count < MAX_CANDIDATES; ++lag) {
    if (r[lag] > LEAST_CLARITY && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1] &&
        (!best || r[lag] > r[best])) {
      best = lag;
    }
    if (!best || (r[lag] > 0.0f && lag < finder->longest_lag)) continue;
    finder->candidates[finder->candidate_count++] = top_of_crest(finder, best);
    best                                          = 0;
  }
}

static void choose(const OgStep* step) {
  const OgPeriodFinder* finder = step->self;
  const OgPeriod *      first = finder->candidates, *after = first + finder->candidate_count;
  OgPeriod*             period = step->out;
  float                 least  = 1.0f;
  for (const OgPeriod* c = first; c < after; ++c) least = og_min(least, 1.0f - c->clarity);
  *period = (OgPeriod){0};
  for (const OgPeriod* c = first; c < after; ++c) {
    const bool  held = fabs(c->freq_hz - finder->held_hz) < 0.03 * finder->held_hz;
    const float most = (held ? HELD_DOUBT_FACTOR : DOUBT_FACTOR) * least + DOUBT_SHARE;
    if (1.0f - c->clarity > most) continue;
    if (c->freq_hz <= OG_HIGHEST_PITCH_HZ) *period = *c;
    return;
  }
}

void og_period_list(OgPeriodFinder* finder, OgSteps* steps, const float* samples, double held_hz,
                    OgPeriod* period) {
  const uint32_t size = finder->hann->size;
  finder->held_hz     = held_hz;
  finder->offset      = 0.0;
  finder->energy      = 0.0f;
  og_steps_add(steps, (OgTask){measure_offset, finder, samples, .count = size, .item_ns = 0.15f});
  og_steps_add(steps, (OgTask){cut_frame, finder, samples, .count = size, .item_ns = 0.2f});
  og_real_dft_forward(finder->forward, steps, finder->frame, finder->spectrum);
  og_steps_add(steps, (OgTask){weigh, finder, .count = finder->bins.count, .item_ns = 0.6f});
  og_dct3(finder->back, steps, finder->weighted, finder->correlation);
  og_steps_add(steps, (OgTask){find_candidates, finder, .count = 1, .item_ns = 2000.0f});
  og_steps_add(steps, (OgTask){choose, finder, .out = period, .count = 1, .item_ns = 200.0f});
}
