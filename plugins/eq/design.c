// A kernel is the inverse DFT of the wanted curve, sampled finely, and then tapered. Minimum phase is first
// found from the curve's logarithm, by folding its cepstrum onto positive time (Oppenheim and Schafer).
#include "eq/design.h"

#include "base/fast_math.h"
#include "eq/taper.h"

static const double TURNS_PER_LOG2 = 0.69314718055994531 / (2 * OG_PI);

struct OgEqDesigner {
  OgEqSizes      sizes;
  OgEqWorkspace* workspace;
  OgRealDft*     dft;
  OgEqAchieved*  achieved;
  OgEqTarget     target;
  OgEqNulls      nulls;
};

OgEqWorkspace* og_eq_workspace_new(OgArena* arena, OgEqSizes largest, uint32_t channels) {
  OgEqWorkspace* workspace = OG_NEW(arena, OgEqWorkspace);
  if (!workspace) return NULL;
  const uint32_t bins = largest.grid / 2 + 1;
  workspace->kernels  = og_arena_rows(arena, og_eq_kernel_count(channels), bins);
  workspace->samples  = OG_ARRAY(arena, float, largest.grid);
  workspace->bins     = OG_ARRAY(arena, OgComplex, bins);
  return og_arena_failed(arena) ? NULL : workspace;
}

OgEqDesigner* og_eq_designer_new(OgArena* arena, OgEqSizes sizes, OgEqWorkspace* workspace) {
  OgEqDesigner* designer = OG_NEW(arena, OgEqDesigner);
  if (!designer) return NULL;
  *designer          = (OgEqDesigner){sizes, workspace, og_real_dft_new(arena, sizes.grid)};
  designer->achieved = og_eq_achieved_new(arena, sizes, designer->dft, workspace->samples, workspace->bins);
  designer->target   = (OgEqTarget){sizes, workspace->bins};
  designer->nulls    = (OgEqNulls){sizes, workspace->bins};
  return og_arena_failed(arena) ? NULL : designer;
}

// Both halves come from the same samples, so the kernel is symmetric to the last bit.
OG_VECTORISED static void taper_both_ways(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  const float*        samples  = designer->workspace->samples;
  float*              middle   = (float*)step->out + designer->sizes.reach;
  const float   per_tap = 1.0f / (float)designer->sizes.reach, scale = 1.0f / (float)designer->sizes.grid;
  const int32_t end = (int32_t)step->end;
  if (step->begin == 0) *(float*)step->out = 0.0f;
  OG_INDEPENDENT
  for (int32_t n = (int32_t)step->begin; n < end; ++n) {
    middle[n] = middle[-n] = scale * samples[n] * og_eq_taper((float)n * per_tap);
  }
}

static void design_linear(OgEqDesigner* designer, OgSteps* steps, const OgEqChain* chain, float* taps) {
  const OgEqWorkspace* workspace = designer->workspace;
  og_eq_sample_gains(&designer->target, steps, chain, taps);
  og_real_dft_inverse(designer->dft, steps, workspace->bins, workspace->samples);
  og_steps_add(steps, (OgTask){taper_both_ways, designer, NULL, taps, designer->sizes.reach, 0, 0.4f});
}

// Keeps only what has a phase, scaled so that its spectrum's imaginary part is that phase in turns.
OG_VECTORISED static void fold_cepstrum(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  float*              cepstrum = designer->workspace->samples;
  const int32_t       half = (int32_t)designer->sizes.grid / 2, end = (int32_t)step->end;
  const float         scale = (float)(TURNS_PER_LOG2 / half);
  for (int32_t n = (int32_t)step->begin; n < end; ++n) cepstrum[n] *= n > 0 && n < half ? scale : 0.0f;
}

OG_VECTORISED static void join_gain_and_phase(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  const float*        gains    = step->out;
  OgComplex* restrict bins     = designer->workspace->bins;
  const float turns_per_bin =
      (float)og_eq_known_delay(&designer->target, step->in) / (float)designer->sizes.grid;
  const int32_t end = (int32_t)step->end;
  for (int32_t k = (int32_t)step->begin; k < end; ++k) {
    bins[k] = og_cscale(og_phasor(bins[k].im - (float)k * turns_per_bin), gains[k]);
  }
}

OG_VECTORISED static void taper_end(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  const float*        samples  = designer->workspace->samples;
  float* restrict taps         = step->out;
  const float   per_tap = 0.5f / (float)designer->sizes.reach, scale = 1.0f / (float)designer->sizes.grid;
  const int32_t end = (int32_t)step->end;
  for (int32_t n = (int32_t)step->begin; n < end; ++n)
    taps[n] = scale * samples[n] * og_eq_taper((float)n * per_tap);
}

static void design_minimum(OgEqDesigner* designer, OgSteps* steps, const OgEqChain* chain, float* taps) {
  OgEqWorkspace* workspace = designer->workspace;
  const uint32_t grid      = designer->sizes.grid;
  og_eq_sample_logs(&designer->target, steps, chain, taps);
  og_real_dft_inverse(designer->dft, steps, workspace->bins, workspace->samples);
  og_steps_add(steps, (OgTask){fold_cepstrum, designer, .count = grid, .item_ns = 0.15f});
  og_real_dft_forward(designer->dft, steps, workspace->samples, workspace->bins);
  og_steps_add(steps, (OgTask){join_gain_and_phase, designer, chain, taps, grid / 2 + 1, 0, 1.0f});
  og_real_dft_inverse(designer->dft, steps, workspace->bins, workspace->samples);
  og_steps_add(steps, (OgTask){taper_end, designer, NULL, taps, 2 * designer->sizes.reach, 0, 0.3f});
}

// A channel's paths through mid and side become its kernels to itself and to the other channel.
OG_VECTORISED static void leave_mid_and_side(const OgStep* step) {
  float* restrict mid  = step->self;
  float* restrict side = step->out;
  for (size_t n = step->begin; n < step->end; ++n) {
    const float sum = mid[n] + side[n], difference = mid[n] - side[n];
    mid[n]  = 0.5f * sum;
    side[n] = 0.5f * difference;
  }
}

// The middle of a mirrored kernel is counted twice.
static void halve_tap(const OgStep* step) {
  *(float*)step->out *= 0.5f;
}

static OgEqWiring gather_chains(OgEqDesigner* designer, const float* values) {
  OgEqWiring wiring = {.mirrored = values[OG_EQ_PHASE] == OG_EQ_LINEAR, .length = 2 * designer->sizes.reach};
  OgEqChain* chains = designer->workspace->chains;
  for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) chains[path].count = 0;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(values, index);
    wiring.split |= band.on && (band.route == OG_EQ_LEFT || band.route == OG_EQ_RIGHT);
    wiring.crossed |= band.on && (band.route == OG_EQ_MID || band.route == OG_EQ_SIDE);
    for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
      if (og_eq_band_on_path(&band, path)) chains[path].bands[chains[path].count++] = band;
    }
  }
  return wiring;
}

OgEqWiring og_eq_design(OgEqDesigner* designer, OgSteps* steps, const float* values) {
  OgEqWorkspace*   workspace = designer->workspace;
  const OgEqWiring wiring    = gather_chains(designer, values);
  for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
    if (!og_eq_kernel_used(wiring, path)) continue;
    const OgEqChain* chain = &workspace->chains[path];
    float*           taps  = workspace->kernels[path];
    (wiring.mirrored ? design_linear : design_minimum)(designer, steps, chain, taps);
    og_eq_deepen_nulls(&designer->nulls, steps, chain, taps);
    // Measured even if nobody is looking: the path's own taps are gone by the time a window opens.
    og_eq_achieved_measure(designer->achieved, steps, taps, workspace->curves_db[path]);
    if (wiring.mirrored)
      og_steps_add(steps, (OgTask){halve_tap, .out = taps + designer->sizes.reach, 1, 1, 1.0f});
    if (path >= OG_EQ_LEFT_SIDE) {
      float* mid = workspace->kernels[path - OG_EQ_LEFT_SIDE];
      og_steps_add(steps, (OgTask){leave_mid_and_side, mid, NULL, taps, wiring.length, 0, 0.2f});
    }
  }
  return wiring;
}
