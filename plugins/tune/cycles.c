// The tracker says roughly what the period is, from a long window. Comparing one cycle with the next says
// exactly, at this moment, and carries on through slides that are too quick for the tracker.
#include "tune/cycles.h"

#include "base/fast_math.h"
#include "base/samples.h"

static const double TRACKER_SECONDS = 0.04, TRACKER_TOP_HZ = 3500;
static const float  LEAST_SHARE = 0.06f;

static const double LEAST_RATE_HZ     = 22000; // Of the comparison: enough to place its crest within a cent.
static const double UNPITCHED_SECONDS = 0.004;
static const double COMPARED_SECONDS  = 0.005; // At the least, or noise would too often seem to repeat.
static const float  SEARCHED_SHARE    = 0.07f; // Of a period, either side of the guess.

// Correlations. A voice is taken up less easily than it is kept, and kept less easily without the tracker.
static const float CLEAR_READING     = 0.6f;
static const float LIKENESS_TO_START = 0.6f;
static const float LIKENESS_TO_STAY  = 0.4f;
static const float LIKENESS_ALONE    = 0.7f;
static const float BETTER_LIKENESS   = 0.1f;

static const float  STEERING    = 0.3f; // The share of the way to the pulse that the centre moves in a cycle.
static const double EMPHASIS_HZ = 500;

struct OgCycleFinder {
  const OgDelayLine* line;
  uint32_t           channel, group;
  double             rate_hz;
  OgPitchTracker*    tracker;
  const float*       window;
  OgPeriod           reading, next_reading;
  float*             excerpt; ///< Of the line, summed in groups.
  OgCycle            last;
};

typedef struct {
  float period, likeness;
} Match;

uint32_t og_cycle_finder_span(double rate_hz) {
  return og_frames(TRACKER_SECONDS, rate_hz);
}

OgCycleFinder* og_cycle_finder_new(OgArena* arena, double rate_hz, const OgDelayLine* line,
                                   uint32_t channel) {
  OgCycleFinder* finder = OG_NEW(arena, OgCycleFinder);
  if (!finder) return NULL;
  const OgPitchRange range = {OG_LOWEST_VOICE_HZ, OG_HIGHEST_VOICE_HZ, TRACKER_TOP_HZ, TRACKER_SECONDS,
                              LEAST_SHARE};
  *finder = (OgCycleFinder){line, channel, og_max_u32((uint32_t)(rate_hz / LEAST_RATE_HZ), 1), rate_hz,
                            og_pitch_tracker_new(arena, rate_hz, range)};
  finder->excerpt = OG_ARRAY(arena, float, og_cycle_finder_span(rate_hz) / finder->group);
  return og_arena_failed(arena) ? NULL : finder;
}

void og_cycle_finder_reset(OgCycleFinder* finder, double centre) {
  const float length = (float)og_frames(UNPITCHED_SECONDS, finder->rate_hz);
  finder->last       = (OgCycle){centre - (double)length, length, length};
  finder->reading = finder->next_reading = (OgPeriod){0};
}

void og_cycle_finder_listen(OgCycleFinder* finder, OgSteps* steps) {
  const int64_t start   = og_delay_line_end(finder->line) - og_pitch_tracker_size(finder->tracker);
  const double  held_hz = finder->last.period > 0.0f ? finder->rate_hz / (double)finder->last.period : 0.0;
  finder->reading       = finder->next_reading;
  finder->window        = og_delay_line_at(finder->line, finder->channel, start);
  og_pitch_tracker_list(finder->tracker, steps, (OgPitchInput){&finder->window, 1, 0, held_hz},
                        &finder->next_reading);
}

OgCycle og_coming_cycle(const OgCycleFinder* finder) {
  return (OgCycle){finder->last.centre + (double)finder->last.after, finder->last.after};
}

// Fills the excerpt with `count` groups about `centre`, less their mean. Returns the frame of its middle,
// which is earlier if the line does not reach so far.
OG_VECTORISED static double take_excerpt(const OgCycleFinder* finder, uint32_t channel, double centre,
                                         size_t count) {
  const size_t group   = finder->group;
  const double frames  = (double)(count * group);
  const double start   = fmin(round(centre - 0.5 * frames), (double)og_delay_line_end(finder->line) - frames);
  const float* samples = og_delay_line_at(finder->line, channel, (int64_t)start);
  float *      excerpt = finder->excerpt, sum = 0.0f;
  for (size_t i = 0; i < count; ++i) excerpt[i] = samples[i * group];
  for (size_t member = 1; member < group; ++member) {
    for (size_t i = 0; i < count; ++i) excerpt[i] += samples[i * group + member];
  }
  OG_SUMS(sum)
  for (size_t i = 0; i < count; ++i) sum += excerpt[i];
  const float mean = sum / (float)count;
  for (size_t i = 0; i < count; ++i) excerpt[i] -= mean;
  return start + 0.5 * (frames - 1.0);
}

static float correlation(const float* a, const float* b, size_t count) {
  const float scale = sqrtf(og_sum_products(a, a, count)) * sqrtf(og_sum_products(b, b, count));
  return og_sum_products(a, b, count) / (scale + 1e-12f);
}

// The period near `guess` at which the sound about `centre` is most like itself.
static Match match_near(const OgCycleFinder* finder, double centre, float guess) {
  const float    group = (float)finder->group, lag = guess / group;
  const uint32_t reach = (uint32_t)(SEARCHED_SHARE * lag) + 2, shortest = (uint32_t)lag - reach + 1,
                 longest = (uint32_t)lag + reach;
  const uint32_t count =
      og_max_u32((uint32_t)lag, og_frames(COMPARED_SECONDS, finder->rate_hz) / finder->group);
  take_excerpt(finder, finder->channel, centre, count + longest + 1);

  Match best   = {0};
  float before = 1.0f, middle = 1.0f;
  for (uint32_t tried = shortest - 1; tried <= longest + 1; ++tried) {
    const float* first = finder->excerpt + (longest + 1 - tried) / 2;
    const float  after = correlation(first, first + tried, count);
    if (tried > shortest && middle > before && middle >= after && middle > best.likeness) {
      const float to_top = 0.5f * (after - before) / (2.0f * middle - before - after);
      best               = (Match){((float)tried - 1.0f + to_top) * group, middle};
    }
    before = middle;
    middle = after;
  }
  const float freq_hz = (float)finder->rate_hz / og_max(best.period, 1.0f);
  return freq_hz >= OG_LOWEST_VOICE_HZ && freq_hz <= OG_HIGHEST_VOICE_HZ ? best : (Match){0};
}

static float period_at(const OgCycleFinder* finder, double centre) {
  const float last = finder->last.period;
  const float heard =
      finder->reading.clarity > CLEAR_READING ? (float)(finder->rate_hz / finder->reading.freq_hz) : 0.0f;
  const Match kept = last > 0.0f ? match_near(finder, centre, last) : (Match){0};
  if (heard > 0.0f && fabsf(heard - kept.period) < SEARCHED_SHARE * heard) {
    return kept.likeness > LIKENESS_TO_STAY ? kept.period : 0.0f;
  }
  const Match fresh = heard > 0.0f ? match_near(finder, centre, heard) : (Match){0};
  if (fresh.likeness > og_max(LIKENESS_TO_START, kept.likeness - BETTER_LIKENESS)) return fresh.period;
  return kept.likeness > LIKENESS_ALONE ? kept.period : 0.0f;
}

typedef struct {
  float     weight; ///< Of a Hann window over two periods.
  OgComplex phasor; ///< That turns once in a period.
} Tap;

OG_INLINE Tap tap_at(int index, int count, float lag) {
  const OgComplex half = og_phasor(0.5f * ((float)index + 0.5f - 0.5f * (float)count) / lag);
  return (Tap){half.re * half.re, og_cmul(half, half)};
}

// From `centre` to the nearest pulse, in periods: the phase at which the power rises and falls with the
// cycle. Treble is favoured, since it follows the pulse most closely.
OG_VECTORISED static float to_pulse(const OgCycleFinder* finder, double centre, float period) {
  const float  lag     = period / (float)finder->group;
  const int    count   = (int)(2.0f * lag);
  const double middle  = take_excerpt(finder, finder->channel, centre, (size_t)count + 1);
  const float  keep    = expf((float)(-2.0 * OG_PI * EMPHASIS_HZ * finder->group / finder->rate_hz));
  const float* excerpt = finder->excerpt;
  float        re = 0.0f, im = 0.0f;
  OG_SUMS(re, im)
  for (int i = 0; i < count; ++i) {
    const float sample = excerpt[i + 1] - keep * excerpt[i];
    const Tap   tap    = tap_at(i, count, lag);
    re += sample * sample * tap.weight * tap.phasor.re;
    im += sample * sample * tap.weight * tap.phasor.im;
  }
  return og_wrap_turns(og_angle_turns((OgComplex){re, im}) + (float)(middle - centre) / period);
}

OG_VECTORISED static OgComplex weighted_fundamental(const float* excerpt, int count, float lag) {
  float re = 0.0f, im = 0.0f, power = 0.0f;
  OG_SUMS(re, im, power)
  for (int i = 0; i < count; ++i) {
    const Tap   tap    = tap_at(i, count, lag);
    const float sample = excerpt[i] * tap.weight;
    re += sample * tap.phasor.re;
    im -= sample * tap.phasor.im;
    power += sample * excerpt[i];
  }
  const OgComplex wave = {2.0f * re / lag, 2.0f * im / lag};
  return og_cscale(wave, og_min(0.5f * og_cpower(wave) * lag / (power + 1e-12f), 1.0f));
}

OgComplex og_cycle_body(const OgCycleFinder* finder, OgCycle cycle, uint32_t channel) {
  const float     lag    = cycle.period / (float)finder->group;
  const int       count  = (int)(2.0f * lag);
  const double    middle = take_excerpt(finder, channel, cycle.centre, (size_t)count);
  const OgComplex wave =
      og_cscale(weighted_fundamental(finder->excerpt, count, lag), 1.0f / (float)finder->group);
  return og_cmul(wave, og_phasor((float)(cycle.centre - middle) / cycle.period));
}

OgCycle og_next_cycle(OgCycleFinder* finder) {
  OgCycle cycle = og_coming_cycle(finder);
  cycle.period  = period_at(finder, cycle.centre + 0.5 * (double)finder->last.period);
  if (cycle.period > 0.0f) {
    const float steering = finder->last.period > 0.0f ? STEERING : 1.0f;
    cycle.after          = cycle.period * (1.0f + steering * to_pulse(finder, cycle.centre, cycle.period));
  } else {
    cycle.after = (float)og_frames(UNPITCHED_SECONDS, finder->rate_hz);
  }
  return finder->last = cycle;
}
