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
  uint32_t     voter_count; ///< The channels, and after them the side of a stereo pair.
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
  *analysis =
      (OgAnalysis){.bins = bins, .channel_count = channels, .voter_count = channels + (channels == 2)};

  analysis->plans       = OG_ARRAY(arena, Plan, count);
  analysis->channels    = OG_ARRAY(arena, Channel, analysis->voter_count);
  analysis->windowed    = OG_ARRAY(arena, OgComplex, size);
  analysis->transformed = OG_ARRAY(arena, OgComplex, size + 1);
  if (og_arena_failed(arena)) return NULL;
  for (uint32_t i = 0; i < count; ++i) make_plan(&analysis->plans[i], arena, &layouts[i]);
  for (uint32_t c = 0; c < analysis->voter_count; ++c) {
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

OG_VECTORISED static void subtract(OgPlanes side, OgPlanes left, OgPlanes right, size_t begin, size_t end) {
  OG_INDEPENDENT
  for (size_t k = begin; k < end; ++k) {
    side.re[k] = left.re[k] - right.re[k];
    side.im[k] = left.im[k] - right.im[k];
  }
}

// Where the middle and the side disagree, the weaker loses some level. Counting the side again evens that
// out.
static void side_step(const OgStep* step) {
  const OgAnalysis* analysis = step->self;
  const Spectra *   left     = &analysis->channels[0].spectra[analysis->now],
                *right       = &analysis->channels[1].spectra[analysis->now];
  const Spectra* side        = &analysis->channels[2].spectra[analysis->now];
  subtract(side->through_long, left->through_long, right->through_long, step->begin, step->end);
  subtract(side->through_short, left->through_short, right->through_short, step->begin, step->end);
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
  if (analysis->voter_count == analysis->channel_count) return;
  og_steps_add(steps, (OgTask){side_step, analysis, .count = half, .item_ns = 0.5f});
}

void og_analysis_stand_still(OgAnalysis* analysis) {
  analysis->last = analysis->now;
}

// The last frame is blended afresh in this frame's proportions, so that both are seen through one window.
OG_VECTORISED static void blend(const Channel* channel, ptrdiff_t begin, ptrdiff_t end) {
  const OgAnalysis* analysis = channel->analysis;
  const Spectra     now = channel->spectra[analysis->now], last = channel->spectra[analysis->last];
  const OgPlanes    out = channel->blend, across_time = analysis->bins->across_time;
  float *           power = analysis->bins->power, *last_power = analysis->bins->last_power;
  const float*      shortness  = analysis->bins->shortness;
  const float       short_gain = *analysis->short_gain, kept = channel->first ? 0.0f : 1.0f;
  OG_INDEPENDENT
  for (ptrdiff_t k = begin; k < end; ++k) {
    const float of_long = 1.0f - shortness[k], of_short = short_gain * shortness[k];
    const float re      = of_long * now.through_long.re[k] + of_short * now.through_short.re[k];
    const float im      = of_long * now.through_long.im[k] + of_short * now.through_short.im[k];
    const float last_re = of_long * last.through_long.re[k] + of_short * last.through_short.re[k];
    const float last_im = of_long * last.through_long.im[k] + of_short * last.through_short.im[k];
    out.re[k]           = re;
    out.im[k]           = im;
    power[k]            = kept * power[k] + re * re + im * im;
    last_power[k]       = kept * last_power[k] + last_re * last_re + last_im * last_im;
    across_time.re[k]   = kept * across_time.re[k] + re * last_re + im * last_im;
    across_time.im[k]   = kept * across_time.im[k] + im * last_re - re * last_im;
  }
  const OgPlanes across_bins = analysis->bins->across_bins;
  OG_INDEPENDENT
  for (ptrdiff_t k = begin; k < end; ++k) {
    across_bins.re[k] = kept * across_bins.re[k] + out.re[k] * out.re[k - 1] + out.im[k] * out.im[k - 1];
    across_bins.im[k] = kept * across_bins.im[k] + out.im[k] * out.re[k - 1] - out.re[k] * out.im[k - 1];
  }
}

static void blend_step(const OgStep* step) {
  blend(step->self, step->begin, step->end);
}

void og_analysis_blend(OgAnalysis* analysis, OgSteps* steps, const float* short_gain) {
  analysis->short_gain = short_gain;
  // Later stages look a few bins past the last, and must not find an older frame there.
  const uint32_t count = analysis->bins->count;
  for (uint32_t k = count; k < count + OG_CELL_BINS; ++k) {
    analysis->bins->power[k] = analysis->bins->across_time.re[k] = analysis->bins->across_time.im[k] = 0.0f;
  }
  for (uint32_t c = 0; c < analysis->voter_count; ++c) {
    og_steps_add(
        steps, (OgTask){blend_step, &analysis->channels[c], .count = analysis->bins->count, .item_ns = 1.5f});
  }
}

const OgPlanes* og_analysis_spectrum(const OgAnalysis* analysis, uint32_t channel) {
  return &analysis->channels[channel].blend;
}
