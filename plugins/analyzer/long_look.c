#include "analyzer/long_look.h"

#include "analyzer/bins.h"
#include "analyzer/probe.h"

enum {
  TAPERS        = 4,
  PARTIALS      = 4,
  HIGHEST_ORDER = 16,
  GAP_LOOKS     = 2, // A note outlasts this many looks without it.
};

static const double PERIOD_SECONDS    = 0.13;  // Over three of the longest period.
static const double TAPER_GROWTH      = 1.5;   // From one to the next.
static const double PERIODS_IN_WINDOW = 11.0;  // Puts partials two main lobes of the Kaiser window apart.
static const double SAME_NOTE         = 0.035; // About 60 cents.
static const double IN_TUNE = 0.025;         // A partial further than this from its place is another sound's.
static const double FAINTEST_PARTIAL = 1e-3; // Against the strongest: it would not move the mean.
static const float  LEAST_SHARE      = 0.008f; // What a fundamental at -24 dB leaves.
static const float  ONSET_CLARITY = 0.8f, SUSTAIN_CLARITY = 0.65f;
// Rumble seems periodic for a few cycles by chance, so a low note has to last longer to be believed.
static const double PERIODS_TO_BELIEVE = 8.0;
// The needle is damped for changes of up to about 20 cents, and jumps to larger ones.
static const double DAMPED_CHANGE = 0.012, DAMPING = 0.35;

struct OgLongLook {
  double          rate_hz;
  OgPitchTracker* tracker;
  OgBins          spectrum; ///< The tracker's.
  OgProbe*        probe;
  OgTaper*        tapers[TAPERS];
  const float*    samples;
  OgLine          partials[PARTIALS];
  uint32_t        orders[PARTIALS], partial_count;
  OgPeriod        period, reading;
  double          last_hz; ///< Of the period a look ago.
  uint32_t        part, steady_looks, missed_looks;
};

OgLongLook* og_long_look_new(OgArena* arena, double rate_hz, double top_hz) {
  const OgPitchRange range = {OG_LOWEST_PITCH_HZ, OG_HIGHEST_PITCH_HZ, top_hz, PERIOD_SECONDS, LEAST_SHARE};
  OgLongLook*        look  = OG_NEW(arena, OgLongLook);
  if (!look) return NULL;
  *look = (OgLongLook){rate_hz, og_pitch_tracker_new(arena, rate_hz, range), .probe = og_probe_new(arena)};
  for (int i = 0; i < TAPERS; ++i) {
    const uint32_t size = og_frames(PERIOD_SECONDS * pow(TAPER_GROWTH, i), rate_hz);
    look->tapers[i]     = og_taper_new(arena, size);
    if (!look->tapers[i]) return NULL;
    og_taper_retune(look->tapers[i], NULL, size, OG_WINDOW_KAISER);
  }
  look->spectrum.power =
      og_pitch_tracker_spectrum(look->tracker, &look->spectrum.count, &look->spectrum.step_hz);
  return look;
}

void og_long_look_reset(OgLongLook* look) {
  look->period = look->reading = (OgPeriod){0};
  look->last_hz                = 0.0;
  look->part = look->steady_looks = look->missed_looks = 0;
}

uint32_t og_long_look_size(const OgLongLook* look) {
  return look->tapers[TAPERS - 1]->size;
}

OgPeriod og_long_look_reading(const OgLongLook* look) {
  return look->reading;
}

OgPeriod og_long_look_period(const OgLongLook* look) {
  return look->period;
}

static const OgTaper* taper_for(const OgLongLook* look, double freq_hz) {
  size_t i = 0;
  while (i + 1 < TAPERS && look->tapers[i]->size * freq_hz < PERIODS_IN_WINDOW * look->rate_hz) ++i;
  return look->tapers[i];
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
  OgLongLook*  look     = step->self;
  const double pitch_hz = look->period.freq_hz;
  look->partial_count   = 0;
  for (size_t i = 0; i < PARTIALS; ++i) look->partials[i].wanted = false;
  if (look->period.clarity < SUSTAIN_CLARITY) return;

  OgCrest crests[HIGHEST_ORDER];
  for (uint32_t i = 0; i < HIGHEST_ORDER; ++i) {
    crests[i] = find_partial(&look->spectrum, pitch_hz, i + 1);
  }
  const OgTaper* taper   = taper_for(look, pitch_hz);
  const float*   samples = (const float*)step->in + og_long_look_size(look) - taper->size;
  for (double least = 0.0; look->partial_count < PARTIALS; ++look->partial_count) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < HIGHEST_ORDER; ++i) best = crests[i].power > crests[best].power ? i : best;
    if ((double)crests[best].power <= least) return;
    least                             = fmax(least, FAINTEST_PARTIAL * (double)crests[best].power);
    look->orders[look->partial_count] = best + 1;
    look->partials[look->partial_count] =
        (OgLine){samples, taper, true, crests[best].freq_hz / look->rate_hz};
    crests[best].power = 0.0f;
  }
}

static void climb(const OgStep* step) {
  OgLongLook* look = step->self;
  for (size_t i = 0; i < PARTIALS; ++i) og_line_climb(&look->partials[i]);
}

// Weighted by power alone. Higher partials would give a finer reading, but a string's are sharp.
static double pitch_of_partials(const OgLongLook* look) {
  double sum = 0.0, weights = 0.0;
  for (uint32_t i = 0; i < look->partial_count; ++i) {
    const OgLine* partial = &look->partials[i];
    const double  freq_hz = partial->cycles * look->rate_hz / look->orders[i];
    if (!og_near_pitch(freq_hz, look->period.freq_hz, IN_TUNE)) continue;
    sum += partial->power * freq_hz;
    weights += partial->power;
  }
  return weights > 0.0 ? sum / weights : 0.0;
}

static void conclude(const OgStep* step) {
  OgLongLook*  look    = step->self;
  OgPeriod*    reading = &look->reading;
  const double freq_hz = pitch_of_partials(look);
  const bool   clear   = freq_hz > 0.0 && look->period.clarity >= ONSET_CLARITY;
  look->steady_looks = clear && og_near_pitch(freq_hz, look->last_hz, SAME_NOTE) ? look->steady_looks + 1 : 0;
  look->last_hz      = clear ? freq_hz : 0.0;

  // A glide or a wide vibrato carries a note on, though it would not start one.
  const bool believed = look->steady_looks * freq_hz >= PERIODS_TO_BELIEVE * OG_LOOKS_PER_SECOND;
  if (believed || og_near_pitch(freq_hz, reading->freq_hz, 2.0 * SAME_NOTE)) {
    const double share = og_near_pitch(freq_hz, reading->freq_hz, DAMPED_CHANGE) ? DAMPING : 1.0;
    *reading = (OgPeriod){reading->freq_hz + share * (freq_hz - reading->freq_hz), look->period.clarity};
    look->missed_looks = 0;
  } else if (++look->missed_looks > GAP_LOOKS) {
    *reading = (OgPeriod){0};
  }
}

void og_long_look_list(OgLongLook* look, OgSteps* steps, const float* samples) {
  const uint32_t part = look->part;
  look->part          = (part + 1) % OG_LOOK_PARTS;
  if (part == 0) {
    const uint32_t older = og_long_look_size(look) - og_pitch_tracker_size(look->tracker);
    look->samples        = samples;
    og_pitch_tracker_list(look->tracker, steps,
                          (OgPitchInput){&look->samples, 1, older, look->reading.freq_hz}, &look->period);
    return;
  }
  if (part == 1) og_steps_add(steps, (OgTask){aim, look, look->samples, .count = 1, .item_ns = 1000.0f});
  const double likely_hz = look->period.freq_hz > 0.0 ? look->period.freq_hz : 440.0;
  og_probe_list(look->probe, steps, look->partials, PARTIALS, taper_for(look, likely_hz)->size);
  og_steps_add(steps, (OgTask){climb, look, .count = 1, .item_ns = 200.0f});
  if (!look->part) og_steps_add(steps, (OgTask){conclude, look, .count = 1, .item_ns = 100.0f});
}
