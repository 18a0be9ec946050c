#include "effect/spectrum_tap.h"

#include "base/fast_math.h"
#include "block/block.h"
#include "transform/fft/fft.h"
#include "transform/fourier/window.h"

static const double WINDOW_SECONDS = 0.085; // Bins 12 Hz apart: bass notes are told apart, and it keeps up.
static const double HOP_SECONDS    = 1.0 / 30.0;
static const float  FLOOR_DB       = -160.0f;

struct OgSpectrumTap {
  OgDisplays* displays;
  uint32_t    display, size, hop;
  bool        running;
  OgBlock*    block;
  OgFft*      fft;
  float*      window;
  OgComplex * frame, *spectrum;
  float       edges[OG_SPECTRUM_POINTS + 1]; ///< The bins between which each point lies.
};

static void window_frame(const OgStep* step) {
  const OgSpectrumTap* tap   = step->self;
  const float*         left  = og_block_input(tap->block, 0, tap->size);
  const float*         right = og_block_input(tap->block, 1, tap->size);
  for (uint32_t k = step->begin; k < step->end; ++k) {
    tap->frame[k] = (OgComplex){left[k] * tap->window[k], right[k] * tap->window[k]};
  }
}

// The mean of the pair's two powers, scaled for a Hann window so that a full-scale sine gives 1.
static float bin_power(const OgSpectrumTap* tap, uint32_t bin) {
  if (bin == 0 || bin >= tap->size / 2) return 0.0f;
  const float scale = 2.0f / (float)tap->size;
  return scale * scale * (og_cpower(tap->spectrum[bin]) + og_cpower(tap->spectrum[tap->size - bin]));
}

// Where points are further apart than bins each takes its strongest, so that no peak is lost.
static void draw_points(const OgStep* step) {
  OgSpectrumTap* tap    = step->self;
  float*         levels = og_display_draft(tap->displays, tap->display);
  for (uint32_t point = step->begin; point < step->end; ++point) {
    const float    middle = 0.5f * (tap->edges[point] + tap->edges[point + 1]);
    const uint32_t below  = (uint32_t)middle;
    float          power  = og_lerp(bin_power(tap, below), bin_power(tap, below + 1), middle - (float)below);
    for (uint32_t bin = (uint32_t)tap->edges[point] + 1; bin <= (uint32_t)tap->edges[point + 1]; ++bin) {
      power = og_max(power, bin_power(tap, bin));
    }
    levels[point] = og_max(og_power_to_db(power), FLOOR_DB);
  }
  if (step->end == OG_SPECTRUM_POINTS) og_display_publish(tap->displays, tap->display, OG_SPECTRUM_POINTS);
}

static void plan(void* owner, OgSteps* steps) {
  OgSpectrumTap* tap = owner;
  og_steps_add(steps, (OgTask){window_frame, tap, .count = tap->size, .item_ns = 0.5f});
  og_fft_run(tap->fft, steps, OG_FORWARD, tap->frame, tap->spectrum);
  og_steps_add(steps, (OgTask){draw_points, tap, .count = OG_SPECTRUM_POINTS, .item_ns = 30.0f});
}

OgSpectrumTap* og_spectrum_tap_new(OgArena* arena, double rate_hz, OgDisplays* displays, uint32_t display) {
  OgSpectrumTap* tap = OG_NEW(arena, OgSpectrumTap);
  if (!tap) return NULL;
  const uint32_t size = og_fft_good_size(og_frames(WINDOW_SECONDS, rate_hz));
  *tap                = (OgSpectrumTap){.displays = displays, .display = display, .size = size};

  tap->hop      = og_frames(HOP_SECONDS, rate_hz);
  tap->block    = og_block_new(arena, (OgBlockSetup){2, tap->hop, size, size, 0, 4, plan, tap});
  tap->fft      = og_fft_new(arena, size);
  tap->window   = OG_ARRAY(arena, float, size);
  tap->frame    = OG_ARRAY(arena, OgComplex, size);
  tap->spectrum = OG_ARRAY(arena, OgComplex, size);
  if (og_arena_failed(arena)) return NULL;

  og_window_fill(tap->window, 0, size, (OgWindow){OG_WINDOW_HANN, 0.0f, 0.5 * size, 0.5 * size});
  for (int edge = 0; edge <= OG_SPECTRUM_POINTS; ++edge) {
    tap->edges[edge] = (float)(og_spectrum_hz(edge - 0.5) * size / rate_hz);
  }
  return tap;
}

void og_spectrum_tap_feed(OgSpectrumTap* tap, const float* const* in, uint32_t channels, uint32_t frames) {
  const bool watched = og_display_watched(tap->displays, tap->display);
  if (watched && !tap->running) og_block_reset(tap->block, tap->hop);
  tap->running = watched;
  if (watched) og_block_process(tap->block, (const float* const[]){in[0], in[channels > 1]}, NULL, frames);
}
