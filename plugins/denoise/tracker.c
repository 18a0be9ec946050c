#include "denoise/tracker.h"

#include "base/fast_math.h"
#include "denoise/lines.h"
#include "denoise/pauses.h"

#include <string.h>

enum { HISTORY = 28 };      // Frames: 2.3 s. A lasting rise in the noise is followed after this long.
enum { LEAST_HISTORY = 4 }; // Fewer are no evidence.
enum { FIRST_CELL = 3, NARROWEST_BAND = 8, WIDEST_BAND = 64, BANDS_AN_OCTAVE = 8, LEAST_BRIEF_CELLS = 4 };
enum { POOLED_BANDS = 2 }; // Evidence is shared with this many on either side.

static const float EULER_GAMMA = 0.5772f; // ln of the mean over the geometric mean, for the powers of noise.

static const float LEAST_CELLS = 6.0f; // A band that is mostly hum gets no more leeway than one this wide.

// The plateau is made of the frames no more than this many deviations over their own mean.
static const float PLATEAU_DEVIATIONS = 2.0f;
// The share of the history that must lie on it is less for each doubling of the band's mean over it: the
// pauses in speech are short, but deep.
static const float NEEDED_SHARE = 0.8f, SHARE_PER_OCTAVE = 0.15f, LEAST_SHARE = 0.12f;
// How peaky it may be: over neighbouring bands, in the lowest ones (where rumble slopes), and further in one
// alone.
static const float MOST_PEAKINESS = 0.06f, RUMBLE_PEAKINESS = 0.3f, OWN_PEAKINESS = 0.12f;

// The floor moves by these shares of the way in a frame, with evidence and without. It never stays more than
// a few deviations over the plateau.
static const float RISE_SHARE = 0.3f, FALL_SHARE = 0.03f, FALL_DEVIATIONS = 2.5f;
static const float IMAGE_SHARE = 0.05f;

// The floor is the surer measure. What the pauses show of a cell counts where it is this far over it.
static const float DETAIL_FROM = 1.6f;

typedef struct {
  uint32_t begin, end;
} Span;

typedef struct {
  Span  cells;
  float spread; ///< The deviation of the ln of its level, in steady noise.
  float levels[HISTORY];
  float peakiness[HISTORY]; ///< About 0 for noise; more if there are tones.
  float plateau, ceiling, spare_share, excess_peakiness;
  float floor;
} Band;

struct OgTracker {
  const OgMeter* meter;
  OgLines*       lines;
  OgPauses*      pauses;
  Band*          bands;
  uint32_t       band_count;
  uint32_t       newest, held; ///< The place of the latest frame in the history, and how many there are.
  bool           known;
  float *        floor, *no_lines;
  OgPowers       image; ///< The mean of those frames that were noise alone: it gives the noise its place.
  OgPowers       noise;
};

static uint32_t band_end(uint32_t begin, uint32_t cells) {
  const uint32_t width = og_min_u32(og_max_u32(begin / BANDS_AN_OCTAVE, NARROWEST_BAND), WIDEST_BAND);
  return begin + 2 * width <= cells ? begin + width : cells;
}

OgTracker* og_tracker_new(OgArena* arena, const OgMeter* meter) {
  OgTracker* tracker = OG_NEW(arena, OgTracker);
  if (!tracker || !meter) return NULL;
  const uint32_t cells = meter->layout.cells, rows = meter->layout.rows;
  for (uint32_t at = FIRST_CELL; at < cells; at = band_end(at, cells)) ++tracker->band_count;
  tracker->meter    = meter;
  tracker->lines    = og_lines_new(arena, meter);
  tracker->bands    = OG_ARRAY(arena, Band, tracker->band_count);
  tracker->floor    = OG_ARRAY(arena, float, cells);
  tracker->no_lines = OG_ARRAY(arena, float, meter->brief.cells);
  tracker->image    = og_powers_new(arena, rows, cells, 0);
  tracker->noise    = og_powers_new(arena, rows, cells, 0);
  if (og_arena_failed(arena)) return NULL;
  tracker->pauses = og_pauses_new(arena, meter, og_lines_recent(tracker->lines), tracker->floor);
  for (uint32_t b = 0, at = FIRST_CELL; b < tracker->band_count; at = tracker->bands[b++].cells.end) {
    tracker->bands[b] = (Band){.cells = {at, band_end(at, cells)}};
  }
  return tracker->pauses ? tracker : NULL;
}

const OgPowers* og_tracker_noise(const OgTracker* tracker) {
  return tracker->known ? &tracker->noise : NULL;
}

typedef struct {
  float mean, cells;
} Level;

// Over the cells of the band that are not known tones, or over all if every one is.
OG_INLINE Level level_between_lines(Span span, const float* power, const float* lines) {
  float sum = 0.0f, cells = 0.0f;
  OG_SUMS(sum, cells)
  for (size_t k = span.begin; k < span.end; ++k) {
    const float clear = lines[k] > 0.0f ? 1e-6f : 1.0f;
    sum += clear * power[k];
    cells += clear;
  }
  return (Level){sum / cells, og_max(cells, 1.0f)};
}

void og_tracker_restart(OgTracker* tracker, const OgPowers* known) {
  const OgDenoiseLayout* layout = &tracker->meter->layout;
  tracker->held = tracker->newest = 0;
  tracker->known                  = known;
  og_lines_restart(tracker->lines, known);
  og_pauses_restart(tracker->pauses, known);
  memset(tracker->floor, 0, layout->cells * sizeof(float));
  og_powers_clear(&tracker->image, layout->rows, layout->cells);
  if (known) {
    og_powers_copy(&tracker->image, known, layout->rows, layout->cells);
    og_powers_copy(&tracker->noise, known, layout->rows, layout->cells);
  }
  const float* lines = og_lines_power(tracker->lines);
  for (Band* band = tracker->bands; band < tracker->bands + tracker->band_count; ++band) {
    band->floor = known ? level_between_lines(band->cells, known->row[OG_POWER_MEAN], lines).mean : 0.0f;
  }
}

// Of the louder channel alone: how flat the sum of two is depends on how alike they are.
OG_INLINE float peakiness(Span span, const OgPowers* now, const float* lines) {
  const float* mean    = now->row[OG_POWER_MEAN];
  const float* balance = now->row[OG_POWER_BALANCE] ? now->row[OG_POWER_BALANCE] : mean;
  const float  side    = copysignf(1.0f, level_between_lines(span, balance, lines).mean);
  float        sum = 0.0f, logs = 0.0f, cells = 0.0f;
  OG_SUMS(sum, logs, cells)
  for (size_t k = span.begin; k < span.end; ++k) {
    const float clear = lines[k] > 0.0f ? 1e-6f : 1.0f;
    const float power = og_max(mean[k] + side * balance[k], OG_LEAST_POWER);
    sum += clear * power;
    logs += clear * og_log2(power);
    cells += clear;
  }
  const float expected = EULER_GAMMA - 0.5f * OG_HANN_VARIANCE / og_max(cells, 2.0f);
  return 0.693147f * (og_log2(sum / cells) - logs / cells) - expected;
}

// Vibrato smears the upper partials of a note flat in the long window. Where a band is wide enough, and has
// no known tone, the brief window has a say.
OG_INLINE float band_peakiness(const OgTracker* tracker, Span cells, Level level, const float* lines) {
  const float in_full = peakiness(cells, &tracker->meter->full.powers, lines);
  const Span  brief   = {cells.begin / OG_METER_WINDOWS, cells.end / OG_METER_WINDOWS};
  if (brief.end - brief.begin < LEAST_BRIEF_CELLS || level.cells < (float)(cells.end - cells.begin))
    return in_full;
  return 0.5f * (in_full + peakiness(brief, &tracker->meter->brief.powers, tracker->no_lines));
}

typedef struct {
  float level, peakiness, frames;
} Plateau;

OG_INLINE Plateau frames_under(const Band* band, uint32_t held, float limit) {
  float level = 0.0f, peaks = 0.0f, frames = 0.0f;
  OG_SUMS(level, peaks, frames)
  for (size_t t = 0; t < held; ++t) {
    const float under = band->levels[t] <= limit ? 1.0f : 0.0f;
    level += under * band->levels[t];
    peaks += under * band->peakiness[t];
    frames += under;
  }
  return (Plateau){level / frames, peaks / frames, frames};
}

OG_INLINE float deviations(const Band* band, float count) {
  return og_exp2(1.442695f * band->spread * count);
}

// Climbs from the band's lowest moment to the level about which its quiet frames scatter.
OG_INLINE void find_plateau(Band* band, uint32_t held) {
  const float* levels      = band->levels;
  float        lowest_pair = levels[held - 1] + levels[0], sum = levels[0];
  OG_PRAGMA(omp simd reduction(min : lowest_pair) reduction(+ : sum))
  for (size_t t = 1; t < held; ++t) {
    lowest_pair = og_min(lowest_pair, levels[t - 1] + levels[t]);
    sum += levels[t];
  }
  const float lowest = 0.5f * lowest_pair, mean = sum / (float)held;
  const float reach   = deviations(band, PLATEAU_DEVIATIONS);
  Plateau     plateau = frames_under(band, held, lowest * deviations(band, PLATEAU_DEVIATIONS + 1.0f));
  plateau             = frames_under(band, held, plateau.level * reach);

  const float contrast = og_log2(mean / plateau.level);
  const float needed   = og_max(NEEDED_SHARE - SHARE_PER_OCTAVE * contrast, LEAST_SHARE);
  band->plateau        = plateau.level;
  band->ceiling        = plateau.level * deviations(band, FALL_DEVIATIONS / sqrtf(plateau.frames));
  band->spare_share    = plateau.frames / (float)held - needed;
  band->excess_peakiness =
      plateau.peakiness - (band->cells.begin < 2 * NARROWEST_BAND ? RUMBLE_PEAKINESS : MOST_PEAKINESS);
}

OG_VECTORISED static void measure_bands(const OgStep* step) {
  const OgTracker* tracker = step->self;
  const OgPowers*  now     = &tracker->meter->full.powers;
  const float*     lines   = og_lines_power(tracker->lines);
  for (Band* band = tracker->bands + step->begin; band < tracker->bands + step->end; ++band) {
    const Level level                = level_between_lines(band->cells, now->row[OG_POWER_MEAN], lines);
    band->spread                     = og_meter_spread(og_max(level.cells, LEAST_CELLS));
    band->levels[tracker->newest]    = level.mean + OG_LEAST_POWER;
    band->peakiness[tracker->newest] = band_peakiness(tracker, band->cells, level, lines);
    find_plateau(band, tracker->held);
  }
}

static bool plateau_is_noise(const OgTracker* tracker, uint32_t b) {
  const uint32_t first    = b - og_min_u32(b, POOLED_BANDS),
                 end      = og_min_u32(b + POOLED_BANDS + 1, tracker->band_count);
  const Band* own         = &tracker->bands[b];
  float       spare_share = 0.0f, excess_peakiness = 0.0f;
  for (const Band* band = tracker->bands + first; band < tracker->bands + end; ++band) {
    spare_share += band->spare_share;
    excess_peakiness += band->excess_peakiness;
  }
  return tracker->held >= LEAST_HISTORY && spare_share > 0.0f && excess_peakiness < 0.0f &&
         own->excess_peakiness < OWN_PEAKINESS;
}

static void move_floors(const OgStep* step) {
  OgTracker* tracker = step->self;
  float      above   = 0.0f;
  for (uint32_t b = tracker->band_count; b-- > 0;) {
    Band* band = &tracker->bands[b];
    if (plateau_is_noise(tracker, b)) {
      band->floor =
          og_lerp(band->floor, band->plateau, band->floor < 0.25f * band->plateau ? 1.0f : RISE_SHARE);
    } else if (band->plateau < band->floor) {
      band->floor = og_lerp(band->floor, band->plateau, FALL_SHARE);
    }
    // Noise seldom thins towards the bass, so where music hides it, it is at least what shows further up.
    band->floor = og_max(band->floor, og_min(above, band->plateau));
    band->floor = og_min(band->floor, band->ceiling);
    above       = band->floor;
  }
  tracker->known = true;
}

OG_VECTORISED static void draw_noise(const OgStep* step) {
  const OgTracker* tracker = step->self;
  const uint32_t   rows    = tracker->meter->layout.rows;
  const float *    lines = og_lines_power(tracker->lines), *detail = og_pauses_noise(tracker->pauses);
  float *          power = tracker->noise.row[OG_POWER_MEAN], *floor = tracker->floor;
  for (uint32_t b = step->begin; b < step->end; ++b) {
    const Band*  band  = &tracker->bands[b];
    const size_t begin = b ? band->cells.begin : 0, end = band->cells.end;
    const float  level = band->floor;
    OG_INDEPENDENT
    for (size_t k = begin; k < end; ++k) {
      floor[k] = level;
      power[k] = og_max(detail[k] > DETAIL_FROM * level ? detail[k] : level, lines[k]);
    }
    const bool  quiet = band->levels[tracker->newest] < level * deviations(band, PLATEAU_DEVIATIONS);
    const float share = quiet || og_pauses_now(tracker->pauses) ? IMAGE_SHARE : 0.0f;
    for (uint32_t i = 0; rows > 1 && i < rows; ++i) {
      const float *now = tracker->meter->full.powers.row[i], *whole = tracker->image.row[OG_POWER_MEAN];
      float *      image = tracker->image.row[i], *noise = tracker->noise.row[i];
      OG_INDEPENDENT
      for (size_t k = begin; k < end; ++k) {
        image[k] = og_lerp(image[k], now[k], share);
        if (i != OG_POWER_MEAN) noise[k] = power[k] * (image[k] / (whole[k] + OG_LEAST_POWER));
      }
    }
  }
}

void og_tracker_follow(OgTracker* tracker, OgSteps* steps) {
  const uint32_t bands = tracker->band_count;
  tracker->newest      = tracker->held < HISTORY ? tracker->held++ : (tracker->newest + 1) % HISTORY;
  og_lines_follow(tracker->lines, steps, tracker->floor);
  og_steps_add(steps, (OgTask){measure_bands, tracker, .count = bands, .item_ns = 250.0f});
  og_steps_add(steps, (OgTask){move_floors, tracker, .count = 1, .item_ns = 20.0f * (float)bands});
  og_pauses_follow(tracker->pauses, steps);
  og_steps_add(steps, (OgTask){draw_noise, tracker, .count = bands, .item_ns = 100.0f});
}
