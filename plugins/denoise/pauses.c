#include "denoise/pauses.h"

#include "base/fast_math.h"
#include "denoise/verdict.h"

#include <string.h>

enum { FIRST_CELL = 5, NARROWEST_BAND = 8, BANDS_AN_OCTAVE = 3, MOST_BANDS = 40 };
enum { LONGEST_MEAN = 32 }; // Frames: 2.6 s.
enum { PATIENCE = 75 };     // With no pause like the take for 6 s, the noise may have risen.

// A band is louder or quieter by what is beyond this many deviations, and a frame when that adds up to so
// many octaves of power over its bands.
static const float DEVIATIONS = 2.5f, DIFFERENT = 1.0f;
static const float INTERRUPTION = 4.0f, LULL = 1.5f; // The whole frame's power over the take's.

static const float LOW_RISE = 1.12f; // In a frame: 6 dB a second.

// The noise is no more than this many times a cell's recent level, and falls when a band is well under it.
static const float MOST_OVER_RECENT = 8.0f, FALL = 0.7f;

typedef struct {
  uint32_t begin, end;
  float    variance; ///< Of the log2 of its power, in steady noise.
} Band;

struct OgPauses {
  const OgMeter* meter;
  const float*   recent;
  Band           bands[MOST_BANDS];
  uint32_t       band_count;
  OgTake         take;
  float*         noise;
  uint32_t       frames_away;
  bool           interrupted, in_lull, is_noise;
};

OgPauses* og_pauses_new(OgArena* arena, const OgMeter* meter, const float* recent, const float* floor) {
  OgPauses* p = OG_NEW(arena, OgPauses);
  if (!p) return NULL;
  const uint32_t cells = meter->layout.cells;
  *p                   = (OgPauses){.meter = meter, .recent = recent, .take.floor = floor};
  p->take.mean         = OG_ARRAY(arena, float, cells);
  p->take.low          = OG_ARRAY(arena, float, cells);
  p->take.least        = OG_ARRAY(arena, float, cells);
  p->noise             = OG_ARRAY(arena, float, cells);
  for (uint32_t at = FIRST_CELL; at < cells; at = p->bands[p->band_count++].end) {
    const uint32_t width    = og_max_u32(at / BANDS_AN_OCTAVE, NARROWEST_BAND);
    const uint32_t end      = at + 2 * width <= cells ? at + width : cells;
    const float    spread   = 1.442695f * og_meter_spread((float)(end - at));
    p->bands[p->band_count] = (Band){at, end, spread * spread};
  }
  return og_arena_failed(arena) ? NULL : p;
}

void og_pauses_restart(OgPauses* pauses, const OgPowers* known) {
  const uint32_t cells = pauses->meter->layout.cells;
  pauses->take.frames  = 0;
  pauses->is_noise     = false;
  for (uint32_t k = 0; k < cells; ++k) pauses->take.low[k] = 1e20f;
  memset(pauses->noise, 0, cells * sizeof(float));
  if (known) memcpy(pauses->noise, known->row[OG_POWER_MEAN], cells * sizeof(float));
}

const float* og_pauses_noise(const OgPauses* pauses) {
  return pauses->noise;
}

bool og_pauses_now(const OgPauses* pauses) {
  return pauses->is_noise && pauses->take.has_latest;
}

typedef struct {
  float louder, quieter, power, take_power;
} Difference;

OG_INLINE Difference compare_bands(const OgPauses* p) {
  const float *now = p->meter->full.powers.row[OG_POWER_MEAN], *mean = p->take.mean;
  float*       noise      = p->noise;
  const float  both       = 1.0f + 1.0f / (float)og_max_u32(p->take.frames, 1);
  Difference   difference = {0};
  for (const Band* band = p->bands; band < p->bands + p->band_count; ++band) {
    float power = OG_LEAST_POWER, take_power = OG_LEAST_POWER, noise_power = OG_LEAST_POWER;
    OG_SUMS(power, take_power, noise_power)
    for (size_t k = band->begin; k < band->end; ++k)
      power += now[k], take_power += mean[k], noise_power += noise[k];
    const float octaves = og_log2(power / take_power), chance = DEVIATIONS * sqrtf(both * band->variance);
    difference.louder += og_max(octaves - chance, 0.0f);
    difference.quieter += og_max(-octaves - chance, 0.0f);
    difference.power += power;
    difference.take_power += take_power;
    if (og_log2(noise_power / power) < chance + DIFFERENT) continue;
    for (size_t k = band->begin; k < band->end; ++k) noise[k] *= FALL;
  }
  return difference;
}

// A lull need not be a pause: a room rings on, and a speaker draws breath.
static void count_lulls(OgPauses* p, float ratio) {
  p->take.age += p->take.age < UINT32_MAX;
  p->in_lull = ratio < LULL;
  p->take.lulls += p->in_lull && p->interrupted;
  p->interrupted = !p->in_lull && (p->interrupted || ratio > INTERRUPTION);
}

OG_VECTORISED static void sort_frame(const OgStep* step) {
  OgPauses*        p          = step->self;
  OgTake*          take       = &p->take;
  const Difference difference = compare_bands(p);
  const float      ratio      = difference.power / difference.take_power;
  count_lulls(p, ratio);
  if (!take->frames || difference.quieter > 2.0f * DIFFERENT || p->frames_away > PATIENCE) {
    if (!take->frames || ratio > LULL || ratio < 1.0f / LULL) take->age = take->lulls = p->interrupted = 0;
    take->frames = 0;
  }
  take->has_latest = !take->frames || difference.louder < DIFFERENT;
  p->frames_away   = take->has_latest ? 0 : p->frames_away + 1;
  take->frames     = og_min_u32(take->frames + take->has_latest, LONGEST_MEAN);
}

OG_VECTORISED static void follow_cells(const OgStep* step) {
  const OgPauses* p   = step->self;
  const float *   now = p->meter->full.powers.row[OG_POWER_MEAN], *recent = p->recent;
  float *         mean = p->take.mean, *low = p->take.low, *least = p->take.least, *noise = p->noise;
  const float     share = p->take.has_latest ? 1.0f / (float)p->take.frames : 0.0f;
  const float     fresh = p->take.age ? 0.0f : 1e20f;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    mean[k]  = (1.0f - share) * mean[k] + share * now[k];
    low[k]   = og_min(recent[k], LOW_RISE * low[k] + OG_LEAST_POWER);
    least[k] = og_min(recent[k], least[k] + fresh);
    noise[k] = og_min(noise[k], MOST_OVER_RECENT * recent[k]);
  }
}

static void judge_take(const OgStep* step) {
  OgPauses* p = step->self;
  p->is_noise = (p->take.has_latest || p->in_lull) && og_take_is_noise(&p->take, p->meter);
  if (p->is_noise) memcpy(p->noise, p->take.mean, p->meter->layout.cells * sizeof(float));
}

void og_pauses_follow(OgPauses* pauses, OgSteps* steps) {
  const uint32_t cells = pauses->meter->layout.cells;
  og_steps_add(steps, (OgTask){sort_frame, pauses, .count = 1, .item_ns = 0.5f * (float)cells});
  og_steps_add(steps, (OgTask){follow_cells, pauses, .count = cells, .item_ns = 0.4f});
  og_steps_add(steps, (OgTask){judge_take, pauses, .count = 1, .item_ns = 2000.0f + 0.5f * (float)cells});
}
