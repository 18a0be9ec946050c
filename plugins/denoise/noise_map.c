// The cells are first shared out between the nearest two bins, and then spread by the window's power
// response.
#include "denoise/noise_map.h"

#include "base/fast_math.h"

enum { REACH = 16 }; // Bins. The window's response has fallen by 48 dB this far out.

struct OgNoiseMap {
  uint32_t rows, bins, stride; ///< `stride` cells to a bin.
  float    kernel[REACH + 1];
  OgPowers pooled, out;
};

// The window is symmetric, so its spectrum about its centre is a sum of cosines.
OG_VECTORISED static float response(const float* window, int32_t length, float turns_per_sample) {
  const float centre = 0.5f * (float)(length - 1);
  float       sum    = 0.0f;
  OG_SUMS(sum)
  for (int32_t k = 0; k < length; ++k)
    sum += window[k] * og_phasor(((float)k - centre) * turns_per_sample).re;
  return sum * sum;
}

OgNoiseMap* og_noise_map_new(OgArena* arena, OgDenoiseLayout layout, const float* window, uint32_t length,
                             uint32_t bins, OgPowers out) {
  OgNoiseMap* map = OG_NEW(arena, OgNoiseMap);
  if (!map) return NULL;
  *map        = (OgNoiseMap){.rows = layout.rows, .bins = bins, .stride = layout.cells / bins, .out = out};
  map->pooled = og_powers_new(arena, layout.rows, bins, REACH);
  for (uint32_t j = 0; j <= REACH; ++j) {
    // Halved, because half of a cell's power lies at the negative frequency.
    map->kernel[j] = 0.5f * response(window, (int32_t)length, 0.5f * (float)j / (float)bins);
  }
  return og_arena_failed(arena) ? NULL : map;
}

OG_INLINE void pool_row(float* restrict pooled, const float* cells, ptrdiff_t begin, ptrdiff_t end,
                        ptrdiff_t stride) {
  for (ptrdiff_t bin = begin; bin < end; ++bin) {
    const float* centre = cells + bin * stride;
    float        sum    = centre[0];
    for (ptrdiff_t j = 1; j < stride; ++j)
      sum += (1.0f - (float)j / (float)stride) * (centre[j] + centre[-j]);
    pooled[bin] = sum;
  }
}

OG_VECTORISED static void pool(const OgStep* step) {
  const OgNoiseMap* map   = step->self;
  const OgPowers*   noise = step->in;
  const ptrdiff_t   begin = og_max_u32(step->begin, 1);
  for (uint32_t i = 0; i < map->rows; ++i) {
    // A stride that is a constant lets the loop be unrolled.
    switch (map->stride) {
    case 2: pool_row(map->pooled.row[i], noise->row[i], begin, step->end, 2); break;
    case 8: pool_row(map->pooled.row[i], noise->row[i], begin, step->end, 8); break;
    default: pool_row(map->pooled.row[i], noise->row[i], begin, step->end, map->stride);
    }
  }
}

// Near either end the window also reaches the spectrum's mirror image, which is its conjugate.
static void mirror(const OgStep* step) {
  const OgNoiseMap* map = step->self;
  for (uint32_t i = 0; i < map->rows; ++i) {
    const float* cells = ((const OgPowers*)step->in)->row[i];
    const float  sign  = i == OG_POWER_QUADRATURE ? -1.0f : 1.0f;
    float *      first = map->pooled.row[i], *last = first + map->bins - 1;
    float        lowest = 0.0f;
    for (uint32_t j = 0; j < map->stride; ++j) lowest += (1.0f - (float)j / (float)map->stride) * cells[j];
    first[0] = lowest + sign * lowest;
    for (ptrdiff_t j = 1; j <= REACH; ++j) {
      first[-j] = sign * first[j];
      last[j]   = sign * last[1 - j];
    }
  }
}

OG_VECTORISED static void spread(const OgStep* step) {
  const OgNoiseMap map = *(const OgNoiseMap*)step->self;
  for (uint32_t i = 0; i < map.rows; ++i) {
    const float* pooled = map.pooled.row[i];
    float*       out    = map.out.row[i];
    OG_INDEPENDENT
    for (ptrdiff_t bin = step->begin; bin < (ptrdiff_t)step->end; ++bin) {
      float sum = map.kernel[0] * pooled[bin];
#pragma GCC unroll 16
      for (ptrdiff_t j = 1; j <= REACH; ++j) sum += map.kernel[j] * (pooled[bin - j] + pooled[bin + j]);
      out[bin] = sum;
    }
  }
}

void og_noise_map_run(OgNoiseMap* map, OgSteps* steps, const OgPowers* noise) {
  const float rows = (float)map->rows;
  og_steps_add(steps, (OgTask){pool, map, noise, NULL, map->bins, 0, 0.3f * rows * (float)map->stride});
  og_steps_add(steps, (OgTask){mirror, map, noise, NULL, 1, 0, 100.0f});
  og_steps_add(steps, (OgTask){spread, map, .count = map->bins, .item_ns = 1.2f * rows});
}
