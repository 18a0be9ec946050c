// Boersma's method: the autocorrelation of a windowed sound, over that of the window, is the sound's own.
// It comes back from the power spectrum at a fixed number of lags a second, whatever the sample rate.
#include "analyzer/period.h"

#include "analyzer/taper.h"
#include "transform/real_dft.h"

enum {
  LAGS           = 8192, // About 48000 a second: eleven in the shortest period.
  REACH          = 3,    // Lags either side of a crest from which its height is interpolated.
  MAX_CANDIDATES = 256,
};

static const double WINDOW_SECONDS = 0.13; // Over three of the longest period.
static const double RUMBLE_HZ      = 18.0;
static const double HISS_HZ        = 5000.0;  // Above this, partials count less and less...
static const double TOP_HZ         = 14000.0; // ...and above this, not at all.
static const float  QUIETEST       = 1e-9f;   // -90 dBFS.
static const float  LEAST_CLARITY  = 0.5f;

// Every multiple of the period repeats too, so the shortest is taken unless a longer one leaves clearly less
// unexplained: less by a factor, and by a share of the power that a fundamental at -24 dB would leave.
static const float DOUBT_FACTOR = 2.0f, HELD_DOUBT_FACTOR = 6.0f, DOUBT_SHARE = 0.008f;

struct OgPeriodFinder {
  OgTaper*   hann;
  OgRealDft *forward, *back;
  uint32_t   padded, longest_lag, candidate_count;
  double     lags_per_second, held_hz, offset;
  float *    frame, *weights, *correlation, *window_correlation;
  OgComplex *spectrum, *weighted;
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
    const double t = lag / finder->lags_per_second / seconds, angle = 2.0 * OG_PI * t;
    finder->window_correlation[lag] =
        (float)((1.0 - t) * (2.0 + cos(angle)) / 3.0 + sin(angle) / (2.0 * OG_PI));
  }
}

OgPeriodFinder* og_period_finder_new(OgArena* arena, double rate_hz) {
  OgPeriodFinder* finder = OG_NEW(arena, OgPeriodFinder);
  if (!finder) return NULL;
  const uint32_t size = og_frames(WINDOW_SECONDS, rate_hz);
  // Padded by the longest period, so that no lag wraps round.
  finder->padded       = 2 * og_fft_good_size((size + og_frames(1.01 / OG_LOWEST_PITCH_HZ, rate_hz)) / 2 + 1);
  finder->bins.step_hz = rate_hz / finder->padded;
  finder->bins.count   = og_min_u32((uint32_t)(fmin(TOP_HZ, 0.5 * rate_hz) / finder->bins.step_hz), LAGS / 2);
  finder->lags_per_second = LAGS * finder->bins.step_hz;
  finder->longest_lag     = (uint32_t)(finder->lags_per_second / OG_LOWEST_PITCH_HZ);

  finder->hann               = og_taper_new(arena, size);
  finder->forward            = og_real_dft_new(arena, finder->padded);
  finder->back               = og_real_dft_new(arena, LAGS);
  finder->frame              = OG_ARRAY(arena, float, finder->padded);
  finder->spectrum           = OG_ARRAY(arena, OgComplex, finder->padded / 2 + 1);
  finder->bins.power         = OG_ARRAY(arena, float, finder->bins.count);
  finder->weights            = OG_ARRAY(arena, float, finder->bins.count);
  finder->weighted           = OG_ARRAY(arena, OgComplex, LAGS / 2 + 1);
  finder->correlation        = OG_ARRAY(arena, float, LAGS);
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
  const OgPeriodFinder* finder = step->self;
  float*                power  = finder->bins.power;
  OG_INDEPENDENT
  for (size_t bin = step->begin; bin < step->end; ++bin) {
    power[bin]               = og_cpower(finder->spectrum[bin]);
    finder->weighted[bin].re = power[bin] * finder->weights[bin];
  }
}

// The value `shift` from `values[0]`, on the polynomial through the values within REACH of it.
static float interpolate(const float* values, float shift) {
  static const float SPANS[2 * REACH + 1] = {720, -120, 48, -36, 48, -120, 720}; // Lagrange's denominators.
  float              sum                  = 0.0f;
  for (int i = -REACH; i <= REACH; ++i) {
    float term = values[i] / SPANS[i + REACH];
    for (int j = -REACH; j <= REACH; ++j) term *= j == i ? 1.0f : shift - (float)j;
    sum += term;
  }
  return sum;
}

// The highest crest of each stretch where the correlation is positive, but for the one about lag 0.
static void find_candidates(const OgStep* step) {
  OgPeriodFinder* finder  = step->self;
  float*          r       = finder->correlation;
  const float     energy  = r[0];
  finder->candidate_count = 0;
  if (energy < QUIETEST) return;
  for (uint32_t lag = 0; lag <= finder->longest_lag + REACH; ++lag)
    r[lag] /= energy * finder->window_correlation[lag];

  uint32_t lag = REACH;
  while (lag < finder->longest_lag && r[lag] > 0.0f && r[lag - 1] > 0.0f) ++lag;
  for (uint32_t best = 0; lag <= finder->longest_lag && finder->candidate_count < MAX_CANDIDATES; ++lag) {
    if (r[lag] > LEAST_CLARITY && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1] &&
        (!best || r[lag] > r[best])) {
      best = lag;
    }
    if (!best || (r[lag] > 0.0f && lag < finder->longest_lag)) continue;
    const float shift  = 0.5f * (r[best + 1] - r[best - 1]) / (2.0f * r[best] - r[best - 1] - r[best + 1]);
    const float height = interpolate(r + best, shift);
    // More than perfect is as imperfect as less: the sound is changing.
    finder->candidates[finder->candidate_count++] =
        (OgPeriod){finder->lags_per_second / (best + (double)shift), og_min(height, 1.0f / height)};
    best = 0;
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
  og_steps_add(steps, (OgTask){measure_offset, finder, samples, .count = size, .item_ns = 0.15f});
  og_steps_add(steps, (OgTask){cut_frame, finder, samples, .count = size, .item_ns = 0.2f});
  og_real_dft_forward(finder->forward, steps, finder->frame, finder->spectrum);
  og_steps_add(steps, (OgTask){weigh, finder, .count = finder->bins.count, .item_ns = 0.6f});
  og_real_dft_inverse(finder->back, steps, finder->weighted, finder->correlation);
  og_steps_add(steps, (OgTask){find_candidates, finder, .count = 1, .item_ns = 5000.0f});
  og_steps_add(steps, (OgTask){choose, finder, .out = period, .count = 1, .item_ns = 200.0f});
}
