#include "denoise/profile.h"

#include "base/numbers.h"

#include <string.h>

// A short take leaves each cell uncertain, and the dips would let noise through. So a cell takes the mean of
// its neighbourhood, unless that is more uneven than chance would have it: by hum, or at a filter's edge.
enum { NEIGHBOURS = 8 };
static const float CHANCE_DEVIATIONS = 3.5f;
static const float SMOOTH_FROM_HZ    = 150.0f; // Below this, rumble is too steep for it.

enum { TOP_CELLS = 64 }; // Their mean stands for whatever lies above a stored profile.

struct OgProfile {
  const OgMeter* meter;
  OgLearned*     learned;
  OgPowers       take, next, noise; ///< `next` becomes `noise` once it is whole.
  uint32_t       frames; ///< In the take; 0 while work is listed means that the work is no longer wanted.
  bool           known, followed, saving;
};

OgProfile* og_profile_new(OgArena* arena, const OgMeter* meter, OgLearned* learned) {
  OgProfile* profile = OG_NEW(arena, OgProfile);
  if (!profile || !meter) return NULL;
  const OgDenoiseLayout* layout = &meter->layout;
  *profile                      = (OgProfile){.meter = meter, .learned = learned};
  profile->take                 = og_powers_new(arena, layout->rows, layout->cells, NEIGHBOURS);
  profile->next                 = og_powers_new(arena, layout->rows, layout->cells, 0);
  profile->noise                = og_powers_new(arena, layout->rows, layout->cells, 0);
  return og_arena_failed(arena) ? NULL : profile;
}

const OgPowers* og_profile_noise(const OgProfile* profile) {
  return profile->followed ? NULL : og_profile_saved(profile);
}

const OgPowers* og_profile_saved(const OgProfile* profile) {
  return profile->known ? &profile->noise : NULL;
}

void og_profile_begin_take(OgProfile* profile) {
  profile->frames = 0;
}

OG_VECTORISED static void average(const OgStep* step) {
  const OgProfile* profile = step->self;
  if (!profile->frames) return;
  const float share = 1.0f / (float)profile->frames;
  for (uint32_t i = 0; i < profile->meter->layout.rows; ++i) {
    const float* now  = profile->meter->full.powers.row[i];
    float*       mean = profile->take.row[i];
    OG_INDEPENDENT
    for (size_t k = step->begin; k < step->end; ++k) mean[k] = (1.0f - share) * mean[k] + share * now[k];
  }
}

OG_INLINE float neighbourhood(const float* cell) {
  float sum = 0.0f;
#pragma GCC unroll 32
  for (ptrdiff_t j = -NEIGHBOURS; j <= NEIGHBOURS; ++j) sum += cell[j];
  return sum / (2 * NEIGHBOURS + 1);
}

OG_INLINE float highest_near(const float* cell) {
  float highest = 0.0f;
#pragma GCC unroll 32
  for (ptrdiff_t j = -NEIGHBOURS; j <= NEIGHBOURS; ++j) highest = og_max(highest, cell[j]);
  return highest;
}

OG_VECTORISED static void smooth(const OgStep* step) {
  const OgProfile*       profile = step->self;
  const OgDenoiseLayout* layout  = &profile->meter->layout;
  if (!profile->frames) return;
  const float   chance = 1.0f + CHANCE_DEVIATIONS / sqrtf((float)profile->frames);
  const int32_t first  = (int32_t)(SMOOTH_FROM_HZ / layout->cell_hz),
                last   = (int32_t)layout->cells - NEIGHBOURS;
  const float* power   = profile->take.row[OG_POWER_MEAN];
  for (uint32_t i = 0; i < layout->rows; ++i) {
    const float* take  = profile->take.row[i];
    float*       noise = profile->next.row[i];
    OG_INDEPENDENT
    for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
      const float near = neighbourhood(power + k), own = take[k], smoothed = neighbourhood(take + k);
      const bool  apart = (highest_near(power + k) > chance * near) | (near > chance * chance * power[k]) |
                         (k < first) | (k >= last);
      noise[k] = apart ? own : smoothed;
    }
  }
}

static void publish(OgProfile* profile, bool followed) {
  const OgDenoiseLayout* layout = &profile->meter->layout;
  const OgPowers         old    = profile->noise;
  profile->noise                = profile->next;
  profile->next                 = old;

  const uint32_t cells        = og_min_u32(layout->cells, OG_PROFILE_MAX_CELLS);
  float*         values       = og_learned_draft(profile->learned);
  values[OG_PROFILE_CELL_HZ]  = layout->cell_hz;
  values[OG_PROFILE_ROWS]     = (float)layout->rows;
  values[OG_PROFILE_FOLLOWED] = followed ? 1.0f : 0.0f;
  for (uint32_t i = 0; i < layout->rows; ++i) {
    memcpy(values + OG_PROFILE_HEADER + i * cells, profile->noise.row[i], cells * sizeof(float));
  }
  og_learned_publish(profile->learned, OG_PROFILE_HEADER + layout->rows * cells);
  profile->known    = true;
  profile->followed = followed;
}

static void publish_take(const OgStep* step) {
  OgProfile* profile = step->self;
  if (profile->frames) publish(profile, false);
}

static void publish_followed(const OgStep* step) {
  OgProfile* profile = step->self;
  if (profile->saving) publish(profile, true);
}

static void copy_row(const OgStep* step) {
  const OgProfile* profile = step->self;
  const OgPowers*  noise   = step->in;
  memcpy(profile->next.row[step->begin], noise->row[step->begin],
         profile->meter->layout.cells * sizeof(float));
}

void og_profile_save_followed(OgProfile* profile, OgSteps* steps, const OgPowers* noise) {
  profile->saving = true;
  og_steps_add(steps, (OgTask){copy_row, profile, noise, NULL, profile->meter->layout.rows, 1, 1000.0f});
  og_steps_add(steps, (OgTask){publish_followed, profile, .count = 1, .item_ns = 3000.0f});
}

void og_profile_add(OgProfile* profile, OgSteps* steps) {
  const OgDenoiseLayout* layout = &profile->meter->layout;
  const float            rows   = (float)layout->rows;
  profile->frames += profile->frames < UINT32_MAX;
  og_steps_add(steps, (OgTask){average, profile, .count = layout->cells, .item_ns = 0.2f * rows});
  og_steps_add(steps, (OgTask){smooth, profile, .count = layout->cells, .item_ns = 2.0f * rows});
  og_steps_add(steps, (OgTask){publish_take, profile, .count = 1, .item_ns = 3000.0f});
}

// Each new cell takes the stored ones in the share by which it overlaps them, so no power is lost.
static void regrid(float* out, uint32_t count, const float* stored, uint32_t stored_count, double ratio) {
  const uint32_t top_cells = og_min_u32(TOP_CELLS, stored_count);
  float          top       = 0.0f;
  for (uint32_t j = stored_count - top_cells; j < stored_count; ++j) top += stored[j] / (float)top_cells;

  for (uint32_t k = 0; k < count; ++k) {
    const double from = (k - 0.5) * ratio + 0.5, to = from + ratio;
    double       sum = 0.0, at = from;
    for (uint32_t j = from > 0.0 ? (uint32_t)from : 0; at < to; ++j) {
      const double end = j + 1.0 < to ? j + 1.0 : to;
      sum += (end - at) * (double)(j < stored_count ? stored[j] : top);
      at = end;
    }
    out[k] = (float)sum;
  }
}

void og_profile_recall(OgProfile* profile, const float* values, uint32_t count) {
  profile->frames   = 0;
  profile->saving   = false;
  profile->known    = count > 0;
  profile->followed = count && values[OG_PROFILE_FOLLOWED] != 0.0f;
  if (!count) return;
  const OgDenoiseLayout* layout = &profile->meter->layout;
  const uint32_t         rows = (uint32_t)values[OG_PROFILE_ROWS], cells = (count - OG_PROFILE_HEADER) / rows;
  const double           ratio = (double)layout->cell_hz / (double)values[OG_PROFILE_CELL_HZ];
  // A mono profile says nothing of the image, and is taken to be diffuse.
  og_powers_clear(&profile->noise, layout->rows, layout->cells);
  for (uint32_t i = 0; i < og_min_u32(rows, layout->rows); ++i) {
    regrid(profile->noise.row[i], layout->cells, values + OG_PROFILE_HEADER + i * cells, cells, ratio);
  }
}
