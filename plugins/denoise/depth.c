#include "denoise/depth.h"

#include "base/fast_math.h"
#include "denoise/noise_map.h"
#include "denoise/peaks.h"

#include <string.h>

static const float PIVOT_HZ = 1000.0f, TILTED_OCTAVES = 4.0f, DEEPEST_DB = 60.0f;
static const float OCTAVES_PER_DB = 0.33219281f; // Of power.
static const float PROMINENCE     = 3.0f;

struct OgDepth {
  uint32_t    bins;
  float       bin_hz;
  OgAmounts   amounts;
  OgNoiseMap* map;
  OgPowers    parts;
  float*      removed;
};

OG_INLINE float tilted_db(OgAmounts amounts, float freq_hz) {
  const float octaves = og_clamp(og_log2(og_max(freq_hz, 1.0f) / PIVOT_HZ), -TILTED_OCTAVES, TILTED_OCTAVES);
  return og_clamp(amounts.reduction_db + amounts.tilt_db * octaves, 0.0f, DEEPEST_DB);
}

float og_broad_depth_db(OgAmounts amounts, float freq_hz) {
  return tilted_db(amounts, freq_hz);
}

float og_tonal_depth_db(OgAmounts amounts) {
  return og_clamp(amounts.reduction_db + amounts.tonal_db, 0.0f, DEEPEST_DB);
}

OG_INLINE float lowest_of_four(const float* cells) {
  return og_min(og_min(cells[0], cells[1]), og_min(cells[2], cells[3]));
}

OG_VECTORISED void og_part_noise(const OgPowers* parts, const float* cells, uint32_t count) {
  float *broad = parts->row[OG_NOISE_BROAD], *tonal = parts->row[OG_NOISE_TONAL];
  memcpy(broad, cells, count * sizeof(float));
  enum { REACH = OG_LOBE_CELLS + OG_CLEAR_CELLS };
  OG_INDEPENDENT
  for (size_t k = REACH; k < count - REACH; ++k) {
    const float below = og_min(lowest_of_four(cells + k - REACH), lowest_of_four(cells + k - 4));
    const float above = og_min(lowest_of_four(cells + k + REACH - 3), lowest_of_four(cells + k + 1));
    const float floor = og_max(below, above);
    tonal[k]          = cells[k] > PROMINENCE * floor ? cells[k] - floor : 0.0f;
    broad[k]          = cells[k] > PROMINENCE * floor ? floor : cells[k];
  }
}

OgDepth* og_depth_new(OgArena* arena, OgDenoiseLayout layout, const float* window, uint32_t length,
                      uint32_t bins) {
  OgDepth* depth = OG_NEW(arena, OgDepth);
  if (!depth) return NULL;
  layout.rows    = OG_NOISE_PARTS;
  *depth         = (OgDepth){.bins = bins, .bin_hz = (float)(0.5 * layout.rate_hz / bins)};
  depth->parts   = og_powers_new(arena, OG_NOISE_PARTS, bins, 0);
  depth->removed = OG_ARRAY(arena, float, bins);
  depth->map     = og_noise_map_new(arena, layout, window, length, bins, depth->parts);
  return og_arena_failed(arena) ? NULL : depth;
}

const float* og_depth_removed(const OgDepth* depth) {
  return depth->removed;
}

// A bin keeps the power that its two parts would keep if they could be scaled apart. So a tone sinks into the
// floor, and leaves no hole in it.
OG_VECTORISED static void weigh(const OgStep* step) {
  const OgDepth d     = *(const OgDepth*)step->self;
  const float * broad = d.parts.row[OG_NOISE_BROAD], *tonal = d.parts.row[OG_NOISE_TONAL];
  const float   tonal_kept = og_exp2(-OCTAVES_PER_DB * og_tonal_depth_db(d.amounts)),
              parted       = step->in ? 1.0f : 0.0f;
  OG_INDEPENDENT
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const float broad_kept  = og_exp2(-OCTAVES_PER_DB * tilted_db(d.amounts, (float)k * d.bin_hz));
    const float tonal_share = parted * tonal[k] / (broad[k] + tonal[k] + OG_LEAST_POWER);
    d.removed[k]            = 1.0f - sqrtf(og_lerp(broad_kept, tonal_kept, tonal_share));
  }
}

void og_depth_update(OgDepth* depth, OgSteps* steps, OgAmounts amounts, const OgPowers* parts) {
  depth->amounts = amounts;
  if (parts) og_noise_map_run(depth->map, steps, parts);
  og_steps_add(steps, (OgTask){weigh, depth, parts, NULL, depth->bins, 0, 2.0f});
}
