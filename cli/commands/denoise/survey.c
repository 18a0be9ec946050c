// Each cell keeps a count of how often it was at each level. Under a lasting tone the counts have a hard
// lower edge, with many frames on it. Notes come and go, and die away, so theirs thin out. Music that hides a
// tone nearly all the time may still lay it bare once, so the quietest steady stretch is kept as well.
#include "commands/denoise/survey.h"

#include "base/fast_math.h"
#include "denoise/meter.h"
#include "denoise/peaks.h"
#include "denoise/profile.h"
#include "io/memory.h"

enum { LOWEST_DB = -150, LEVELS = 160, EDGE_LEVELS = 3, MOST_TONES = 256 };
enum { POOLED_FRAMES = 3 }; // Their mean is counted, so that the noise under a tone moves it less.

static const float  TOP_HZ      = 20000.0f;
static const double FADED_SHARE = 0.05, EDGE_SHARE = 0.3; // Of the frames: under the edge, and on it.

// The tones have lasted longer than any note, or for less long while a sound 6 dB over them came and went.
static const double LONG_SECONDS = 16.0, SHORT_SECONDS = 5.0, LOUD_SHARE = 0.2;
enum { LOUD_LEVELS = 6 };

// A stretch is so many counted frames: 1.2 s. These are ratios of its highest power to its lowest.
enum { STRETCH = 5 };
static const float STEADY_SOUND = 2.0f, STEADY_TONE = 1.5f;

typedef struct {
  uint32_t frames[LEVELS]; ///< At each decibel.
} Counts;

struct OgToneSurvey {
  OgMeter* meter;
  uint32_t cells, pooled, counted;
  float**  latest; ///< The counted frames of a stretch, in a ring.
  float    wholes[STRETCH], quietest;
  float *  lows, *highs; ///< Of each cell in the quietest stretch.
  Counts * counts, whole;
};

static void count(Counts* counts, float power) {
  ++counts->frames[(uint32_t)fminf(fmaxf(og_power_to_db(power) - LOWEST_DB, 0.0f), LEVELS - 1)];
}

static void keep_if_quietest(OgToneSurvey* survey) {
  float low = INFINITY, high = 0.0f;
  for (int i = 0; i < STRETCH; ++i)
    low = fminf(low, survey->wholes[i]), high = fmaxf(high, survey->wholes[i]);
  if (high >= STEADY_SOUND * low || high >= survey->quietest) return;
  survey->quietest = high;
  for (uint32_t k = 0; k < survey->cells; ++k) {
    survey->lows[k] = survey->highs[k] = survey->latest[0][k];
    for (int i = 1; i < STRETCH; ++i) {
      survey->lows[k]  = og_min(survey->lows[k], survey->latest[i][k]);
      survey->highs[k] = og_max(survey->highs[k], survey->latest[i][k]);
    }
  }
}

static void take_frame(void* owner, OgSteps* steps) {
  (void)steps;
  OgToneSurvey* survey = owner;
  if (og_meter_has_gap(survey->meter)) return;
  og_meter_measure(survey->meter, NULL, &survey->meter->full);
  const float* powers = survey->meter->full.powers.row[OG_POWER_MEAN];
  float*       sums   = survey->latest[survey->counted % STRETCH];
  for (uint32_t k = 0; k < survey->cells; ++k)
    sums[k] = (survey->pooled ? sums[k] : 0.0f) + powers[k] / POOLED_FRAMES;
  if (++survey->pooled < POOLED_FRAMES) return;

  float whole = 0.0f;
  for (uint32_t k = 0; k < survey->cells; ++k) {
    count(&survey->counts[k], sums[k]);
    whole += sums[k];
  }
  count(&survey->whole, whole);
  survey->wholes[survey->counted++ % STRETCH] = whole;
  survey->pooled                              = 0;
  keep_if_quietest(survey);
}

OgToneSurvey* og_tone_survey_new(double rate_hz, uint32_t channels) {
  OgToneSurvey*         survey = og_take(1, sizeof *survey);
  const OgDenoiseLayout layout = og_denoise_layout(rate_hz, channels);
  survey->cells                = og_min_u32(layout.cells, og_cell_at(&layout, TOP_HZ) + 2 * OG_CLEAR_CELLS);
  survey->meter                = og_meter_new(og_memory(), layout, take_frame, survey);
  og_check_memory();
  survey->quietest = INFINITY;
  survey->latest   = og_take_rows(STRETCH, survey->cells);
  survey->lows     = og_take(survey->cells, sizeof(float));
  survey->highs    = og_take(survey->cells, sizeof(float));
  survey->counts   = og_take(survey->cells, sizeof(Counts));
  return survey;
}

void og_tone_survey_hear(OgToneSurvey* survey, const float* const* rows, uint32_t frames) {
  float        unused[OG_CHUNK_FRAMES];
  float* const out[] = {unused, unused};
  for (uint32_t at = 0; at < frames; at += OG_CHUNK_FRAMES) {
    const float* const in[] = {rows[0] + at, rows[survey->meter->layout.channels - 1] + at};
    og_block_process(survey->meter->block, in, out, og_min_u32(frames - at, OG_CHUNK_FRAMES));
  }
}

static double share_between(const OgToneSurvey* survey, const Counts* counts, uint32_t from, uint32_t end) {
  double frames = 0.0;
  for (uint32_t level = from; level < og_min_u32(end, LEVELS); ++level) frames += counts->frames[level];
  return frames / survey->counted;
}

static uint32_t edge_of(const OgToneSurvey* survey, const Counts* counts) {
  uint32_t level = 0;
  for (double under = counts->frames[0]; under <= FADED_SHARE * survey->counted;)
    under += counts->frames[++level];
  return level;
}

static float power_on_edge(const OgToneSurvey* survey, const Counts* counts) {
  const uint32_t edge = edge_of(survey, counts);
  double         sum  = 0.0;
  for (uint32_t level = edge; level < edge + EDGE_LEVELS; ++level)
    sum += share_between(survey, counts, level, level + 1) * pow(10.0, 0.1 * (level + 0.5 + LOWEST_DB));
  return (float)(sum / share_between(survey, counts, edge, edge + EDGE_LEVELS));
}

static bool has_heard_enough(const OgToneSurvey* survey) {
  const double seconds =
      (double)survey->counted * POOLED_FRAMES * survey->meter->hop / survey->meter->layout.rate_hz;
  if (seconds < SHORT_SECONDS) return false;
  const uint32_t loud = edge_of(survey, &survey->whole) + LOUD_LEVELS;
  return seconds >= LONG_SECONDS || share_between(survey, &survey->whole, loud, LEVELS) > LOUD_SHARE;
}

typedef bool Proof(const OgToneSurvey* survey, uint32_t cell);

static bool stays_on_its_edge(const OgToneSurvey* survey, uint32_t cell) {
  const Counts*  counts = &survey->counts[cell];
  const uint32_t edge   = edge_of(survey, counts);
  return share_between(survey, counts, edge, edge + EDGE_LEVELS) > EDGE_SHARE;
}

static bool steady_and_never_less(const OgToneSurvey* survey, uint32_t cell) {
  return survey->highs[cell] < STEADY_TONE * survey->lows[cell] &&
         survey->lows[cell] < STEADY_TONE * power_on_edge(survey, &survey->counts[cell]);
}

// Copies to `noise` the tones in `cells` that are proven, and returns how many.
static uint32_t take_tones(const OgToneSurvey* survey, const float* cells, Proof* proof, float* noise) {
  OgPeak   peaks[MOST_TONES];
  uint32_t found = og_find_peaks(&survey->meter->layout, cells, TOP_HZ, peaks, MOST_TONES);
  for (uint32_t i = found; i-- > 0;) {
    if (!proof(survey, peaks[i].cell)) peaks[i] = peaks[--found];
  }
  if (og_has_note(peaks, found)) return 0;
  for (const OgPeak* peak = peaks; peak < peaks + found; ++peak) {
    for (uint32_t k = peak->cell - OG_LOBE_CELLS; k <= peak->cell + OG_LOBE_CELLS; ++k) noise[k] = cells[k];
  }
  return found;
}

void og_tone_survey_teach(const OgToneSurvey* survey, OgProcessor* denoiser) {
  if (!has_heard_enough(survey)) return;
  float* edges = og_take(survey->cells, sizeof(float));
  for (uint32_t k = 0; k < survey->cells; ++k) edges[k] = power_on_edge(survey, &survey->counts[k]);

  const uint32_t count  = OG_PROFILE_HEADER + og_min_u32(survey->meter->layout.cells, OG_PROFILE_MAX_CELLS);
  float*         values = og_take(count, sizeof(float));
  values[OG_PROFILE_CELL_HZ] = survey->meter->layout.cell_hz;
  values[OG_PROFILE_ROWS] = values[OG_PROFILE_FOLLOWED] = 1.0f;
  uint32_t found = take_tones(survey, survey->highs, steady_and_never_less, values + OG_PROFILE_HEADER);
  found += take_tones(survey, edges, stays_on_its_edge, values + OG_PROFILE_HEADER);
  if (found) og_processor_teach(denoiser, values, count);
}
