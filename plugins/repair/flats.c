#include "repair/flats.h"

// A top is flat to within dither, and a share of its level that allows for the curve of a fade.
static const float DITHER_QUANTA = 3.5f, COARSEST_DITHER = 1.0f / 16384, CURVE = 3e-4f;
static const float STEEPEST_FADE = 0.25f; // Of the level, in a frame: about 35 dB a second.
// Of the samples within this many tolerances of its top, a parabola has a quarter within one.
// Without dither, a coarse word length gives it a flat top one quantum deep.
static const float SHOULDER = 17.0f, SHOULDER_QUANTA = 10.0f, PILED_SHARE = 0.65f;
// Any peak may fall between two equal samples, and a sloping line can be laid on any two peaks.
static const float LEAST_PILED = 4.0f, SLOPE_PROOF = 4.0f;
enum { LEAST_RUN = 3 };
static const float MOST_CLIPPED = 0.9f; // Past this it is a square wave, and nothing is left to build on.

enum { LEVEL, FADING_OUT, FADING_IN, LINES };

OgFlats og_flats_new(OgArena* arena, uint32_t length) {
  return (OgFlats){.places = OG_ARRAY(arena, uint32_t, length), .length = length};
}

OG_VECTORISED static void find_quantum(const OgStep* step) {
  OgFlats*     flats   = step->self;
  const float* x       = flats->samples;
  float        quantum = flats->quantum;
  OG_PRAGMA(omp simd reduction(min : quantum))
  for (size_t i = step->begin; i < step->end; ++i) {
    const float rise = fabsf(x[i + 1] - x[i]);
    quantum          = og_min(quantum, rise > 0.0f ? rise : INFINITY);
  }
  flats->quantum = quantum;
}

static void find_top(const OgStep* step) {
  OgFlats*    flats = step->self;
  const float sign  = *(const float*)step->in;
  if (!step->begin) flats->top = flats->piled = 0.0f;
  flats->sign = sign;
  for (uint32_t i = step->begin; i < step->end; ++i) {
    if (sign * flats->samples[i] <= flats->top) continue;
    flats->top    = sign * flats->samples[i];
    flats->top_at = (int32_t)i;
  }
}

OG_INLINE float tolerance(const OgFlats* flats) {
  return DITHER_QUANTA * og_min(flats->quantum, COARSEST_DITHER) + CURVE * flats->top;
}

// How far a sample is under the line.
OG_INLINE float depth(const OgFlats* flats, float slope, int32_t i) {
  return flats->top + slope * (float)(i - flats->top_at) - flats->sign * flats->samples[i];
}

// The steepest that a line can fall from the top, to one side, and stay over the samples.
OG_INLINE float steepest_fall(const OgFlats* flats, int32_t begin, int32_t end) {
  const float slack = 0.25f * tolerance(flats);
  float       fall  = STEEPEST_FADE * flats->top / (float)flats->length;
  OG_PRAGMA(omp simd reduction(min : fall))
  for (int32_t i = begin; i < end; ++i)
    fall = og_min(fall, (depth(flats, 0.0f, i) + slack) / fabsf((float)(i - flats->top_at)));
  return fall;
}

OG_VECTORISED static void try_line(const OgStep* step) {
  const OgFlats flats  = *(const OgFlats*)step->self;
  const int32_t length = (int32_t)flats.length;
  const float   on = tolerance(&flats), shoulder = og_max(SHOULDER * on, SHOULDER_QUANTA * flats.quantum);
  if (shoulder > 0.5f * flats.top) return;
  float slope = 0.0f, piled = 0.0f, near = 0.0f;
  if (step->begin == FADING_OUT) slope = -steepest_fall(&flats, flats.top_at + 1, length);
  if (step->begin == FADING_IN) slope = steepest_fall(&flats, 0, flats.top_at);
  OG_SUMS(piled, near)
  for (int32_t i = 0; i < length; ++i) {
    piled += depth(&flats, slope, i) <= on ? 1.0f : 0.0f;
    near += depth(&flats, slope, i) <= shoulder ? 1.0f : 0.0f;
  }
  const float proof = step->begin == LEVEL ? piled : piled - SLOPE_PROOF;
  if (proof < og_max(LEAST_PILED, flats.piled) || piled < PILED_SHARE * near) return;
  ((OgFlats*)step->self)->slope = slope;
  ((OgFlats*)step->self)->piled = piled;
}

// If most of the pile is one value, there was no dither, and a sample that is only near it was not clipped.
OG_VECTORISED static float thickness(const OgFlats* flats) {
  const float top   = flats->sign * flats->top;
  float       equal = 0.0f;
  OG_SUMS(equal)
  for (size_t i = 0; i < flats->length; ++i) equal += flats->samples[i] == top ? 1.0f : 0.0f;
  return flats->slope == 0.0f && equal > 0.75f * flats->piled ? 0.0f : tolerance(flats);
}

static void mark(const OgStep* step) {
  OgFlats* flats = step->self;
  if (flats->piled == 0.0f) return;
  const float on    = thickness(flats);
  uint32_t    count = flats->count, run = 0, longest = 0;
  for (uint32_t i = 0; i < flats->length; ++i) {
    run     = depth(flats, flats->slope, (int32_t)i) <= on ? run + 1 : 0;
    longest = og_max_u32(longest, run);
    if (run) flats->places[count++] = i;
  }
  if (longest >= LEAST_RUN) flats->count = (float)count > MOST_CLIPPED * (float)flats->length ? 0 : count;
}

void og_flats_find(OgFlats* flats, OgSteps* steps, const float* samples) {
  static const float SIGNS[] = {1.0f, -1.0f};
  const uint32_t     length  = flats->length;
  *flats = (OgFlats){.places = flats->places, .samples = samples, .length = length, .quantum = INFINITY};
  og_steps_add(steps, (OgTask){find_quantum, flats, .count = length - 1, .item_ns = 0.3f});
  for (size_t side = 0; side < OG_COUNT(SIGNS); ++side) {
    og_steps_add(steps, (OgTask){find_top, flats, &SIGNS[side], NULL, length, 0, 0.8f});
    og_steps_add(steps,
                 (OgTask){try_line, flats, .count = LINES, .grain = 1, .item_ns = 0.6f * (float)length});
    og_steps_add(steps, (OgTask){mark, flats, .count = 1, .item_ns = 1.5f * (float)length});
  }
}
