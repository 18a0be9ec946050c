// A kernel is the inverse DFT of the wanted curve, sampled finely, and then tapered. Minimum phase is first
// found from the curve's logarithm, by folding its cepstrum onto positive time (Oppenheim and Schafer).
//
// Gains multiply and minimum phases add, so each route's spectrum is kept, and found again only when
// something on that route has moved.
#include "eq/design.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "eq/taper.h"

enum { RUN = 1024 }; // Bins in a step that joins routes.

static const double TURNS_PER_LOG2 = 0.69314718055994531 / (2 * OG_PI);

struct OgEqDesigner {
  OgEqSizes      sizes;
  OgEqWorkspace* workspace;
  OgRealDft*     dft;
  OgEqTarget     target;
  OgEqNulls      nulls;
};

OgEqWorkspace* og_eq_workspace_new(OgArena* arena, OgEqSizes largest, uint32_t channels) {
  OgEqWorkspace* workspace = OG_NEW(arena, OgEqWorkspace);
  if (!workspace) return NULL;
  const uint32_t bins   = largest.grid / 2 + 1;
  const uint32_t routes = channels == 2 ? OG_EQ_ROUTES : 1;
  workspace->kernels    = og_arena_rows(arena, og_eq_kernel_count(channels), 2 * largest.reach);
  workspace->gains      = og_arena_rows(arena, routes, bins);
  workspace->turns      = og_arena_rows(arena, routes, bins);
  workspace->samples    = OG_ARRAY(arena, float, largest.grid);
  workspace->bins       = OG_ARRAY(arena, OgComplex, bins);
  return og_arena_failed(arena) ? NULL : workspace;
}

OgEqDesigner* og_eq_designer_new(OgArena* arena, OgEqSizes sizes, OgRealDft* dft, OgEqWorkspace* workspace) {
  OgEqDesigner* designer = OG_NEW(arena, OgEqDesigner);
  if (!designer) return NULL;
  const OgPlanes scratch = {workspace->samples, workspace->samples + sizes.grid / 2};
  *designer              = (OgEqDesigner){sizes, workspace, dft, {sizes, workspace->bins}, {sizes, scratch}};
  return designer;
}

// Keeps only what has a phase, scaled so that its spectrum's imaginary part is that phase in turns.
OG_VECTORISED static void fold_cepstrum(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  float*              cepstrum = designer->workspace->samples;
  const int32_t       half = (int32_t)designer->sizes.grid / 2, end = (int32_t)step->end;
  const float         scale = (float)(TURNS_PER_LOG2 / half);
  for (int32_t n = (int32_t)step->begin; n < end; ++n) cepstrum[n] *= n > 0 && n < half ? scale : 0.0f;
}

OG_VECTORISED static void keep_phase(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  const OgComplex*    bins     = designer->workspace->bins;
  float* restrict turns        = step->out;
  const float turns_per_bin =
      (float)og_eq_known_delay(&designer->target, step->in) / (float)designer->sizes.grid;
  const int32_t end = (int32_t)step->end;
  for (int32_t k = (int32_t)step->begin; k < end; ++k) turns[k] = bins[k].im - (float)k * turns_per_bin;
}

static void sample_route(OgEqDesigner* designer, OgSteps* steps, OgEqRoute route) {
  const OgEqWorkspace* workspace = designer->workspace;
  const OgEqChain*     chain     = &workspace->chains.routes[route];
  const uint32_t       grid      = designer->sizes.grid;
  if (workspace->wiring.mirrored) {
    og_eq_sample_gains(&designer->target, steps, chain, workspace->gains[route]);
    return;
  }
  og_eq_sample_logs(&designer->target, steps, chain, workspace->gains[route]);
  og_real_dft_inverse(designer->dft, steps, workspace->bins, workspace->samples);
  og_steps_add(steps, (OgTask){fold_cepstrum, designer, .count = grid, .item_ns = 0.15f});
  og_real_dft_forward(designer->dft, steps, workspace->samples, workspace->bins);
  og_steps_add(steps, (OgTask){keep_phase, designer, chain, workspace->turns[route], grid / 2 + 1, 0, 0.2f});
}

OG_VECTORISED static void set_bins(OgComplex* restrict bins, const float* gains, const float* turns,
                                   size_t count) {
  if (turns) {
    for (size_t k = 0; k < count; ++k) bins[k] = og_cscale(og_phasor(turns[k]), gains[k]);
  } else {
    for (size_t k = 0; k < count; ++k) bins[k] = (OgComplex){gains[k], 0.0f};
  }
}

static void join_routes(const OgStep* step) {
  const OgEqWorkspace* workspace = step->self;
  const OgEqPath       path      = (OgEqPath)((float* const*)step->in - workspace->kernels);
  const bool           phased    = !workspace->wiring.mirrored;
  const uint32_t       first = step->begin, count = step->end - first;
  float                gains[RUN], turns[RUN]     = {0};
  for (uint32_t k = 0; k < RUN; ++k) gains[k] = 1.0f;
  for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
    if (!og_eq_route_on_path(route, path) || og_eq_chain_empty(&workspace->chains.routes[route])) continue;
    og_multiply(gains, gains, workspace->gains[route] + first, count);
    if (phased) og_add_to(turns, workspace->turns[route] + first, count);
  }
  og_eq_limit_gains(gains, count);
  set_bins(workspace->bins + first, gains, phased ? turns : NULL, count);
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

OG_VECTORISED static void taper_end(const OgStep* step) {
  const OgEqDesigner* designer = step->self;
  const float*        samples  = designer->workspace->samples;
  float* restrict taps         = step->out;
  const float   per_tap = 0.5f / (float)designer->sizes.reach, scale = 1.0f / (float)designer->sizes.grid;
  const int32_t end = (int32_t)step->end;
  for (int32_t n = (int32_t)step->begin; n < end; ++n)
    taps[n] = scale * samples[n] * og_eq_taper((float)n * per_tap);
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

static void design_path(OgEqDesigner* designer, OgSteps* steps, OgEqPath path) {
  OgEqWorkspace* workspace = designer->workspace;
  const bool     mirrored  = workspace->wiring.mirrored;
  const uint32_t reach     = designer->sizes.reach;
  float*         taps      = workspace->kernels[path];
  og_steps_add(steps, (OgTask){join_routes, workspace, &workspace->kernels[path], NULL,
                               designer->sizes.grid / 2 + 1, RUN, mirrored ? 0.6f : 1.6f});
  og_real_dft_inverse(designer->dft, steps, workspace->bins, workspace->samples);
  og_steps_add(steps, mirrored ? (OgTask){taper_both_ways, designer, NULL, taps, reach, 0, 0.4f}
                               : (OgTask){taper_end, designer, NULL, taps, 2 * reach, 0, 0.3f});
  og_eq_deepen_nulls(&designer->nulls, steps, &workspace->chains, path, taps);
  if (mirrored) og_steps_add(steps, (OgTask){halve_tap, .out = taps + reach, 1, 1, 1.0f});
  if (path < OG_EQ_LEFT_SIDE) return;
  float* mid = workspace->kernels[path - OG_EQ_LEFT_SIDE];
  og_steps_add(steps, (OgTask){leave_mid_and_side, mid, NULL, taps, 2 * reach, 0, 0.2f});
}

static bool in_use(const OgEqChains* chains, OgEqRoute one, OgEqRoute other) {
  return !og_eq_chain_empty(&chains->routes[one]) || !og_eq_chain_empty(&chains->routes[other]);
}

void og_eq_design(OgEqDesigner* designer, OgSteps* steps, const OgEqChains* chains, OgEqPhase phase) {
  OgEqWorkspace*   workspace = designer->workspace;
  const OgEqWiring before    = workspace->wiring;
  const OgEqWiring wiring  = {in_use(chains, OG_EQ_LEFT, OG_EQ_RIGHT), in_use(chains, OG_EQ_MID, OG_EQ_SIDE),
                              phase == OG_EQ_LINEAR, 2 * designer->sizes.reach};
  const bool       afresh  = workspace->designer != designer || before.mirrored != wiring.mirrored;
  const bool       rewired = afresh || before.split != wiring.split;
  workspace->designer      = designer;
  workspace->wiring        = wiring;

  // A channel's two kernels are each made of both of its paths.
  bool left_moved = rewired, right_moved = rewired;
  for (OgEqRoute route = 0; route < OG_EQ_ROUTES; ++route) {
    const OgEqChain* chain          = &chains->routes[route];
    const bool       moved          = afresh || !og_eq_chains_equal(chain, &workspace->chains.routes[route]);
    workspace->chains.routes[route] = *chain;
    if (moved && !og_eq_chain_empty(chain)) sample_route(designer, steps, route);
    left_moved |= moved && route != OG_EQ_RIGHT;
    right_moved |= moved && route != OG_EQ_LEFT;
  }
  for (OgEqPath path = 0; path < OG_EQ_PATHS; ++path) {
    if (og_eq_kernel_used(wiring, path) && (og_eq_route_on_path(OG_EQ_LEFT, path) ? left_moved : right_moved))
      design_path(designer, steps, path);
  }
}
