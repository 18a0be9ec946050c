#include "denoise/filter.h"

#include "base/fast_math.h"
#include "block/block.h"
#include "denoise/klt.h"
#include "denoise/noise_map.h"
#include "transform/cosine/dct.h"

enum { OVERLAP = 4, MAX_TASKS = 8 * OG_DCT_TASKS + 22 };

// Both windows are powers of a sine. The analysis one is wide, to part close tones; the synthesis one is
// narrower, to keep what a gain spreads in time away from the frame's ends.
static const float ANALYSIS_POWER = 1.0f, SYNTHESIS_POWER = 1.5f;

static const double TELLING_HZ = 12000.0; // Much above this, a recording may have been cut off.

struct OgFilter {
  const OgFilterControls* controls;
  uint32_t                channels, length, hop, bins, telling_bins;
  uint32_t                mapped_serial;
  bool                    mapped, working;
  float                   noise_scale;
  OgAmounts               amounts;
  bool                    parted;

  OgBlock*       block;
  OgDct*         dct;
  OgNoiseMap*    map;
  OgDepth*       depth;
  OgKlt*         klt; ///< NULL in mono.
  OgGains        gains[2];
  OgCoefficients frame;
  OgPowers       noise;
  float *        analysis, *synthesis;
  float*         windowed;
  float          top_sines[2]; ///< The one coefficient that completes each channel's DcST.
};

static void plan(void* owner, OgSteps* steps);

// The synthesis window is scaled so that the overlapped products add up to exactly 1.
static void make_windows(const OgFilter* filter) {
  for (uint32_t k = 0; k < filter->length; ++k) {
    const float log_sine = og_log2(og_phasor(0.5f * ((float)k + 0.5f) / (float)filter->length).im);
    filter->analysis[k]  = og_exp2(ANALYSIS_POWER * log_sine);
    filter->synthesis[k] = og_exp2(SYNTHESIS_POWER * log_sine);
  }
  for (uint32_t phase = 0; phase < filter->hop; ++phase) {
    float sum = 0.0f;
    for (uint32_t k = phase; k < filter->length; k += filter->hop)
      sum += filter->analysis[k] * filter->synthesis[k];
    for (uint32_t k = phase; k < filter->length; k += filter->hop)
      filter->synthesis[k] /= sum * 2.0f * (float)filter->bins;
  }
}

OgFilter* og_filter_new(OgArena* arena, OgDenoiseLayout layout, uint32_t eighths,
                        const OgFilterControls* controls) {
  OgFilter* f = OG_NEW(arena, OgFilter);
  if (!f) return NULL;
  const uint32_t length = layout.window / 8 * eighths, hop = length / OVERLAP,
                 bins = layout.size / 8 * eighths;
  *f                  = (OgFilter){
                       .controls = controls, .channels = layout.channels, .length = length, .hop = hop, .bins = bins};

  f->telling_bins = og_min_u32(bins, (uint32_t)(2.0 * TELLING_HZ * bins / layout.rate_hz));
  f->block =
      og_block_new(arena, (OgBlockSetup){f->channels, hop, length, length, length, MAX_TASKS, plan, f});
  f->dct       = og_dct_new(arena, bins);
  f->noise     = og_powers_new(arena, layout.rows, bins, 0);
  f->analysis  = OG_ARRAY(arena, float, length);
  f->synthesis = OG_ARRAY(arena, float, length);
  f->windowed  = OG_ARRAY(arena, float, bins);
  for (uint32_t c = 0; c < f->channels; ++c) {
    f->frame.cosines[c] = OG_ARRAY(arena, float, bins);
    f->frame.sines[c]   = OG_ARRAY(arena, float, bins);
    f->gains[c]         = og_gains_new(arena, bins);
  }
  if (f->channels > 1) f->klt = og_klt_new(arena, bins, f->frame, f->noise, f->gains);
  if (og_arena_failed(arena)) return NULL;
  make_windows(f);
  f->map   = og_noise_map_new(arena, layout, f->analysis, length, bins, f->noise);
  f->depth = og_depth_new(arena, layout, f->analysis, length, bins);
  return og_arena_failed(arena) ? NULL : f;
}

void og_filter_reset(OgFilter* filter) {
  og_block_reset(filter->block, filter->hop);
  filter->mapped = filter->working = false;
}

uint32_t og_filter_hop(const OgFilter* filter) {
  return filter->hop;
}

uint32_t og_filter_latency(const OgFilter* filter) {
  return filter->length + filter->hop;
}

// The window sits in the middle of the transform, as far as can be from the mirrors at its ends.
static uint32_t window_start(const OgFilter* filter) {
  return (filter->bins - filter->length) / 2;
}

// The sine of the highest frequency, at which the DcST has no coefficient.
OG_INLINE float alternation(int32_t k) {
  return (float)(1 - 2 * (k & 1));
}

OG_VECTORISED static void window_frame(const OgStep* step) {
  OgFilter*    filter = step->self;
  const float *in = step->in, *window = filter->analysis;
  float *      out = filter->windowed + window_start(filter), *top = step->out;
  float        sum = 0.0f;
  OG_SUMS(sum)
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    out[k] = in[k] * window[k];
    sum += alternation(k) * out[k];
  }
  *top = step->begin ? *top + sum : sum;
}

OG_VECTORISED static void measure_mono(const OgStep* step) {
  const OgFilter* filter  = step->self;
  const float *   cosines = filter->frame.cosines[0], *sines = filter->frame.sines[0];
  const float *   noise = filter->noise.row[OG_POWER_MEAN], scale = filter->noise_scale;
  float*          snr = filter->gains[0].snr;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const float power = cosines[k] * cosines[k] + sines[k] * sines[k];
    snr[k]            = power * og_per_noise(power, scale * noise[k]);
  }
}

OG_VECTORISED static void keep_noise_mono(const OgStep* step) {
  const OgFilter* filter = step->self;
  const float *   gain = filter->gains[0].gain, *removed = og_depth_removed(filter->depth);
  float *         cosines = filter->frame.cosines[0], *sines = filter->frame.sines[0];
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    cosines[k] *= removed[k] * (1.0f - gain[k]);
    sines[k] *= removed[k] * (1.0f - gain[k]);
  }
}

OG_INLINE float removed_from(const OgFilter* filter, uint32_t bin) {
  return og_depth_removed(filter->depth)[bin] * (1.0f - filter->gains[OG_MAJOR].gain[bin]);
}

// What the gains spread past an end of the frame comes back mirrored: as it is from the cosines, and inverted
// from the sines. In their sum it cancels. `in` is the channel's cosines, and says which channel it is.
OG_VECTORISED static void overlap_add(const OgStep* step) {
  const OgFilter* filter  = step->self;
  const uint32_t  channel = step->in == filter->frame.cosines[1];
  float*          samples = filter->frame.cosines[channel] + window_start(filter);
  const float *from_sines = filter->frame.sines[channel] + window_start(filter), *window = filter->synthesis;
  const float  top = filter->top_sines[channel] * removed_from(filter, filter->bins - 1);
  OG_INDEPENDENT
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    samples[k] = window[k] * (samples[k] + from_sines[k] + top * alternation(k));
  }
  og_block_add(filter->block, channel, step->begin, samples + step->begin, step->end - step->begin);
}

static void plan_gains(OgFilter* filter, OgSteps* steps) {
  if (filter->klt) {
    og_klt_analyse(filter->klt, steps, filter->noise_scale);
  } else {
    og_steps_add(steps, (OgTask){measure_mono, filter, .count = filter->bins, .item_ns = 0.4f});
  }
  for (uint32_t c = 0; c < filter->channels; ++c)
    og_gains_update(&filter->gains[c], steps, filter->controls->smoothing);
  if (filter->klt) {
    og_klt_keep_noise(filter->klt, steps, og_depth_removed(filter->depth));
  } else {
    og_steps_add(steps, (OgTask){keep_noise_mono, filter, .count = filter->bins, .item_ns = 0.2f});
  }
}

static void start_working(OgFilter* filter) {
  for (uint32_t c = 0; c < filter->channels; ++c)
    og_gains_reset(&filter->gains[c], filter->bins, filter->telling_bins);
  if (filter->klt) og_klt_reset(filter->klt);
}

static bool same_amounts(OgAmounts a, OgAmounts b) {
  return a.reduction_db == b.reduction_db && a.tonal_db == b.tonal_db && a.tilt_db == b.tilt_db;
}

static void take_up_controls(OgFilter* filter, OgSteps* steps) {
  const OgFilterControls* controls  = filter->controls;
  const bool              new_noise = !filter->mapped || filter->mapped_serial != controls->serial;
  if (new_noise) og_noise_map_run(filter->map, steps, controls->noise);
  if (!filter->mapped || !same_amounts(filter->amounts, controls->amounts) ||
      (new_noise && (controls->parts || filter->parted)))
    og_depth_update(filter->depth, steps, controls->amounts, controls->parts);
  filter->mapped        = true;
  filter->mapped_serial = controls->serial;
  filter->amounts       = controls->amounts;
  filter->parted        = controls->parts;
}

static void plan(void* owner, OgSteps* steps) {
  OgFilter*               filter   = owner;
  const OgFilterControls* controls = filter->controls;
  if (controls->noise) take_up_controls(filter, steps);
  const bool work = controls->noise && !og_block_silent(filter->block, filter->length);
  if (work && !filter->working) start_working(filter);
  filter->working = work;
  if (!work) return;

  filter->noise_scale = controls->noise_scale;
  for (uint32_t c = 0; c < filter->channels; ++c) {
    const float* in = og_block_input(filter->block, c, filter->length);
    og_steps_add(steps, (OgTask){window_frame, filter, in, &filter->top_sines[c], filter->length, 0, 0.1f});
    og_dct2(filter->dct, steps, filter->windowed, filter->frame.cosines[c]);
    og_dcst(filter->dct, steps, filter->windowed, filter->frame.sines[c]);
  }
  plan_gains(filter, steps);
  for (uint32_t c = 0; c < filter->channels; ++c) {
    og_dct3(filter->dct, steps, filter->frame.cosines[c], filter->frame.cosines[c]);
    og_dcst_inverse(filter->dct, steps, filter->frame.sines[c], filter->frame.sines[c]);
    og_steps_add(steps,
                 (OgTask){overlap_add, filter, filter->frame.cosines[c], NULL, filter->length, 0, 0.2f});
  }
}

void og_filter_process(OgFilter* filter, const float* const* in, float* const* noise, uint32_t frames) {
  og_block_process(filter->block, in, noise, frames);
}

float og_filter_kept(const OgFilter* filter, float low, float high) {
  if (!filter->working || low >= 0.5f) return 1.0f;
  const float    per_cycle = 2.0f * (float)filter->bins;
  const uint32_t last      = og_min_u32((uint32_t)(high * per_cycle + 0.5f), filter->bins - 1);
  const uint32_t first     = og_min_u32((uint32_t)(low * per_cycle + 0.5f), last);
  float          sum       = 0.0f;
  for (uint32_t k = first; k <= last; ++k) sum += removed_from(filter, k);
  return 1.0f - sum / (float)(last - first + 1);
}
