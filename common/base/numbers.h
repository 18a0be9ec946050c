// Small arithmetic that everything uses.
#pragma once

#include "base/vectorise.h"

#include <math.h>
#include <stdint.h>

#define OG_PI 3.14159265358979323846
#define OG_COUNT(array) (sizeof(array) / sizeof((array)[0]))

OG_INLINE uint32_t og_min_u32(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

OG_INLINE uint32_t og_max_u32(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

// fminf and fmaxf are library calls, for the sake of their NaN rules; these are one instruction.
OG_INLINE float og_min(float a, float b) {
  return a < b ? a : b;
}

OG_INLINE float og_max(float a, float b) {
  return a > b ? a : b;
}

OG_INLINE float og_clamp(float x, float low, float high) {
  return og_min(og_max(x, low), high);
}

OG_INLINE float og_lerp(float from, float to, float amount) {
  return from + (to - from) * amount;
}

/// 0 up to `from`, 1 from `to` on, and straight between. Either may be the greater.
OG_INLINE float og_ramp(float value, float from, float to) {
  return og_clamp((value - from) / (to - from), 0.0f, 1.0f);
}

/// Rises from 0 to 1 with no step in slope or curvature at either end: a fade without a click.
OG_INLINE float og_fade(float position) {
  const float t = og_clamp(position, 0.0f, 1.0f);
  return t * t * t * (10.0f + t * (6.0f * t - 15.0f));
}

static inline uint32_t og_frames(double seconds, double rate_hz) {
  return (uint32_t)(seconds * rate_hz + 0.5);
}

static inline double og_db_to_gain(double db) {
  return pow(10.0, db / 20.0);
}

static inline double og_semitones_to_ratio(double semitones) {
  return exp2(semitones / 12.0);
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
static inline double og_round_step(double least) {
  const double power = pow(10, floor(log10(least)));
  const double ratio = least / power * 0.9999; // An exact step is not to be missed for rounding.
  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}
