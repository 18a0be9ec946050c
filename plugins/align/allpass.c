#include "align/allpass.h"

#include "base/fast_math.h"
#include "block/block.h"
#include "transform/fourier/real_dft.h"

// With the longest range, these leave the latency under the quarter of a second that the plugin declares.
static const double HOP_SECONDS = 0.004, REACH_SECONDS = 0.038;
static const float  TAPER_SHARE = 0.15f; // Of the reach, at each end of the kernel.
// A real filter can only keep or invert half the rate, so the curve bends to that over the last of the band.
static const float BEND_SHARE = 0.08f;
enum { FADE_HOPS = 10, TASKS_A_CHANNEL = 40 };

struct OgAllPass {
  const OgCurve* wanted;
  OgCurve        curve; ///< Of the newer kernel.
  uint32_t       channels, hop, reach, size, bins;
  OgBlock*       block;
  OgRealDft*     dft;
  float*         places;            ///< Of each bin, among the knots.
  OgComplex *    kernel, *previous; ///< Spectra.
  OgComplex *    spectrum, *product;
  float *        frame, *faded;
  uint32_t       fade_left; ///< Hops, the one in hand included.
  uint32_t       emitted;   ///< Channels of the hop in hand.
  bool           designed;
};

static void plan(void* owner, OgSteps* steps);

uint32_t og_all_pass_latency(double rate_hz) {
  return 2 * og_frames(HOP_SECONDS, rate_hz) + og_frames(REACH_SECONDS, rate_hz);
}

OgAllPass* og_all_pass_new(OgArena* arena, double rate_hz, uint32_t channels, const OgCurve* curve) {
  OgAllPass* f = OG_NEW(arena, OgAllPass);
  if (!f) return NULL;
  const uint32_t hop = og_frames(HOP_SECONDS, rate_hz), reach = og_frames(REACH_SECONDS, rate_hz);
  const uint32_t size = 2 * og_fft_good_size(reach + (hop + 1) / 2), bins = size / 2 + 1;
  *f = (OgAllPass){
      .wanted = curve, .channels = channels, .hop = hop, .reach = reach, .size = size, .bins = bins};
  f->block = og_block_new(
      arena, (OgBlockSetup){channels, hop, size, size, hop, TASKS_A_CHANNEL * (channels + 1), plan, f});
  f->dft      = og_real_dft_new(arena, size);
  f->places   = OG_ARRAY(arena, float, bins);
  f->kernel   = OG_ARRAY(arena, OgComplex, bins);
  f->previous = OG_ARRAY(arena, OgComplex, bins);
  f->spectrum = OG_ARRAY(arena, OgComplex, bins);
  f->product  = OG_ARRAY(arena, OgComplex, bins);
  f->frame    = OG_ARRAY(arena, float, size);
  f->faded    = OG_ARRAY(arena, float, size);
  if (og_arena_failed(arena)) return NULL;
  for (uint32_t k = 0; k < bins; ++k) f->places[k] = og_knot_place(k * rate_hz / size);
  return f;
}

void og_all_pass_reset(OgAllPass* filter) {
  og_block_reset(filter->block, filter->hop);
  filter->designed  = false;
  filter->fade_left = 0;
}

static void draw_response(const OgStep* step) {
  const OgAllPass* f    = step->self;
  const float      last = og_curve_at(&f->curve, f->places[f->bins - 1]),
              bend      = 0.5f * og_round(2.0f * last) - last;
  const float scale     = 1.0f / ((float)f->size * (float)f->size); // For this round trip, and the sound's.
  for (uint32_t k = step->begin; k < step->end; ++k) {
    const float below_top = 1.0f - (float)k / (float)(f->bins - 1);
    const float turns = og_curve_at(&f->curve, f->places[k]) + bend * og_fade(1.0f - below_top / BEND_SHARE);
    f->product[k]     = og_cscale(og_phasor(-turns - og_reduce_turns((double)k * f->reach / f->size)), scale);
  }
}

OG_VECTORISED static void taper(const OgStep* step) {
  const OgAllPass* f     = step->self;
  float*           frame = f->frame;
  const float      reach = (float)f->reach;
  for (int32_t i = (int32_t)step->begin; i < (int32_t)step->end; ++i) {
    frame[i] *= og_fade((reach - fabsf((float)i - reach)) / (TAPER_SHARE * reach));
  }
}

static void plan_design(OgAllPass* f, OgSteps* steps) {
  OgComplex* spare = f->previous;
  f->previous      = f->kernel;
  f->kernel        = spare;
  f->curve         = *f->wanted;
  f->fade_left     = f->designed ? FADE_HOPS : 0;
  f->designed      = true;
  og_steps_add(steps, (OgTask){draw_response, f, .count = f->bins, .item_ns = 15.0f});
  og_real_dft_inverse(f->dft, steps, f->product, f->frame);
  og_steps_add(steps, (OgTask){taper, f, .count = f->size, .item_ns = 0.4f});
  og_real_dft_forward(f->dft, steps, f->frame, f->kernel);
}

OG_VECTORISED static void multiply(const OgStep* step) {
  const OgAllPass* f        = step->self;
  const OgComplex *spectrum = f->spectrum, *kernel = step->in;
  OgComplex*       product = f->product;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const OgComplex value = og_cmul(spectrum[k], kernel[k]);
    product[k].re         = value.re;
    product[k].im         = value.im;
  }
}

static void plan_filter(OgAllPass* f, OgSteps* steps, const OgComplex* kernel, float* out) {
  og_steps_add(steps, (OgTask){multiply, f, kernel, .count = f->bins, .item_ns = 0.4f});
  og_real_dft_inverse(f->dft, steps, f->product, out);
}

// Only the last hop of the frame is free of wrapping.
static void emit(const OgStep* step) {
  OgAllPass*   f   = step->self;
  float*       out = f->frame + f->size - f->hop;
  const float* old = f->faded + f->size - f->hop;
  for (uint32_t i = 0; f->fade_left && i < f->hop; ++i) {
    out[i] = og_lerp(out[i], old[i], og_fade(((float)f->fade_left - (float)i / (float)f->hop) / FADE_HOPS));
  }
  og_block_add(f->block, f->emitted++, 0, out, f->hop);
}

static void plan(void* owner, OgSteps* steps) {
  OgAllPass* f = owner;
  f->emitted   = 0;
  if (f->fade_left) --f->fade_left;
  if (!f->designed || (!f->fade_left && !og_curves_equal(&f->curve, f->wanted))) plan_design(f, steps);
  if (og_block_silent(f->block, f->size)) return;
  for (uint32_t c = 0; c < f->channels; ++c) {
    og_real_dft_forward(f->dft, steps, og_block_input(f->block, c, f->size), f->spectrum);
    plan_filter(f, steps, f->kernel, f->frame);
    if (f->fade_left) plan_filter(f, steps, f->previous, f->faded);
    og_steps_add(steps, (OgTask){emit, f, .count = 1, .item_ns = (float)f->hop});
  }
}

void og_all_pass_process(OgAllPass* filter, const float* const* in, float* const* out, uint32_t frames) {
  og_block_process(filter->block, in, out, frames);
}
