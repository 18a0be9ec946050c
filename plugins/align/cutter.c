#include "align/cutter.h"

#include "base/numbers.h"
#include "transform/fourier/window.h"

// Frames within 5 dB of the loudest count about alike, so one knock cannot outweigh a take. Quieter ones
// hold bleed and hiss, and count for little until they have lasted a minute or more.
static const float LEVEL_KEEP  = 0.99f; // In each frame.
static const float PAUSE_SHARE = 0.3f;

OgCutter og_cutter_new(OgArena* arena, uint32_t size, uint32_t bins) {
  OgCutter cutter = {size, bins, og_real_dft_new(arena, size)};
  cutter.frame    = OG_ARRAY(arena, float, size);
  cutter.window   = OG_ARRAY(arena, float, size);
  if (cutter.window)
    og_window_fill(cutter.window, 0, size, (OgWindow){OG_WINDOW_HANN, 0.0f, 0.5 * size, 0.5 * size});
  return cutter;
}

OgCut og_cut_new(OgArena* arena, uint32_t max_size) {
  return (OgCut){.spectrum = OG_ARRAY(arena, OgComplex, max_size / 2 + 1)};
}

// Returns the energy of the product.
OG_VECTORISED static float multiply(float* restrict out, const float* samples, const float* window,
                                    size_t count) {
  float energy = 0.0f;
  OG_SUMS(energy)
  for (size_t k = 0; k < count; ++k) {
    out[k] = samples[k] * window[k];
    energy += out[k] * out[k];
  }
  return energy;
}

// Turning the frame round by the offset does what a ramp of phase would do to its spectrum, at no cost.
static void window_frame(const OgStep* step) {
  OgCut*          cut     = step->self;
  const OgCutter* cutter  = cut->cutter;
  const float*    samples = step->in;
  if (step->begin == 0) cut->energy = 0.0f;
  for (uint32_t k = step->begin, run = 0; k < step->end; k += run) {
    const uint32_t from = (k + cut->wrap) % cutter->size;
    run                 = og_min_u32(step->end - k, cutter->size - from);
    cut->energy += multiply(cutter->frame + k, samples + from, cutter->window + from, run);
  }
  if (step->end < cutter->size) return;
  cut->level = og_max(cut->energy, LEVEL_KEEP * cut->level);
  cut->scale = 1.0f / sqrtf(cut->energy + PAUSE_SHARE * cut->level + 1e-20f);
}

void og_cut_list(OgCut* cut, OgSteps* steps, const OgCutter* cutter, const float* samples, int32_t offset) {
  cut->cutter = cutter;
  cut->wrap   = (uint32_t)((int32_t)cutter->size - offset) % cutter->size;
  og_steps_add(steps, (OgTask){window_frame, cut, samples, .count = cutter->size, .item_ns = 0.15f});
  og_real_dft_forward(cutter->dft, steps, cutter->frame, cut->spectrum);
}
