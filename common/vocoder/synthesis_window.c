#include "vocoder/synthesis_window.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "transform/fourier/window.h"

OgSynthesisWindow* og_synthesis_window_new(OgArena* arena, uint32_t longest) {
  OgSynthesisWindow* window = OG_NEW(arena, OgSynthesisWindow);
  if (!window) return NULL;
  window->values       = OG_ARRAY(arena, float, longest);
  window->long_window  = OG_ARRAY(arena, float, longest);
  window->short_window = OG_ARRAY(arena, float, longest);
  return og_arena_failed(arena) ? NULL : window;
}

static void fill_step(const OgStep* step) {
  const OgSynthesisWindow* window = step->self;
  const OgVocoderLayout*   layout = window->layout;
  const double             centre = 0.5 * window->length, scale = 0.5 / window->pitch;
  og_window_fill(window->values, step->begin, step->end, (OgWindow){OG_WINDOW_HANN, 0.0f, centre, centre});
  og_window_fill(window->long_window, step->begin, step->end,
                 (OgWindow){OG_WINDOW_KAISER_TO_ZERO, layout->beta, centre, scale * layout->size});
  og_window_fill(window->short_window, step->begin, step->end,
                 (OgWindow){OG_WINDOW_KAISER_TO_ZERO, layout->beta, centre, scale * layout->short_window});
}

// Samples a hop apart are the ones that meet in the output.
static void normalise_step(const OgStep* step) {
  const OgSynthesisWindow* window = step->self;
  const uint32_t           hop    = window->layout->hop;
  for (uint32_t first = step->begin; first < step->end; ++first) {
    float sum = 0.0f;
    for (uint32_t k = first; k < window->length; k += hop) sum += window->values[k] * window->long_window[k];
    const float scale = 1.0f / sum;
    for (uint32_t k = first; k < window->length; k += hop) window->values[k] *= scale;
  }
}

static void measure_step(const OgStep* step) {
  OgSynthesisWindow* window = step->self;
  const float        hop    = (float)window->layout->hop;
  // The mean square of a Kaiser window, from the Gaussian that it resembles.
  const float mean_square = 0.5f * sqrtf((float)OG_PI / window->layout->beta);
  const float lengths     = (float)window->layout->short_window / (float)window->layout->size;
  const float gain        = hop / og_sum_products(window->values, window->short_window, window->length);
  const float left   = mean_square * og_sum_products(window->values, window->values, window->length) / hop;
  window->short_gain = gain;
  window->diffuse    = (OgDiffusePower){left, left * gain * gain * lengths,
                                        left * gain * lengths * sqrtf(2.0f / (1.0f + lengths * lengths))};
  window->tuned      = true;
}

static uint32_t length_at(const OgVocoderLayout* layout, double pitch) {
  // Below 1, a full-length window would average frames so far apart that noise cancels and loses level.
  const double wanted = fmax(layout->synthesis * pitch, 3.0 * layout->hop);
  // Above 1, it must not run into the next period of the input's DFT.
  return 2 * (uint32_t)(0.5 * fmin(fmin(wanted, layout->synthesis), layout->size / pitch));
}

void og_synthesis_window_tune(OgSynthesisWindow* window, OgSteps* steps, const OgVocoderLayout* layout,
                              double pitch) {
  if (window->tuned && window->layout == layout && window->pitch == pitch) return;
  window->tuned       = false;
  window->layout      = layout;
  window->pitch       = pitch;
  window->length      = length_at(layout, pitch);
  const float overlap = (float)window->length / (float)layout->hop;
  og_steps_add(steps, (OgTask){fill_step, window, .count = window->length, .item_ns = 3 * OG_WINDOW_NS});
  og_steps_add(steps, (OgTask){normalise_step, window, .count = layout->hop, .item_ns = 1.5f * overlap});
  og_steps_add(steps, (OgTask){measure_step, window, .count = 1, .item_ns = 0.4f * (float)window->length});
}
