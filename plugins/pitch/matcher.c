#include "pitch/matcher.h"

#include "base/samples.h"

#include <stdlib.h>

// A guitar has little above 5 kHz, and the work goes with the square of the rate.
static const double COARSE_RATE_HZ = 12000.0;

static const double PAST_SECONDS = 0.05; // Longer than the period of the lowest note.

enum { RUN = 32 }; // Jumps whose sums stay in registers.

struct OgMatcher {
  uint32_t stride, past; ///< Frames to a coarse sample, and the coarse samples compared.
  int32_t  first;        ///< The earliest jump, in coarse samples.
  uint32_t count;        ///< Of jumps.
  float *  here, *there;
  float *  products, *energies; ///< For each jump, summed over the channels.
  float    energy_here;
};

OgMatcher* og_matcher_new(OgArena* arena, double rate_hz, uint32_t reach) {
  OgMatcher* matcher = OG_NEW(arena, OgMatcher);
  if (!matcher) return NULL;
  matcher->stride      = og_max_u32((uint32_t)lround(rate_hz / COARSE_RATE_HZ), 1);
  matcher->past        = og_frames(PAST_SECONDS, rate_hz) / matcher->stride;
  const uint32_t jumps = reach / matcher->stride + RUN;
  matcher->here        = OG_ARRAY(arena, float, matcher->past);
  matcher->there       = OG_ARRAY(arena, float, matcher->past + jumps);
  matcher->products    = OG_ARRAY(arena, float, jumps);
  matcher->energies    = OG_ARRAY(arena, float, jumps);
  return og_arena_failed(arena) ? NULL : matcher;
}

uint32_t og_matcher_past(const OgMatcher* matcher) {
  return matcher->past * matcher->stride;
}

static void coarsen(float* out, const float* in, size_t count, size_t stride) {
  for (size_t i = 0; i < count; ++i) {
    float sum = 0.0f;
    for (size_t k = 0; k < stride; ++k) sum += in[i * stride + k];
    out[i] = sum;
  }
}

static void take_channel(OgMatcher* matcher, const float* place) {
  const float* start = place - og_matcher_past(matcher);
  coarsen(matcher->here, start, matcher->past, matcher->stride);
  coarsen(matcher->there, start + (ptrdiff_t)matcher->first * matcher->stride,
          matcher->past + matcher->count - 1, matcher->stride);
  matcher->energy_here += og_sum_products(matcher->here, matcher->here, matcher->past);

  const float* there  = matcher->there;
  double       energy = (double)og_sum_products(there, there, matcher->past - 1);
  for (uint32_t i = 0; i < matcher->count; ++i) {
    energy += (double)(there[i + matcher->past - 1] * there[i + matcher->past - 1]);
    matcher->energies[i] += (float)fmax(energy, 0.0);
    energy -= (double)(there[i] * there[i]);
  }
}

OG_VECTORISED static void correlate(float* restrict products, const float* here, const float* there,
                                    size_t count) {
  float sums[RUN] = {0};
  for (size_t k = 0; k < count; ++k) {
    OG_INDEPENDENT
    for (size_t i = 0; i < RUN; ++i) sums[i] += here[k] * there[k + i];
  }
  for (size_t i = 0; i < RUN; ++i) products[i] += sums[i];
}

static void correlate_step(const OgStep* step) {
  OgMatcher* matcher = step->self;
  if (step->begin == 0) take_channel(matcher, step->in);
  correlate(matcher->products + step->begin, matcher->here, matcher->there + step->begin, matcher->past);
}

static void choose_step(const OgStep* step) {
  const OgMatcher* matcher  = step->self;
  float*           likeness = matcher->products;
  uint32_t         best     = 0;
  for (uint32_t i = 0; i < matcher->count; ++i) {
    likeness[i] /= sqrtf(matcher->energies[i]) * sqrtf(matcher->energy_here) + 1e-20f;
    if (likeness[i] > likeness[best]) best = i;
  }
  float between = 0.0f;
  if (best > 0 && best + 1 < matcher->count) {
    const float rise = likeness[best] - likeness[best - 1], fall = likeness[best] - likeness[best + 1];
    between = 0.5f * (rise - fall) / (rise + fall);
  }
  *(OgMatch*)step->out = (OgMatch){((double)between + matcher->first + best) * matcher->stride,
                                   og_clamp(likeness[best], 0.0f, 1.0f)};
}

void og_matcher_list(OgMatcher* matcher, OgSteps* steps, OgMatchSearch search, OgMatch* match) {
  const int32_t most   = search.most / (int32_t)matcher->stride;
  matcher->count       = (uint32_t)abs(search.most - search.least) / matcher->stride;
  matcher->first       = most < 0 ? most : most + 1 - (int32_t)matcher->count;
  matcher->energy_here = 0.0f;
  for (uint32_t i = 0; i < matcher->count + RUN - 1; ++i) matcher->products[i] = matcher->energies[i] = 0.0f;
  for (uint32_t c = 0; c < search.channels; ++c) {
    og_steps_add(steps, (OgTask){correlate_step, matcher, search.place[c], .count = matcher->count,
                                 .grain = RUN, .item_ns = 0.07f * (float)matcher->past});
  }
  og_steps_add(steps, (OgTask){choose_step, matcher, NULL, match, 1, 0, 4.0f * (float)matcher->count});
}
