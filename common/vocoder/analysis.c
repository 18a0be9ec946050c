#include "vocoder/analysis.h"

#include "base/numbers.h"
#include "transform/fft/fft.h"
#include "transform/fourier/real_pair.h"
#include "transform/fourier/window.h"

typedef struct {
  OgFft* fft;
  float *long_window, *short_window;
  float  long_scale, short_scale; ///< One over the windows' energies.
} Plan;

typedef struct {
  OgPlanes through_long, through_short;
} Spectra;

typedef struct {
  OgAnalysis* analysis;
  bool        first; ///< It starts the sums over the channels.
  Spectra     spectra[2];
  OgPlanes    blend;
} Channel;

struct OgAnalysis {
  OgBins*      bins;
  Plan*        plans;
  const Plan*  plan;
  Channel*     channels;
  uint32_t     channel_count;
  uint32_t     now, last; ///< Which of a channel's spectra are whose.
  const float* short_gain;
  OgComplex *  windowed, *transformed;
};

static float fill_window(float* table, uint32_t size, uint32_t length, float beta) {
  og_window_fill(table, 0, size, (OgWindow){OG_WINDOW_KAISER_TO_ZERO, beta, 0.5 * size, 0.5 * length});
  float energy = 0.0f;
  for (uint32_t k = 0; k < size; ++k) energy += table[k] * table[k];
  return 1.0f / energy;
}

static void make_plan(Plan* plan, OgArena* arena, const OgVocoderLayout* layout) {
  plan->fft          = og_fft_new(arena, layout->size);
  plan->long_window  = OG_ARRAY(arena, float, layout->size);
  plan->short_window = OG_ARRAY(arena, float, layout->size);
  if (og_arena_failed(arena)) return;
  plan->long_scale  = fill_window(plan->long_window, layout->size, layout->size, layout->beta);
  plan->short_scale = fill_window(plan->short_window, layout->size, layout->short_window, layout->beta);
}

static void make_channel(Channel* channel, OgArena* arena, uint32_t size) {
  for (size_t i = 0; i < OG_COUNT(channel->spectra); ++i) {
    channel->spectra[i].through_long  = og_bin_planes(arena, size);
    channel->spectra[i].through_short = og_bin_planes(arena, size);
  }
  channel->blend = og_bin_planes(arena, size);
}

OgAnalysis* og_analysis_new(OgArena* arena, OgBins* bins, uint32_t channels, const OgVocoderLayout* layouts,
                            uint32_t count) {
  OgAnalysis* analysis = OG_NEW(arena, OgAnalysis);
  if (!analysis) return NULL;
  const uint32_t size = og_vocoder_largest(layouts, count).size;
  *analysis           = (OgAnalysis){.bins = bins, .channel_count = channels};

  analysis->plans       = OG_ARRAY(arena, Plan, count);
  analysis->channels    = OG_ARRAY(arena, Channel, channels);
  analysis->windowed    = OG_ARRAY(arena, OgComplex, size);
  analysis->transformed = OG_ARRAY(arena, OgComplex, size + 1);
  if (og_arena_failed(arena)) return NULL;
  for (uint32_t i = 0; i < count; ++i) make_plan(&analysis->plans[i], arena, &layouts[i]);
  for (uint32_t c = 0; c < channels; ++c) {
    analysis->channels[c] = (Channel){.analysis = analysis, .first = c == 0};
    make_channel(&analysis->channels[c], arena, size);
  }
  return og_arena_failed(arena) ? NULL : analysis;
}

void og_analysis_choose_layout(OgAnalysis* analysis, uint32_t index) {
  analysis->plan = &analysis->plans[index];
}

OG_VECTORISED static void apply_windows(OgComplex* restrict out, const float* in, const float* long_window,
                                        const float* short_window, size_t count) {
  for (size_t k = 0; k < count; ++k) out[k] = (OgComplex){in[k] * long_window[k], in[k] * short_window[k]};
}

// The halves change places, which makes the frame's centre the origin of time.
static void window_step(const OgStep* step) {
  const OgAnalysis* analysis = step->self;
  const Plan*       plan     = analysis->plan;
  const float*      in       = step->in;
  const uint32_t    half = analysis->bins->layout->size / 2, count = step->end - step->begin;
  const uint32_t    early = step->begin, late = step->begin + half;
  apply_windows(analysis->windowed + late, in + early, plan->long_window + early, plan->short_window + early,
                count);
  apply_windows(analysis->windowed + early, in + late, plan->long_window + late, plan->short_window + late,
                count);
}

OG_VECTORISED static void separate(const Channel* channel, int32_t begin, int32_t end) {
  const OgAnalysis* analysis   = channel->analysis;
  const Spectra     spectra    = channel->spectra[analysis->now];
  const float*      positive   = &analysis->transformed->re;
  float *           long_power = analysis->bins->long_power, *short_power = analysis->bins->short_power;
  const float       long_scale = analysis->plan->long_scale, short_scale = analysis->plan->short_scale;
  const float       kept     = channel->first ? 0.0f : 1.0f;
  const float*      mirrored = &analysis->windowed->re;
  OG_INDEPENDENT
  for (ptrdiff_t k = begin; k < end; ++k) {
    const OgBinPair pair        = og_pair_split((OgComplex){positive[2 * k], positive[2 * k + 1]},
                                                (OgComplex){mirrored[2 * k], mirrored[2 * k + 1]});
    spectra.through_long.re[k]  = pair.a.re;
    spectra.through_long.im[k]  = pair.a.im;
    spectra.through_short.re[k] = pair.b.re;
    spectra.through_short.im[k] = pair.b.im;
    long_power[k]               = kept * long_power[k] + long_scale * og_cpower(pair.a);
    short_power[k]              = kept * short_power[k] + short_scale * og_cpower(pair.b);
  }
}

static void separate_step(const OgStep* step) {
  const Channel*    channel                           = step->self;
  const OgAnalysis* analysis                          = channel->analysis;
  analysis->transformed[analysis->bins->layout->size] = analysis->transformed[0];
  og_mirror_bins(analysis->windowed, analysis->transformed + analysis->bins->layout->size, step->begin,
                 step->end);
  separate(channel, (int32_t)step->begin, (int32_t)step->end);
}

void og_analysis_transform(OgAnalysis* analysis, OgSteps* steps, const float* const* input) {
  const uint32_t half = analysis->bins->layout->size / 2;
  analysis->last      = analysis->now;
  analysis->now       = 1 - analysis->now;
  if (analysis->bins->motion.jumped) og_analysis_stand_still(analysis);
  for (uint32_t c = 0; c < analysis->channel_count; ++c) {
    og_steps_add(steps, (OgTask){window_step, analysis, input[c], .count = half, .item_ns = 0.8f});
    og_fft_run(analysis->plan->fft, steps, OG_FORWARD, analysis->windowed, analysis->transformed);
    og_steps_add(steps, (OgTask){separate_step, &analysis->channels[c], .count = half, .item_ns = 1.2f});
  }
}

void og_analysis_stand_still(OgAnalysis* analysis) {
  analysis->last = analysis->now;
}

// One bin of a stereo pair; or of one channel, twice.
typedef struct {
  OgComplex left, right;
} Both;

OG_INLINE OgComplex mixed(Spectra spectra, ptrdiff_t k, float of_long, float of_short) {
  return og_cadd(og_cscale(og_planes_at(spectra.through_long, k), of_long),
                 og_cscale(og_planes_at(spectra.through_short, k), of_short));
}

// Adds a times the conjugate of b to the sum over the channels; a stereo pair makes the whole sum. Where its
// middle and side disagree, the weaker loses some level: counting the side again evens that out.
OG_INLINE OgComplex summed(OgComplex so_far, float kept, Both a, Both b, bool pair) {
  const OgComplex left = og_cmul_conj(a.left, b.left);
  if (!pair) return og_cadd(og_cscale(so_far, kept), left);
  const OgComplex side = og_cmul_conj(og_csub(a.left, a.right), og_csub(b.left, b.right));
  return og_cadd(og_cadd(left, og_cmul_conj(a.right, b.right)), side);
}

// The last frame is blended afresh in this frame's proportions, so that both are seen through one window.
OG_INLINE void blend(const Channel* channel, ptrdiff_t begin, ptrdiff_t end, bool pair) {
  const OgAnalysis* analysis = channel->analysis;
  const Channel*    other    = channel + pair;
  const Spectra     left_now = channel->spectra[analysis->now], left_last = channel->spectra[analysis->last];
  const Spectra     right_now = other->spectra[analysis->now], right_last = other->spectra[analysis->last];
  const OgPlanes    left = channel->blend, right = other->blend;
  const OgPlanes    across_time = analysis->bins->across_time, across_bins = analysis->bins->across_bins;
  float *           power = analysis->bins->power, *last_power = analysis->bins->last_power;
  const float*      shortness  = analysis->bins->shortness;
  const float       short_gain = *analysis->short_gain, kept = channel->first ? 0.0f : 1.0f;
  OG_INDEPENDENT
  for (ptrdiff_t k = begin; k < end; ++k) {
    const float of_long = 1.0f - shortness[k], of_short = short_gain * shortness[k];
    const Both  now  = {mixed(left_now, k, of_long, of_short), mixed(right_now, k, of_long, of_short)};
    const Both  last = {mixed(left_last, k, of_long, of_short), mixed(right_last, k, of_long, of_short)};
    og_planes_set(left, k, now.left);
    if (pair) og_planes_set(right, k, now.right);
    power[k]      = summed((OgComplex){power[k]}, kept, now, now, pair).re;
    last_power[k] = summed((OgComplex){last_power[k]}, kept, last, last, pair).re;
    og_planes_set(across_time, k, summed(og_planes_at(across_time, k), kept, now, last, pair));
  }
  OG_INDEPENDENT
  for (ptrdiff_t k = begin; k < end; ++k) {
    const Both here  = {og_planes_at(left, k), og_planes_at(right, k)};
    const Both below = {og_planes_at(left, k - 1), og_planes_at(right, k - 1)};
    og_planes_set(across_bins, k, summed(og_planes_at(across_bins, k), kept, here, below, pair));
  }
}

OG_VECTORISED static void blend_one(const Channel* channel, ptrdiff_t begin, ptrdiff_t end) {
  blend(channel, begin, end, false);
}

OG_VECTORISED static void blend_pair(const Channel* left, ptrdiff_t begin, ptrdiff_t end) {
  blend(left, begin, end, true);
}

static void blend_step(const OgStep* step) {
  const Channel* channel = step->self;
  (channel->analysis->channel_count == 2 ? blend_pair : blend_one)(channel, step->begin, step->end);
}

void og_analysis_blend(OgAnalysis* analysis, OgSteps* steps, const float* short_gain) {
  analysis->short_gain = short_gain;
  // Later stages look a few bins past the last, and must not find an older frame there.
  const uint32_t count = analysis->bins->count;
  for (uint32_t k = count; k < count + OG_CELL_BINS; ++k) {
    analysis->bins->power[k] = analysis->bins->across_time.re[k] = analysis->bins->across_time.im[k] = 0.0f;
  }
  const bool pair = analysis->channel_count == 2;
  for (uint32_t c = 0; c < (pair ? 1 : analysis->channel_count); ++c) {
    og_steps_add(steps,
                 (OgTask){blend_step, &analysis->channels[c], .count = count, .item_ns = pair ? 3.0f : 1.5f});
  }
}

const OgPlanes* og_analysis_spectrum(const OgAnalysis* analysis, uint32_t channel) {
  return &analysis->channels[channel].blend;
}
