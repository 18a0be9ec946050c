#include "denoise/meter.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "transform/fourier/window.h"

enum { MAX_TASKS = 52, GAP_SLICES = 16 };

static const float WANDER = 0.1f; // Real noise is never quite steady.

static OgSight new_sight(OgArena* arena, OgDenoiseLayout layout, uint32_t windows) {
  OgSight sight = {.length = windows * layout.window, .cells = windows * layout.size / 2};
  sight.dft     = og_real_dft_new(arena, 2 * sight.cells);
  sight.window  = OG_ARRAY(arena, float, sight.length);
  sight.frame   = OG_ARRAY(arena, float, 2 * sight.cells);
  sight.powers  = og_powers_new(arena, layout.rows, sight.cells, 0);
  for (uint32_t c = 0; c < layout.channels; ++c)
    sight.spectrum[c] = OG_ARRAY(arena, OgComplex, sight.cells + 1);
  const OgWindow hann = {OG_WINDOW_HANN, 0.0f, 0.5 * sight.length, 0.5 * sight.length};
  if (sight.window) og_window_fill(sight.window, 0, sight.length, hann);
  return sight;
}

OgMeter* og_meter_new(OgArena* arena, OgDenoiseLayout layout, void (*plan)(void*, OgSteps*), void* owner) {
  OgMeter* meter = OG_NEW(arena, OgMeter);
  if (!meter) return NULL;
  const uint32_t length = OG_METER_WINDOWS * layout.window, hop = length / 2;
  *meter       = (OgMeter){.layout = layout, .hop = hop};
  meter->block = og_block_new(
      arena, (OgBlockSetup){layout.channels, hop, length, length, length, MAX_TASKS, plan, owner});
  meter->full  = new_sight(arena, layout, OG_METER_WINDOWS);
  meter->brief = new_sight(arena, layout, 1);
  return og_arena_failed(arena) ? NULL : meter;
}

float og_meter_response(const OgMeter* meter, float freq_hz, uint32_t cell) {
  const OgDenoiseLayout* layout = &meter->layout;
  const float            off =
      fabsf(freq_hz / layout->cell_hz - (float)cell) * (float)layout->window / (float)layout->size;
  // The Hann window's spectrum, but for the two places where its formula is 0 / 0.
  if (off < 1e-3f) return 1.0f;
  if (fabsf(off - 1.0f) < 1e-3f) return 0.5f;
  return og_phasor(0.5f * off).im / ((float)OG_PI * off * (1.0f - off * off));
}

float og_meter_spread(float cells) {
  return sqrtf(OG_HANN_VARIANCE / cells + WANDER * WANDER);
}

bool og_meter_has_gap(const OgMeter* meter) {
  if (og_block_silent(meter->block, meter->full.length / GAP_SLICES)) return true;
  const float*   left  = og_block_input(meter->block, 0, meter->full.length);
  const float*   right = og_block_input(meter->block, meter->layout.channels - 1, meter->full.length);
  const uint32_t slice = meter->full.length / GAP_SLICES;
  for (uint32_t at = 0; at < meter->full.length; at += slice) {
    if (og_silent(left + at, slice) && og_silent(right + at, slice)) return true;
  }
  return false;
}

static void window_frame(const OgStep* step) {
  const OgSight* sight = step->self;
  const uint32_t at    = step->begin;
  og_multiply(sight->frame + at, (const float*)step->in + at, sight->window + at, step->end - at);
}

OG_VECTORISED static void take_powers(const OgStep* step) {
  const OgSight*   sight = step->self;
  const OgComplex *left = sight->spectrum[0], *right = sight->spectrum[1];
  const OgPowers   powers = sight->powers;
  // Parseval's theorem for one side of the spectrum; 3/8 is the mean square of a Hann window.
  const float scale = 1.0f / ((float)sight->cells * 0.375f * (float)sight->length);
  if (right) {
    OG_INDEPENDENT
    for (size_t k = step->begin; k < step->end; ++k) og_powers_set(&powers, k, left[k], right[k], scale);
  } else {
    OG_INDEPENDENT
    for (size_t k = step->begin; k < step->end; ++k)
      powers.row[OG_POWER_MEAN][k] = scale * og_cpower(left[k]);
  }
}

void og_meter_measure(const OgMeter* meter, OgSteps* steps, OgSight* sight) {
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    const float* in = og_block_input(meter->block, c, sight->length);
    og_steps_add(steps, (OgTask){window_frame, sight, in, NULL, sight->length, 0, 0.2f});
    og_real_dft_forward(sight->dft, steps, sight->frame, sight->spectrum[c]);
  }
  og_steps_add(steps, (OgTask){take_powers, sight, .count = sight->cells, .item_ns = 1.0f});
}
