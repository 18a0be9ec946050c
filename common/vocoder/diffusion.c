#include "vocoder/diffusion.h"

#include "base/fast_math.h"

// Fresh phases set in below the first speed and are complete at the second: for noise, and for all but
// partials.
static const float NOISE_BEGINS_AT = 0.9f, NOISE_FULL_AT = 0.55f;
static const float REST_BEGINS_AT = 0.4f, REST_FULL_AT = 0.1f;

// The mean power over the mean of the decibels, in cells as wide as these, is 2.2 dB in noise.
static const float SMOOTH_DB = 2.4f, ROUGH_DB = 2.6f;

// The noise's share of the power. Fresh phases blur its detail, which is too dear while it is buried in a
// mix.
static const float BURIED_DB = -18.0f, EXPOSED_DB = -12.0f;

// Above the mean level nearby: one bin of noise in a hundred reaches the first, and none the second.
static const float NOISE_DB = 9.0f, PARTIAL_DB = 14.0f;

// A chance peak in noise lasts as much longer as the sound does, and would ring. This share of it is taken
// off.
static const float LEVELLING = 0.4f, MOST_LEVELLED_DB = 20.0f;

static const float MEMORY_SECONDS = 0.1f;

enum { FLOOR_CELLS = 4, ROUGHNESS_CELLS = 16, LOBE_BINS = 3 };

struct OgDiffusion {
  OgBins*                  bins;
  const OgSynthesisWindow* window;
  float*                   level_db;
  float *  mean_db, *power, *excess_db, *floor_db, *roughness_db, *noisiness; ///< For each cell.
  float    noise, heard;                                                      ///< Powers, of late.
  float    fresh;                     ///< This frame's share in what is of late.
  float    noise_amount, rest_amount; ///< From the speed.
  uint32_t drawn;                     ///< Random numbers so far.
};

OgDiffusion* og_diffusion_new(OgArena* arena, OgBins* bins, uint32_t size) {
  OgDiffusion* diffusion = OG_NEW(arena, OgDiffusion);
  if (!diffusion) return NULL;
  float** const cells[] = {&diffusion->mean_db,  &diffusion->power,        &diffusion->excess_db,
                           &diffusion->floor_db, &diffusion->roughness_db, &diffusion->noisiness};
  for (size_t i = 0; i < OG_COUNT(cells); ++i) *cells[i] = OG_ARRAY(arena, float, size / 2 / OG_CELL_BINS);
  diffusion->bins     = bins;
  diffusion->level_db = og_bin_array(arena, size);
  return og_arena_failed(arena) ? NULL : diffusion;
}

void og_diffusion_reset(OgDiffusion* diffusion) {
  diffusion->drawn        = 0;
  diffusion->noise_amount = 0.0f;
}

OG_VECTORISED static void measure(const OgDiffusion* diffusion, ptrdiff_t begin, ptrdiff_t end) {
  const float* power = diffusion->bins->long_power;
  float*       db    = diffusion->level_db;
  OG_INDEPENDENT
  for (ptrdiff_t k = begin * OG_CELL_BINS; k < end * OG_CELL_BINS; ++k)
    db[k] = og_power_to_db(power[k] + 1e-20f);
  for (ptrdiff_t cell = begin; cell < end; ++cell) {
    float sum_db = 0.0f, sum = 1e-20f;
    OG_SUMS(sum_db, sum)
    for (ptrdiff_t k = cell * OG_CELL_BINS; k < (cell + 1) * OG_CELL_BINS; ++k) {
      sum_db += db[k];
      sum += power[k - OG_CELL_BINS / 2] + power[k + OG_CELL_BINS / 2];
    }
    diffusion->mean_db[cell] = sum_db / OG_CELL_BINS;
    diffusion->power[cell]   = sum / (2 * OG_CELL_BINS);
  }
  OG_INDEPENDENT
  for (ptrdiff_t cell = begin; cell < end; ++cell) {
    diffusion->excess_db[cell] = og_power_to_db(diffusion->power[cell]) - diffusion->mean_db[cell];
  }
}

static void measure_step(const OgStep* step) {
  measure(step->self, step->begin, step->end);
}

// Of the values up to `reach` cells away, by a running sum.
static void mean_around(float* restrict means, const float* values, uint32_t count, uint32_t reach) {
  float sum = 0.0f;
  for (uint32_t cell = 0; cell < og_min_u32(reach, count); ++cell) sum += values[cell];
  for (uint32_t cell = 0; cell < count; ++cell) {
    sum += (cell + reach < count ? values[cell + reach] : 0.0f) -
           (cell > reach ? values[cell - reach - 1] : 0.0f);
    means[cell] = sum / (float)(og_min_u32(cell, reach) + og_min_u32(count - cell, reach + 1));
  }
}

OG_VECTORISED static void find_noise(OgDiffusion* diffusion, size_t cells) {
  const float *power = diffusion->power, fresh = diffusion->fresh;
  float *      roughness_db = diffusion->roughness_db, *noisiness = diffusion->noisiness;
  float        noise = 0.0f, heard = 0.0f;
  OG_SUMS(noise, heard)
  for (size_t cell = 0; cell < cells; ++cell) {
    roughness_db[cell] = (1.0f - fresh) * roughness_db[cell] + fresh * noisiness[cell];
    noisiness[cell]    = og_ramp(roughness_db[cell], ROUGH_DB, SMOOTH_DB);
    noise += power[cell] * noisiness[cell];
    heard += power[cell];
  }
  diffusion->noise += fresh * noise;
  diffusion->heard += fresh * heard;
}

static void survey_step(const OgStep* step) {
  OgDiffusion* diffusion = step->self;
  mean_around(diffusion->floor_db, diffusion->mean_db, step->end, FLOOR_CELLS);
  mean_around(diffusion->noisiness, diffusion->excess_db, step->end,
              ROUGHNESS_CELLS); // This frame's roughness.
  find_noise(diffusion, step->end);
}

// From -0.5 to 0.5, by Wellons's integer hash: no state to carry from bin to bin.
OG_INLINE float random_turn(uint32_t number) {
  number = (number ^ (number >> 16)) * 0x7feb352dU;
  number = (number ^ (number >> 15)) * 0x846ca68bU;
  return (float)(int32_t)((number ^ (number >> 16)) >> 8) * 0x1p-24f - 0.5f;
}

OG_VECTORISED static void scatter(const OgDiffusion* diffusion, ptrdiff_t begin, ptrdiff_t end,
                                  float noise_amount) {
  const float *db = diffusion->level_db, *attacked = diffusion->bins->attacked,
              *shortness     = diffusion->bins->shortness;
  float *              turns = diffusion->bins->nudge, *gain = diffusion->bins->gain;
  const OgDiffusePower left  = diffusion->window->diffuse;
  const uint32_t       drawn = diffusion->drawn;
  for (ptrdiff_t cell = begin; cell < end; ++cell) {
    const float amount = og_max(diffusion->rest_amount, noise_amount * diffusion->noisiness[cell]);
    if (amount == 0.0f) continue;
    const float floor_db  = diffusion->floor_db[cell],
                level_db  = diffusion->mean_db[cell] + diffusion->excess_db[cell];
    const float levelling = LEVELLING * diffusion->noisiness[cell] / OG_DB_PER_DOUBLING;
    OG_INDEPENDENT
    for (ptrdiff_t k = cell * OG_CELL_BINS; k < (cell + 1) * OG_CELL_BINS; ++k) {
      float top_db = db[k];
#pragma GCC unroll 4
      for (int away = 1; away <= LOBE_BINS; ++away)
        top_db = og_max(top_db, og_max(db[k - away], db[k + away]));
      const float spread = amount * og_ramp(top_db - floor_db, PARTIAL_DB, NOISE_DB) * (1.0f - attacked[k]);
      // What stays in step is the mean of the random phasors, a sinc; this is within 0.02 of its square.
      const float in_step  = (1.0f - spread * spread) * (1.0f - spread * spread) * (1.0f - spread * spread);
      const float below_db = og_clamp(level_db - db[k], -MOST_LEVELLED_DB, MOST_LEVELLED_DB);
      turns[k] += spread * random_turn(drawn + (uint32_t)k);
      gain[k] *= og_exp2(levelling * spread * below_db) /
                 sqrtf(og_lerp(og_diffuse_power(left, shortness[k]), 1.0f, in_step));
    }
  }
}

// Scattering spreads a frame's sound over its whole length, so it waits while there is an attack in it.
static void scatter_step(const OgStep* step) {
  const OgDiffusion* diffusion = step->self;
  const float        share_db  = og_power_to_db((diffusion->noise + 1e-30f) / (diffusion->heard + 1e-20f));
  const float exposed = diffusion->bins->holds_attack ? 0.0f : og_ramp(share_db, BURIED_DB, EXPOSED_DB);
  scatter(diffusion, step->begin, step->end, diffusion->noise_amount * exposed);
}

void og_diffusion_scatter(OgDiffusion* diffusion, OgSteps* steps, const OgSynthesisWindow* window) {
  const OgBins* bins      = diffusion->bins;
  const bool    afresh    = bins->motion.jumped || diffusion->noise_amount == 0.0f;
  diffusion->noise_amount = og_ramp((float)bins->motion.speed, NOISE_BEGINS_AT, NOISE_FULL_AT);
  diffusion->rest_amount  = og_ramp((float)bins->motion.speed, REST_BEGINS_AT, REST_FULL_AT);
  if (diffusion->noise_amount == 0.0f) return;

  const float kept = afresh ? 0.0f : og_bins_kept(bins, MEMORY_SECONDS);
  diffusion->fresh = 1.0f - kept;
  diffusion->noise *= kept;
  diffusion->heard *= kept;
  diffusion->window = window;
  diffusion->drawn += bins->layout->size;
  const uint32_t cells = bins->layout->size / 2 / OG_CELL_BINS;
  og_steps_add(steps, (OgTask){measure_step, diffusion, .count = cells, .item_ns = 8.0f});
  og_steps_add(steps, (OgTask){survey_step, diffusion, .count = cells, .grain = cells, .item_ns = 4.0f});
  og_steps_add(steps, (OgTask){scatter_step, diffusion, .count = cells, .item_ns = 14.0f});
}
