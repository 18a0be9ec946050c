#include "analyzer/taper.h"

#include "base/numbers.h"

static const float KAISER_BETA = 16.0f; // Side lobes at -122 dB.

static const OgLineShape LINE_SHAPES[] = {
    [OG_WINDOW_RECTANGULAR] = {1.0f, 1.53f, 1.00f, 4.8e-2f, 4.0f, 0.23f},
    [OG_WINDOW_HANN]        = {2.0f, 2.43f, 1.50f, 7.2e-4f, 3.0f, 0.16f},
    [OG_WINDOW_FLAT_TOP]    = {5.0f, 5.20f, 3.77f, 5.0e-10f, 2.0f, 0.0f},
    [OG_WINDOW_KAISER]      = {5.2f, 3.72f, 2.30f, 6.2e-13f, 2.0f, 0.16f},
};

const OgLineShape* og_line_shape(OgWindowShape shape) {
  return &LINE_SHAPES[shape];
}

OgTaper* og_taper_new(OgArena* arena, uint32_t max_size) {
  OgTaper* taper = OG_NEW(arena, OgTaper);
  if (taper) taper->values = OG_ARRAY(arena, float, max_size);
  return og_arena_failed(arena) ? NULL : taper;
}

// 1 - t^8, with which a frequency scatters 8% more than the Cramér-Rao bound.
OG_VECTORISED static void fill_plateau(float* values, int32_t begin, int32_t end, OgWindow window) {
  for (int32_t k = begin; k < end; ++k) {
    const float t = (float)((k - window.centre) / window.half_width), fourth = t * t * t * t;
    values[k] = 1.0f - fourth * fourth;
  }
}

OG_VECTORISED static double total(const float* values, size_t count) {
  double sum = 0.0;
  OG_SUMS(sum)
  for (size_t k = 0; k < count; ++k) sum += (double)values[k];
  return sum;
}

static void fill(const OgStep* step) {
  OgTaper* taper  = step->self;
  OgWindow window = {.beta = KAISER_BETA, .centre = 0.5 * (taper->size - 1), .half_width = 0.5 * taper->size};
  if (taper->shape == OG_TAPER_PLATEAU) {
    fill_plateau(taper->values, (int32_t)step->begin, (int32_t)step->end, window);
  } else {
    window.shape = (OgWindowShape)taper->shape;
    og_window_fill(taper->values, step->begin, step->end, window);
  }
  taper->sum += total(taper->values + step->begin, step->end - step->begin);
  taper->filled = step->end == taper->size;
}

void og_taper_retune(OgTaper* taper, OgSteps* steps, uint32_t size, int shape) {
  if (taper->filled && size == taper->size && shape == taper->shape) return;
  *taper = (OgTaper){.values = taper->values, .size = size, .shape = shape};
  og_steps_add(steps, (OgTask){fill, taper, .count = size, .item_ns = OG_WINDOW_NS});
}
