#include "denoise/meter.h"

#include "transform/window.h"

enum { MAX_TASKS = 32, GAP_SLICES = 16 };

OgMeter* og_meter_new(OgArena* arena, OgDenoiseLayout layout, void (*plan)(void*, OgSteps*), void* owner) {
  OgMeter* meter = OG_NEW(arena, OgMeter);
  if (!meter) return NULL;
  const uint32_t length = OG_METER_WINDOWS * layout.window, hop = length / 2;
  *meter = (OgMeter){.layout = layout, .length = length, .hop = hop};

  meter->block =
      og_block_new(arena, (OgBlockSetup){layout.channels, hop, length, length, 0, MAX_TASKS, plan, owner});
  meter->dft    = og_real_dft_new(arena, 2 * layout.cells);
  meter->window = OG_ARRAY(arena, float, length);
  meter->frame  = OG_ARRAY(arena, float, 2 * layout.cells);
  meter->powers = og_powers_new(arena, layout.rows, layout.cells, 0);
  for (uint32_t c = 0; c < layout.channels; ++c)
    meter->spectrum[c] = OG_ARRAY(arena, OgComplex, layout.cells + 1);
  if (og_arena_failed(arena)) return NULL;
  og_window_fill(meter->window, 0, length, (OgWindow){OG_WINDOW_HANN, 0.0f, 0.5 * length, 0.5 * length});
  return meter;
}

static bool silent(const float* samples, uint32_t count) {
  for (uint32_t k = 0; k < count; ++k) {
    if (samples[k] != 0.0f) return false;
  }
  return true;
}

bool og_meter_has_gap(const OgMeter* meter) {
  if (og_block_silent(meter->block, meter->length / GAP_SLICES)) return true;
  const float*   left  = og_block_input(meter->block, 0, meter->length);
  const float*   right = og_block_input(meter->block, meter->layout.channels - 1, meter->length);
  const uint32_t slice = meter->length / GAP_SLICES;
  for (uint32_t at = 0; at < meter->length; at += slice) {
    if (silent(left + at, slice) && silent(right + at, slice)) return true;
  }
  return false;
}

OG_VECTORISED static void window_frame(const OgStep* step) {
  const OgMeter* meter = step->self;
  const float *  in = step->in, *window = meter->window;
  float*         frame = meter->frame;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) frame[k] = in[k] * window[k];
}

OG_VECTORISED static void take_powers(const OgStep* step) {
  const OgMeter*   meter = step->self;
  const OgComplex *left = meter->spectrum[0], *right = meter->spectrum[1];
  const OgPowers   powers = meter->powers;
  // Parseval's theorem for one side of the spectrum; 3/8 is the mean square of a Hann window.
  const float scale = 1.0f / ((float)meter->layout.cells * 0.375f * (float)meter->length);
  if (right) {
    OG_INDEPENDENT
    for (size_t k = step->begin; k < step->end; ++k) og_powers_set(&powers, k, left[k], right[k], scale);
  } else {
    OG_INDEPENDENT
    for (size_t k = step->begin; k < step->end; ++k)
      powers.row[OG_POWER_MEAN][k] = scale * og_cpower(left[k]);
  }
}

void og_meter_measure(OgMeter* meter, OgSteps* steps) {
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    const float* in = og_block_input(meter->block, c, meter->length);
    og_steps_add(steps, (OgTask){window_frame, meter, in, NULL, meter->length, 0, 0.2f});
    og_real_dft_forward(meter->dft, steps, meter->frame, meter->spectrum[c]);
  }
  og_steps_add(steps, (OgTask){take_powers, meter, .count = meter->layout.cells, .item_ns = 1.0f});
}
