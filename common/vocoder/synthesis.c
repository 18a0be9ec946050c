#include "vocoder/synthesis.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "transform/fourier/real_dft.h"
#include "transform/fourier/scaled_dft.h"

// Bins fade out over this many towards either end of the output's band, so that the cut does not ring.
static const float EDGE_BINS = 4.0f;

static const double HIGHEST_HZ = 24000.0; // At high rates, most of the work would go on what lies above.

// Fewer bins are heard at a higher pitch, and a shorter FFT then serves.
enum { SIZES = 5 };
static const double SIZE_PITCHES[SIZES] = {2.0, 1.4, 1.0, 0.5, 0.01}; // The last has room for every bin.

typedef struct {
  OgScaledDft* dft;
  uint32_t     size;
} Transform;

typedef struct {
  Transform  scaled[SIZES]; ///< Shortest first.
  OgRealDft* unscaled;      ///< A quarter of the work, for when only time is stretched.
} Plan;

typedef struct {
  OgSynthesis* synthesis;
  uint32_t     index;
} Channel;

struct OgSynthesis {
  const OgBins*      bins;
  OgBlock*           block;
  OgSynthesisWindow* window;
  Plan*              plans;
  const Plan*        plan;
  OgScaledDft*       dft; ///< For the frame in hand; NULL if it needs no scaling.
  Channel*           channels;
  OgPlanes           rotation;
  OgComplex*         values;
  float*             samples;
};

static void make_plan(Plan* plan, OgArena* arena, const OgVocoderLayout* layout) {
  Transform* transforms = plan->scaled;
  plan->unscaled        = og_real_dft_new(arena, layout->size);
  for (uint32_t i = 0; i < SIZES; ++i) {
    const uint32_t bins = og_synthesis_audible_bins(layout, &(OgMotion){.pitch = SIZE_PITCHES[i]});
    const uint32_t size = og_fft_good_size(bins + layout->synthesis);
    if (i > 0 && size == transforms[i - 1].size) {
      transforms[i] = transforms[i - 1];
    } else {
      OgFft* fft    = og_fft_new(arena, size);
      transforms[i] = (Transform){og_scaled_dft_new(arena, fft), size};
    }
  }
}

OgSynthesis* og_synthesis_new(OgArena* arena, const OgBins* bins, OgBlock* block, uint32_t channels,
                              const OgVocoderLayout* layouts, uint32_t count) {
  OgSynthesis* synthesis = OG_NEW(arena, OgSynthesis);
  if (!synthesis) return NULL;
  const OgVocoderLayout largest = og_vocoder_largest(layouts, count);
  *synthesis                    = (OgSynthesis){.bins = bins, .block = block};

  synthesis->window   = og_synthesis_window_new(arena, largest.synthesis);
  synthesis->plans    = OG_ARRAY(arena, Plan, count);
  synthesis->channels = OG_ARRAY(arena, Channel, channels);
  synthesis->rotation = og_bin_planes(arena, largest.size);
  synthesis->values   = OG_ARRAY(arena, OgComplex, og_max_u32(largest.size / 2 + 1, largest.synthesis));
  synthesis->samples  = OG_ARRAY(arena, float, largest.size);
  if (og_arena_failed(arena)) return NULL;
  for (size_t i = 0; i < count; ++i) make_plan(&synthesis->plans[i], arena, &layouts[i]);
  for (uint32_t c = 0; c < channels; ++c) synthesis->channels[c] = (Channel){synthesis, c};
  return og_arena_failed(arena) ? NULL : synthesis;
}

void og_synthesis_choose_layout(OgSynthesis* synthesis, uint32_t index) {
  synthesis->plan = &synthesis->plans[index];
}

// The bin that is played at `freq_hz`.
static double bin_at(const OgVocoderLayout* layout, const OgMotion* motion, double freq_hz) {
  return (freq_hz - motion->shift_hz) / layout->rate_hz * layout->size / motion->pitch;
}

static double highest_bin(const OgVocoderLayout* layout, const OgMotion* motion) {
  return bin_at(layout, motion, fmin(0.5 * layout->rate_hz, HIGHEST_HZ));
}

uint32_t og_synthesis_audible_bins(const OgVocoderLayout* layout, const OgMotion* motion) {
  const double top = fmin(highest_bin(layout, motion), 0.5 * layout->size);
  return OG_CELL_BINS * (uint32_t)ceil(fmax(top, 1.0) / OG_CELL_BINS);
}

void og_synthesis_tune(OgSynthesis* synthesis, OgSteps* steps) {
  og_synthesis_window_tune(synthesis->window, steps, synthesis->bins->layout, synthesis->bins->motion.pitch);
}

const OgSynthesisWindow* og_synthesis_window(const OgSynthesis* synthesis) {
  return synthesis->window;
}

OG_VECTORISED static void make_rotation(const OgSynthesis* synthesis, int32_t begin, int32_t end,
                                        float lowest, float highest) {
  const OgAngle* turns = synthesis->bins->turns;
  const float *  nudge = synthesis->bins->nudge, *gain = synthesis->bins->gain;
  const OgPlanes rotation = synthesis->rotation;
  // The scaled DFT leaves out the negative frequencies, and needs no delay to start its output on time.
  const double  points = synthesis->bins->layout->size;
  const float   scale  = (float)((synthesis->dft ? 2.0 : 1.0) / points);
  const OgAngle delay  = synthesis->dft ? 0 : og_nearest_angle(0.5 * synthesis->window->length / points);
  OG_INDEPENDENT
  for (int32_t k = begin; k < end; ++k) {
    const float     inside = og_clamp(og_min((float)k - lowest, highest - (float)k) / EDGE_BINS, 0.0f, 1.0f);
    const float     size   = scale * inside * gain[k];
    const OgComplex by     = og_phasor(og_turns_of(turns[k] - (uint32_t)k * delay) + nudge[k]);
    rotation.re[k]         = size * by.re;
    rotation.im[k]         = size * by.im;
  }
}

static void rotation_step(const OgStep* step) {
  const OgSynthesis* synthesis = step->self;
  const OgBins*      bins      = synthesis->bins;
  const float        lowest    = (float)bin_at(bins->layout, &bins->motion, 0.0);
  const float        highest   = (float)highest_bin(bins->layout, &bins->motion);
  make_rotation(synthesis, (int32_t)step->begin, (int32_t)step->end, lowest > 0.0f ? lowest : -EDGE_BINS,
                highest);
  if (step->begin > 0 || !synthesis->dft) return;
  synthesis->rotation.re[0] *= 0.5f; // Bin 0 is its own negative.
  synthesis->rotation.im[0] *= 0.5f;
}

static void tune_scaled_dft(OgSynthesis* synthesis, OgSteps* steps) {
  const OgBins*    bins      = synthesis->bins;
  const uint32_t   length    = synthesis->window->length;
  const Transform* transform = synthesis->plan->scaled;
  while (transform->size < bins->count + length) ++transform;
  synthesis->dft = transform->dft;

  // A negative period makes the forward sum the inverse one.
  const OgDftGrid grid = {bins->count, length, -(double)bins->layout->size / bins->motion.pitch,
                          -bin_at(bins->layout, &bins->motion, 0.0), -0.5 * length};
  og_scaled_dft_retune(synthesis->dft, steps, grid);
}

void og_synthesis_begin(OgSynthesis* synthesis, OgSteps* steps) {
  const OgBins* bins = synthesis->bins;
  synthesis->dft     = NULL;
  if (bins->motion.pitch != 1.0 || bins->motion.shift_hz != 0.0) tune_scaled_dft(synthesis, steps);
  og_steps_add(steps, (OgTask){rotation_step, synthesis, .count = bins->count, .item_ns = 2.0f});
}

OG_VECTORISED static void rotate(OgComplex* restrict out, OgPlanes in, OgPlanes by, size_t begin,
                                 size_t end) {
  for (size_t k = begin; k < end; ++k) {
    out[k] = og_cmul((OgComplex){in.re[k], in.im[k]}, (OgComplex){by.re[k], by.im[k]});
  }
}

static void rotate_step(const OgStep* step) {
  const OgSynthesis* synthesis = step->self;
  const uint32_t     count     = synthesis->bins->count;
  rotate(synthesis->values, *(const OgPlanes*)step->in, synthesis->rotation, step->begin, step->end);
  if (synthesis->dft || step->end < count) return;
  memset(synthesis->values + count, 0, (synthesis->bins->layout->size / 2 + 1 - count) * sizeof(OgComplex));
}

static void add_samples(const Channel* channel, const OgStep* step) {
  const OgSynthesis* synthesis = channel->synthesis;
  const uint32_t     margin    = (synthesis->bins->layout->synthesis - synthesis->window->length) / 2;
  og_block_add(synthesis->block, channel->index, margin + step->begin, synthesis->samples + step->begin,
               step->end - step->begin);
}

OG_VECTORISED static void window_real(float* restrict out, const OgComplex* in, const float* window,
                                      size_t begin, size_t end) {
  for (size_t k = begin; k < end; ++k) out[k] = in[k].re * window[k];
}

static void output_step(const OgStep* step) {
  const Channel*     channel   = step->self;
  const OgSynthesis* synthesis = channel->synthesis;
  if (synthesis->dft) {
    window_real(synthesis->samples, synthesis->values, synthesis->window->values, step->begin, step->end);
  } else {
    float* samples = synthesis->samples + step->begin;
    og_multiply(samples, samples, synthesis->window->values + step->begin, step->end - step->begin);
  }
  add_samples(channel, step);
}

void og_synthesis_play(OgSynthesis* synthesis, OgSteps* steps, uint32_t channel, const OgPlanes* spectrum) {
  og_steps_add(steps,
               (OgTask){rotate_step, synthesis, spectrum, .count = synthesis->bins->count, .item_ns = 0.5f});
  if (synthesis->dft) {
    og_scaled_dft_run(synthesis->dft, steps, OG_FORWARD, synthesis->values, synthesis->values);
  } else {
    og_real_dft_inverse(synthesis->plan->unscaled, steps, synthesis->values, synthesis->samples);
  }
  og_steps_add(steps, (OgTask){output_step, &synthesis->channels[channel], .count = synthesis->window->length,
                               .item_ns = 0.5f});
}

OG_VECTORISED static void window_twice(float* restrict out, const float* in, const OgSynthesisWindow* window,
                                       size_t begin, size_t end) {
  const float *first = window->long_window, *second = window->values;
  for (size_t k = begin; k < end; ++k) out[k] = in[k] * first[k] * second[k];
}

static void pass_step(const OgStep* step) {
  const Channel* channel = step->self;
  window_twice(channel->synthesis->samples, step->in, channel->synthesis->window, step->begin, step->end);
  add_samples(channel, step);
}

void og_synthesis_pass(OgSynthesis* synthesis, OgSteps* steps, uint32_t channel, const float* input) {
  const uint32_t length = synthesis->window->length;
  const float*   middle = input + (synthesis->bins->layout->size - length) / 2;
  og_steps_add(steps,
               (OgTask){pass_step, &synthesis->channels[channel], middle, .count = length, .item_ns = 0.5f});
}
