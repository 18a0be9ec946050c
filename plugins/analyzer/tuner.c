#include "analyzer/tuner.h"

#include "analyzer/intake.h"
#include "analyzer/probe.h"

enum {
  TAPERS        = 4,
  PARTIALS      = 4,
  HIGHEST_ORDER = 16,
  ROUNDS        = 2,
  GAP_HOPS      = 2, // A note outlasts this many hops without it.
};

static const double HOP_SECONDS       = 1.0 / 30.0;
static const double TAPER_GROWTH      = 1.5;   // From one to the next.
static const double PERIODS_IN_WINDOW = 11.0;  // Puts partials two main lobes of the Kaiser window apart.
static const double SAME_NOTE         = 0.035; // About 60 cents.
static const double IN_TUNE = 0.025;         // A partial further than this from its place is another sound's.
static const double FAINTEST_PARTIAL = 1e-3; // Against the strongest: it would not move the mean.
static const float  ONSET_CLARITY = 0.8f, SUSTAIN_CLARITY = 0.65f;
// Rumble seems periodic for a few cycles by chance, so a low note has to last longer to be believed.
static const double PERIODS_TO_BELIEVE = 8.0;
// The needle is damped for changes of up to about 20 cents, and jumps to larger ones.
static const double DAMPED_CHANGE = 0.012, DAMPING = 0.35;

struct OgTuner {
  OgIntake*       intake;
  double          rate_hz; ///< That of the intake, at which all the rest works.
  OgPeriodFinder* finder;
  OgProbe*        probe;
  OgTaper*        tapers[TAPERS];
  OgLine          partials[PARTIALS];
  uint32_t        orders[PARTIALS], partial_count;
  OgPeriod        period, reading;
  double          last_hz; ///< Of the period a hop ago.
  uint32_t        steady_hops, missed_hops;
};

OgTuner* og_tuner_new(OgArena* arena, double rate_hz) {
  const double seconds = OG_PERIOD_WINDOW_SECONDS * pow(TAPER_GROWTH, TAPERS - 1);
  OgTuner*     tuner   = OG_NEW(arena, OgTuner);
  OgIntake*    intake  = og_intake_new(arena, rate_hz, HOP_SECONDS, seconds);
  if (og_arena_failed(arena)) return NULL;
  *tuner =
      (OgTuner){intake, intake->rate_hz, og_period_finder_new(arena, intake->rate_hz), og_probe_new(arena)};
  for (int i = 0; i < TAPERS; ++i) {
    const uint32_t size = og_frames(seconds / pow(TAPER_GROWTH, TAPERS - 1 - i), tuner->rate_hz);
    tuner->tapers[i]    = og_taper_new(arena, size);
    if (!tuner->tapers[i]) return NULL;
    og_taper_retune(tuner->tapers[i], NULL, size, OG_WINDOW_KAISER);
  }
  return tuner;
}

void og_tuner_reset(OgTuner* tuner) {
  og_intake_clear(tuner->intake);
  tuner->reading     = (OgPeriod){0};
  tuner->last_hz     = 0.0;
  tuner->steady_hops = tuner->missed_hops = 0;
}

static uint32_t longest_size(const OgTuner* tuner) {
  return tuner->tapers[TAPERS - 1]->size;
}

OgTunerSizes og_tuner_sizes(const OgTuner* tuner) {
  const OgIntake* intake = tuner->intake;
  return (OgTunerSizes){.hop    = intake->hop,
                        .reads  = intake->reads,
                        .memory = longest_size(tuner) * intake->factor + intake->taps,
                        .lag    = (tuner->tapers[0]->size * intake->factor + intake->taps) / 2};
}

OgPeriod og_tuner_reading(const OgTuner* tuner) {
  return tuner->reading;
}

static bool near(double freq_hz, double other_hz, double share) {
  return fabs(freq_hz - other_hz) < share * other_hz;
}

static const OgTaper* taper_for(const OgTuner* tuner, double freq_hz) {
  size_t i = 0;
  while (i + 1 < TAPERS && tuner->tapers[i]->size * freq_hz < PERIODS_IN_WINDOW * tuner->rate_hz) ++i;
  return tuner->tapers[i];
}

// The strongest crest where partial `order` should be; a power of 0 if there is none.
static OgCrest find_partial(const OgBins* bins, double pitch_hz, uint32_t order) {
  const double   expected_hz = order * pitch_hz;
  const double   reach_hz    = fmin(IN_TUNE * expected_hz, 0.2 * pitch_hz) + bins->step_hz;
  const uint32_t after       = og_bin_from(bins, expected_hz + reach_hz);
  uint32_t       best        = 0;
  for (uint32_t bin = og_bin_from(bins, expected_hz - reach_hz); bin < after; ++bin) {
    if (og_is_crest(bins, bin) && (!best || bins->power[bin] > bins->power[best])) best = bin;
  }
  return best ? og_crest(bins, best, 1.0f) : (OgCrest){0};
}

static void aim(const OgStep* step) {
  OgTuner*     tuner    = step->self;
  const double pitch_hz = tuner->period.freq_hz;
  tuner->partial_count  = 0;
  for (size_t i = 0; i < PARTIALS; ++i) tuner->partials[i].wanted = false;
  if (tuner->period.clarity < SUSTAIN_CLARITY) return;

  OgCrest crests[HIGHEST_ORDER];
  for (uint32_t i = 0; i < HIGHEST_ORDER; ++i) {
    crests[i] = find_partial(og_period_spectrum(tuner->finder), pitch_hz, i + 1);
  }
  const OgTaper* taper   = taper_for(tuner, pitch_hz);
  const float*   samples = (const float*)step->in + longest_size(tuner) - taper->size;
  for (double least = 0.0; tuner->partial_count < PARTIALS; ++tuner->partial_count) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < HIGHEST_ORDER; ++i) best = crests[i].power > crests[best].power ? i : best;
    if ((double)crests[best].power <= least) return;
    least                               = fmax(least, FAINTEST_PARTIAL * (double)crests[best].power);
    tuner->orders[tuner->partial_count] = best + 1;
    tuner->partials[tuner->partial_count] =
        (OgLine){samples, taper, true, crests[best].freq_hz / tuner->rate_hz};
    crests[best].power = 0.0f;
  }
}

static void climb(const OgStep* step) {
  OgTuner* tuner = step->self;
  for (size_t i = 0; i < PARTIALS; ++i) og_line_climb(&tuner->partials[i]);
}

// Weighted by power alone. Higher partials would give a finer reading, but a string's are sharp.
static double pitch_of_partials(const OgTuner* tuner) {
  double sum = 0.0, weights = 0.0;
  for (uint32_t i = 0; i < tuner->partial_count; ++i) {
    const OgLine* partial = &tuner->partials[i];
    const double  freq_hz = partial->cycles * tuner->rate_hz / tuner->orders[i];
    if (!near(freq_hz, tuner->period.freq_hz, IN_TUNE)) continue;
    sum += partial->power * freq_hz;
    weights += partial->power;
  }
  return weights > 0.0 ? sum / weights : 0.0;
}

static void conclude(const OgStep* step) {
  OgTuner*     tuner   = step->self;
  OgPeriod*    reading = &tuner->reading;
  const double freq_hz = pitch_of_partials(tuner);
  const bool   clear   = freq_hz > 0.0 && tuner->period.clarity >= ONSET_CLARITY;
  tuner->steady_hops   = clear && near(freq_hz, tuner->last_hz, SAME_NOTE) ? tuner->steady_hops + 1 : 0;
  tuner->last_hz       = clear ? freq_hz : 0.0;

  // A glide or a wide vibrato carries a note on, though it would not start one.
  const bool believed = tuner->steady_hops * HOP_SECONDS * freq_hz >= PERIODS_TO_BELIEVE;
  if (believed || near(freq_hz, reading->freq_hz, 2.0 * SAME_NOTE)) {
    const double share = near(freq_hz, reading->freq_hz, DAMPED_CHANGE) ? DAMPING : 1.0;
    *reading = (OgPeriod){reading->freq_hz + share * (freq_hz - reading->freq_hz), tuner->period.clarity};
    tuner->missed_hops = 0;
  } else if (++tuner->missed_hops > GAP_HOPS) {
    *reading = (OgPeriod){0};
  }
}

void og_tuner_list(OgTuner* tuner, OgSteps* steps, const float* samples) {
  const uint32_t older       = longest_size(tuner) - og_period_finder_size(tuner->finder);
  const uint32_t likely_size = taper_for(tuner, tuner->last_hz > 0.0 ? tuner->last_hz : 440.0)->size;
  const float*   recent      = og_intake_list(tuner->intake, steps, samples, longest_size(tuner));
  og_period_list(tuner->finder, steps, recent + older, tuner->reading.freq_hz, &tuner->period);
  og_steps_add(steps, (OgTask){aim, tuner, recent, .count = 1, .item_ns = 1000.0f});
  for (int round = 0; round < ROUNDS; ++round) {
    og_probe_list(tuner->probe, steps, tuner->partials, PARTIALS, likely_size);
    og_steps_add(steps, (OgTask){climb, tuner, .count = 1, .item_ns = 200.0f});
  }
  og_steps_add(steps, (OgTask){conclude, tuner, .count = 1, .item_ns = 100.0f});
}
