#include "eq/listener.h"

#include "block/block.h"
#include "transform/fft/fft.h"
#include "transform/fourier/real_pair.h"
#include "transform/fourier/window.h"

enum { HOPS_A_WINDOW = 3 }; // At that overlap a Hann window's power adds up to a constant.

static const float SILENT_POWER = 1e-10f; // -100 dBFS: the dither of 16 bits is just above it.

struct OgEqListener {
  OgEqHeard* heard;
  void*      owner;
  uint32_t   size, hop;
  OgBlock*   block;
  OgFft*     fft;
  float*     window;
  OgComplex *frame, *spectrum;
  float      edges[OG_SPECTRUM_POINTS + 1]; ///< Of the points, counted in bins: bin k spans k to k + 1.
  OgEqPowers powers;
  float      total;
};

static void window_frame(const OgStep* step) {
  const OgEqListener* listener = step->self;
  const float*        left     = og_block_input(listener->block, 0, listener->size);
  const float*        right    = og_block_input(listener->block, 1, listener->size);
  for (size_t k = step->begin; k < step->end; ++k)
    listener->frame[k] = og_cscale((OgComplex){left[k], right[k]}, listener->window[k]);
}

static void sum_bins(const OgStep* step) {
  OgEqListener*  listener = step->self;
  const uint32_t size     = listener->size;
  const float    scale    = 16.0f / 3.0f / ((float)size * (float)size);
  for (uint32_t point = step->begin; point < step->end; ++point) {
    const float low = listener->edges[point], high = listener->edges[point + 1];
    float       left = 0, right = 0, common = 0;
    for (uint32_t bin = (uint32_t)low; (float)bin < high; ++bin) {
      const OgBinPair pair  = og_pair_split(listener->spectrum[bin], listener->spectrum[size - bin]);
      const float     share = scale * (og_min(high, (float)bin + 1) - og_max(low, (float)bin));
      left += share * og_cpower(pair.a);
      right += share * og_cpower(pair.b);
      common += share * og_cmul_conj(pair.a, pair.b).re;
    }
    listener->powers.left[point]   = left;
    listener->powers.right[point]  = right;
    listener->powers.common[point] = common;
    listener->total += 0.5f * (left + right);
  }
}

static void plan(void* owner, OgSteps* steps) {
  OgEqListener* listener = owner;
  if (listener->total > SILENT_POWER) listener->heard(listener->owner, &listener->powers);
  listener->total = 0;
  if (og_block_silent(listener->block, listener->size)) return;
  const float point_ns = 2.0f * listener->edges[OG_SPECTRUM_POINTS] / OG_SPECTRUM_POINTS;
  og_steps_add(steps, (OgTask){window_frame, listener, .count = listener->size, .item_ns = 0.5f});
  og_fft_run(listener->fft, steps, OG_FORWARD, listener->frame, listener->spectrum);
  og_steps_add(steps, (OgTask){sum_bins, listener, NULL, NULL, OG_SPECTRUM_POINTS, 4, point_ns});
}

OgEqListener* og_eq_listener_new(OgArena* arena, double rate_hz, OgEqHeard* heard, void* owner) {
  OgEqListener* listener = OG_NEW(arena, OgEqListener);
  if (!listener) return NULL;
  const uint32_t hop  = og_frames(OG_EQ_LISTENER_HOP_SECONDS, rate_hz);
  const uint32_t size = og_fft_good_size(HOPS_A_WINDOW * hop);
  *listener           = (OgEqListener){heard, owner, size, hop};
  listener->block     = og_block_new(arena, (OgBlockSetup){2, hop, size, size, 0, 8, plan, listener});
  listener->fft       = og_fft_new(arena, size);
  listener->window    = OG_ARRAY(arena, float, size);
  listener->frame     = OG_ARRAY(arena, OgComplex, size);
  listener->spectrum  = OG_ARRAY(arena, OgComplex, size);
  if (og_arena_failed(arena)) return NULL;

  og_window_fill(listener->window, 0, size, (OgWindow){OG_WINDOW_HANN, 0.0f, 0.5 * size, 0.5 * size});
  for (int edge = 0; edge <= OG_SPECTRUM_POINTS; ++edge)
    listener->edges[edge] = (float)(fmin(og_spectrum_hz(edge - 0.5) / rate_hz, 0.5) * size + 0.5);
  return listener;
}

void og_eq_listener_reset(OgEqListener* listener) {
  og_block_reset(listener->block, listener->hop);
  listener->total = 0;
}

uint32_t og_eq_listener_frames_left(const OgEqListener* listener) {
  return og_block_frames_left(listener->block);
}

void og_eq_listener_feed(OgEqListener* listener, const float* const* in, uint32_t channels, uint32_t frames) {
  og_block_process(listener->block, (const float* const[]){in[0], in[channels > 1]}, NULL, frames);
}
