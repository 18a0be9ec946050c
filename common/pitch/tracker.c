// Boersma's method: the autocorrelation of a windowed sound, over that of the window, is the sound's own.
// It comes back from the power spectrum at a fixed number of lags a second, whatever the sample rate.
// The power spectrum is real and even, so a DCT-III does that at half an FFT's cost: value k is at lag k + ½.
#include "pitch/tracker.h"

#include "transform/cosine/dct.h"
#include "transform/fourier/real_dft.h"
#include "transform/fourier/window.h"

#include <string.h>

enum {
  REACH          = 7, // Lags either side of a crest from which its height is interpolated.
  MAX_CANDIDATES = 256,
};

// In a cycle of the top frequency. Samples are summed in groups until there are no more than they need be.
static const double LEAST_SAMPLES = 3.15, LAGS = 3.4;

// Partials count less and less below this share of the lowest pitch, and above this share of the top.
static const double RUMBLE_SHARE = 0.7, HISS_SHARE = 0.36;

static const float QUIETEST      = 1e-9f; // -90 dBFS.
static const float SHARP_CREST   = 0.1f;  // Its fall in one lag.
static const float LEAST_CLARITY = 0.5f;

// Every multiple of the period repeats too, so the shortest is taken unless a longer one leaves clearly less
// unexplained: less by a factor, and by a share of the power.
static const float DOUBT_FACTOR = 2.0f, HELD_DOUBT_FACTOR = 6.0f;

struct OgPitchTracker {
  OgPitchRange range;
  OgPitchInput input;
  OgRealDft*   forward;
  OgDct*       back;
  uint32_t     group, size; ///< Of the window, in groups.
  uint32_t     bins, longest_lag, candidate_count;
  double       step_hz, lags_per_second;
  float        offset;
  float        energy; ///< The correlation at lag 0.
  float *      hann, *frame, *power, *weights, *weighted, *correlation, *window_correlation;
  OgComplex*   spectrum;
  OgPeriod     candidates[MAX_CANDIDATES];
};

static void fill_tables(OgPitchTracker* tracker, double seconds) {
  const double half = 0.5 * tracker->size;
  og_window_fill(tracker->hann, 0, tracker->size, (OgWindow){OG_WINDOW_HANN, 0.0f, half - 0.5, half});
  for (uint32_t bin = 0; bin < tracker->bins; ++bin) {
    const double freq_hz = bin * tracker->step_hz, hiss = freq_hz / (HISS_SHARE * tracker->range.top_hz);
    const double rumble   = freq_hz / (RUMBLE_SHARE * tracker->range.lowest_hz),
                 fourth   = rumble * rumble * rumble * rumble;
    tracker->weights[bin] = (float)(fourth / (1.0 + fourth) / (1.0 + hiss * hiss));
  }
  for (uint32_t lag = 0; lag <= tracker->longest_lag + REACH; ++lag) {
    const double t = (lag + 0.5) / tracker->lags_per_second / seconds, angle = 2.0 * OG_PI * t;
    tracker->window_correlation[lag] =
        (float)((1.0 - t) * (2.0 + cos(angle)) / 3.0 + sin(angle) / (2.0 * OG_PI));
  }
}

OgPitchTracker* og_pitch_tracker_new(OgArena* arena, double rate_hz, OgPitchRange range) {
  OgPitchTracker* tracker = OG_NEW(arena, OgPitchTracker);
  if (!tracker) return NULL;
  tracker->range = range;
  tracker->group = og_max_u32((uint32_t)(rate_hz / (LEAST_SAMPLES * range.top_hz)), 1);
  tracker->size  = og_frames(range.seconds, rate_hz) / tracker->group;
  rate_hz /= tracker->group;
  // Padded by the longest period, so that no lag wraps round.
  const uint32_t padded =
      2 * og_fft_good_size((tracker->size + og_frames(1.01 / range.lowest_hz, rate_hz)) / 2 + 1);
  tracker->step_hz         = rate_hz / padded;
  tracker->bins            = (uint32_t)(fmin(range.top_hz, 0.5 * rate_hz) / tracker->step_hz);
  const uint32_t lags      = 2 * og_fft_good_size((uint32_t)(0.25 * LAGS * range.top_hz / tracker->step_hz));
  tracker->lags_per_second = 2 * lags * tracker->step_hz;
  tracker->longest_lag     = (uint32_t)(tracker->lags_per_second / range.lowest_hz);

  tracker->forward            = og_real_dft_new(arena, padded);
  tracker->back               = og_dct_new(arena, lags);
  tracker->hann               = OG_ARRAY(arena, float, tracker->size);
  tracker->frame              = OG_ARRAY(arena, float, padded);
  tracker->spectrum           = OG_ARRAY(arena, OgComplex, padded / 2 + 1);
  tracker->power              = OG_ARRAY(arena, float, tracker->bins);
  tracker->weights            = OG_ARRAY(arena, float, tracker->bins);
  tracker->weighted           = OG_ARRAY(arena, float, lags);
  tracker->correlation        = og_arena_padded(arena, lags, REACH);
  tracker->window_correlation = OG_ARRAY(arena, float, tracker->longest_lag + REACH + 1);
  if (og_arena_failed(arena)) return NULL;
  fill_tables(tracker, tracker->size / rate_hz);
  return tracker;
}

uint32_t og_pitch_tracker_size(const OgPitchTracker* tracker) {
  return tracker->size * tracker->group;
}

float* og_pitch_tracker_spectrum(const OgPitchTracker* tracker, uint32_t* count, double* step_hz) {
  *count   = tracker->bins;
  *step_hz = tracker->step_hz;
  return tracker->power;
}

OG_INLINE void add_groups(float* restrict sums, const float* samples, size_t group, size_t begin,
                          size_t end) {
  for (size_t k = begin; k < end; ++k) {
    for (size_t member = 0; member < group; ++member) sums[k] += samples[k * group + member];
  }
}

OG_VECTORISED static void gather(const OgStep* step) {
  OgPitchTracker* tracker = step->self;
  float*          frame   = tracker->frame;
  const float*    hann    = tracker->hann;
  memset(frame + step->begin, 0, (step->end - step->begin) * sizeof(float));
  for (uint32_t c = 0; c < tracker->input.channels; ++c) {
    const float* samples = tracker->input.samples[c] + tracker->input.offset;
    // Only a group of constant size is vectorised.
    switch (tracker->group) {
    case 1: add_groups(frame, samples, 1, step->begin, step->end); break;
    case 3: add_groups(frame, samples, 3, step->begin, step->end); break;
    case 4: add_groups(frame, samples, 4, step->begin, step->end); break;
    default: add_groups(frame, samples, tracker->group, step->begin, step->end);
    }
  }
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t k = step->begin; k < step->end; ++k) sum += frame[k] * hann[k];
  tracker->offset += 2.0f * sum / (float)tracker->size;
}

OG_VECTORISED static void cut_frame(const OgStep* step) {
  const OgPitchTracker* tracker = step->self;
  const float*          hann    = tracker->hann;
  float*                frame   = tracker->frame;
  const float           offset = tracker->offset, gain = 4.0f / (float)og_pitch_tracker_size(tracker);
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) frame[k] = gain * (frame[k] - offset) * hann[k];
}

OG_VECTORISED static void weigh(const OgStep* step) {
  OgPitchTracker* tracker = step->self;
  float *         power = tracker->power, *weighted = tracker->weighted, sum = 0.0f;
  const float *   weights = tracker->weights, *parts = &tracker->spectrum->re;
  OG_SUMS(sum)
  for (size_t bin = step->begin; bin < step->end; ++bin) {
    power[bin]    = og_cpower((OgComplex){parts[2 * bin], parts[2 * bin + 1]});
    weighted[bin] = power[bin] * weights[bin];
    sum += weighted[bin];
  }
  tracker->energy += 2.0f * sum; // Bin 0 would count once, but has no weight.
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
static OgPeriod top_of_crest(const OgPitchTracker* tracker, uint32_t lag) {
  const float* r     = tracker->correlation + lag;
  float        shift = to_top(r[-1], r[0], r[1]);
  if (r[0] - 0.5f * (r[-1] + r[1]) > SHARP_CREST) {
    shift += 0.2f * to_top(interpolate(r, shift - 0.2f), interpolate(r, shift), interpolate(r, shift + 0.2f));
  }
  // More than perfect is as imperfect as less: the sound is changing.
  const float height = interpolate(r, shift);
  return (OgPeriod){tracker->lags_per_second / (lag + 0.5 + (double)shift), og_min(height, 1.0f / height)};
}

OG_VECTORISED static void normalise(const OgPitchTracker* tracker) {
  const float  energy = tracker->energy;
  const size_t count  = tracker->longest_lag + REACH + 1;
  OG_INDEPENDENT
  for (size_t lag = 0; lag < count; ++lag)
    tracker->correlation[lag] /= energy * tracker->window_correlation[lag];
  for (int lag = 0; lag < REACH; ++lag) tracker->correlation[-1 - lag] = tracker->correlation[lag];
}

// The highest crest of each stretch where the correlation is positive, but for the one about lag 0.
static void find_candidates(OgPitchTracker* tracker) {
  const float* r           = tracker->correlation;
  tracker->candidate_count = 0;
  if (tracker->energy < QUIETEST) return;
  normalise(tracker);

  uint32_t lag = 1;
  while (lag < tracker->longest_lag && r[lag] > 0.0f && r[lag - 1] > 0.0f) ++lag;
  for (uint32_t best = 0; lag <= tracker->longest_lag && tracker->candidate_count < MAX_CANDIDATES; ++lag) {
    if (r[lag] > LEAST_CLARITY && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1] &&
        (!best || r[lag] > r[best])) {
      best = lag;
    }
    if (!best || (r[lag] > 0.0f && lag < tracker->longest_lag)) continue;
    tracker->candidates[tracker->candidate_count++] = top_of_crest(tracker, best);
    best                                            = 0;
  }
}

static void choose(const OgStep* step) {
  OgPitchTracker* tracker = step->self;
  find_candidates(tracker);
  const OgPeriod *first = tracker->candidates, *after = first + tracker->candidate_count;
  OgPeriod*       period = step->out;
  float           least  = 1.0f;
  for (const OgPeriod* c = first; c < after; ++c) least = og_min(least, 1.0f - c->clarity);
  *period = (OgPeriod){0};
  for (const OgPeriod* c = first; c < after; ++c) {
    const bool  held = fabs(c->freq_hz - tracker->input.held_hz) < 0.03 * tracker->input.held_hz;
    const float most = (held ? HELD_DOUBT_FACTOR : DOUBT_FACTOR) * least + tracker->range.least_share;
    if (1.0f - c->clarity > most) continue;
    if (c->freq_hz <= tracker->range.highest_hz) *period = *c;
    return;
  }
}

void og_pitch_tracker_list(OgPitchTracker* tracker, OgSteps* steps, OgPitchInput input, OgPeriod* period) {
  const float gather_ns = 0.15f + 0.12f * (float)(input.channels * tracker->group);
  tracker->input        = input;
  tracker->offset = tracker->energy = 0.0f;
  og_steps_add(steps, (OgTask){gather, tracker, .count = tracker->size, .item_ns = gather_ns});
  og_steps_add(steps, (OgTask){cut_frame, tracker, .count = tracker->size, .item_ns = 0.15f});
  og_real_dft_forward(tracker->forward, steps, tracker->frame, tracker->spectrum);
  og_steps_add(steps, (OgTask){weigh, tracker, .count = tracker->bins, .item_ns = 0.4f});
  og_dct3(tracker->back, steps, tracker->weighted, tracker->correlation);
  og_steps_add(steps, (OgTask){choose, tracker, .out = period, .count = 1,
                               .item_ns = 2.5f * (float)tracker->longest_lag});
}
