#include "vocoder/diffusion.h"

#include "base/fast_math.h"

// Scattering sets in below the first speed and is complete at the second.
static const float BEGINS_AT_SPEED = 0.4f, FULL_AT_SPEED = 0.1f;

// Above the mean level nearby: one bin of noise in a hundred reaches the first, and none the second.
static const float NOISE_DB = 9.0f, PARTIAL_DB = 14.0f;

enum { REACH_CELLS = 4, LOBE_BINS = 3 };

struct OgDiffusion {
  OgBins*      bins;
  float*       level_db;
  float *      mean_db, *floor_db; ///< For each cell.
  const float* diffuse_power;
  float        amount;
  uint32_t     drawn; ///< Random numbers so far.
};

OgDiffusion* og_diffusion_new(OgArena* arena, OgBins* bins, uint32_t size) {
  OgDiffusion* diffusion = OG_NEW(arena, OgDiffusion);
  if (!diffusion) return NULL;
  diffusion->bins     = bins;
  diffusion->level_db = og_bin_array(arena, size);
  diffusion->mean_db  = og_bin_array(arena, size / OG_CELL_BINS);
  diffusion->floor_db = og_bin_array(arena, size / OG_CELL_BINS);
  return og_arena_failed(arena) ? NULL : diffusion;
}

void og_diffusion_reset(OgDiffusion* diffusion) {
  diffusion->drawn = 0;
}

OG_VECTORISED static void measure(const OgDiffusion* diffusion, size_t begin, size_t end) {
  const float* power = diffusion->bins->long_power;
  float*       db    = diffusion->level_db;
  OG_INDEPENDENT
  for (size_t k = begin * OG_CELL_BINS; k < end * OG_CELL_BINS; ++k)
    db[k] = og_power_to_db(power[k] + 1e-20f);
  for (size_t cell = begin; cell < end; ++cell) {
    const float* levels = db + cell * OG_CELL_BINS;
    float        sum    = 0.0f;
    for (size_t k = 0; k < OG_CELL_BINS; ++k) sum += levels[k];
    diffusion->mean_db[cell] = sum / OG_CELL_BINS;
  }
}

static void measure_step(const OgStep* step) {
  measure(step->self, step->begin, step->end);
}

static void floor_step(const OgStep* step) {
  const OgDiffusion* diffusion = step->self;
  const uint32_t     cells     = diffusion->bins->layout->size / 2 / OG_CELL_BINS;
  for (uint32_t cell = step->begin; cell < step->end; ++cell) {
    const uint32_t first = cell - og_min_u32(cell, REACH_CELLS),
                   end   = og_min_u32(cell + REACH_CELLS + 1, cells);
    float sum            = 0.0f;
    for (uint32_t other = first; other < end; ++other) sum += diffusion->mean_db[other];
    diffusion->floor_db[cell] = sum / (float)(end - first);
  }
}

// From -0.5 to 0.5, by Wellons's integer hash: no state to carry from bin to bin.
OG_INLINE float random_turn(uint32_t number) {
  number = (number ^ (number >> 16)) * 0x7feb352dU;
  number = (number ^ (number >> 15)) * 0x846ca68bU;
  return (float)(int32_t)((number ^ (number >> 16)) >> 8) * 0x1p-24f - 0.5f;
}

OG_VECTORISED static void scatter(const OgDiffusion* diffusion, ptrdiff_t begin, ptrdiff_t end) {
  const float *  db = diffusion->level_db, *attacked = diffusion->bins->attacked;
  float *        turns = diffusion->bins->nudge, *gain = diffusion->bins->gain;
  const float    amount = diffusion->amount, diffuse_power = *diffusion->diffuse_power;
  const uint32_t drawn = diffusion->drawn;
  for (ptrdiff_t cell = begin; cell < end; ++cell) {
    const float floor_db = diffusion->floor_db[cell];
    OG_INDEPENDENT
    for (ptrdiff_t k = cell * OG_CELL_BINS; k < (cell + 1) * OG_CELL_BINS; ++k) {
      float top_db = db[k];
#pragma GCC unroll 4
      for (int away = 1; away <= LOBE_BINS; ++away)
        top_db = og_max(top_db, og_max(db[k - away], db[k + away]));
      const float noisy  = og_clamp((PARTIAL_DB - (top_db - floor_db)) / (PARTIAL_DB - NOISE_DB), 0.0f, 1.0f);
      const float spread = amount * noisy * (1.0f - attacked[k]);
      // What stays in step is the mean of the random phasors, a sinc; this is within 0.02 of its square.
      const float in_step = (1.0f - spread * spread) * (1.0f - spread * spread) * (1.0f - spread * spread);
      turns[k] += spread * random_turn(drawn + (uint32_t)k);
      gain[k] /= sqrtf(og_lerp(diffuse_power, 1.0f, in_step));
    }
  }
}

static void scatter_step(const OgStep* step) {
  scatter(step->self, step->begin, step->end);
}

void og_diffusion_scatter(OgDiffusion* diffusion, OgSteps* steps, const float* diffuse_power) {
  const OgBins* bins   = diffusion->bins;
  const float   amount = (BEGINS_AT_SPEED - (float)bins->motion.speed) / (BEGINS_AT_SPEED - FULL_AT_SPEED);
  diffusion->amount    = og_clamp(amount, 0.0f, 1.0f);
  if (amount <= 0.0f) return;

  const uint32_t cells     = bins->layout->size / 2 / OG_CELL_BINS;
  diffusion->diffuse_power = diffuse_power;
  diffusion->drawn += bins->layout->size;
  og_steps_add(steps, (OgTask){measure_step, diffusion, .count = cells, .item_ns = 8.0f});
  og_steps_add(steps, (OgTask){floor_step, diffusion, .count = cells, .item_ns = 6.0f});
  og_steps_add(steps, (OgTask){scatter_step, diffusion, .count = cells, .item_ns = 12.0f});
}
