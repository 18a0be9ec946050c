// Elementary functions for per-bin loops: branch-free, so they vectorise, and good to a few float ulps.
// Angles are in turns, which wrap exactly.
#pragma once

#include "base/complex.h"
#include "base/numbers.h"

#include <string.h>

/// To the nearest whole number, for |x| < 2^22: adding 1.5 * 2^23 leaves no room for a fraction.
OG_INLINE float og_round(float x) {
  const float shifted = x + 12582912.0f;
  return shifted - 12582912.0f;
}

/// Into [-0.5, 0.5].
OG_INLINE float og_wrap_turns(float turns) {
  return turns - og_round(turns);
}

/// Into [-0.5, 0.5] while still in double, for |turns| < 2^51.
OG_INLINE float og_reduce_turns(double turns) {
  const double shifted = turns + 6755399441055744.0;
  return (float)(turns - (shifted - 6755399441055744.0));
}

/// An angle in 2^-32 of a turn. Sums and whole multiples of it wrap by themselves, and lose nothing.
typedef uint32_t OgAngle;

/// For |turns| < 2^22. Half a turn would not fit in a signed integer, so it is made in two steps.
OG_INLINE OgAngle og_angle_of(float turns) {
  return 2 * (OgAngle)(int32_t)(og_wrap_turns(turns) * 0x1p31f);
}

/// To the nearest step, as an angle needs to be if it will be multiplied. It does not vectorise.
static inline OgAngle og_nearest_angle(double turns) {
  return (OgAngle)(int64_t)((turns - floor(turns)) * 0x1p32 + 0.5);
}

/// In [-0.5, 0.5].
OG_INLINE float og_turns_of(OgAngle angle) {
  return (float)(int32_t)angle * 0x1p-32f;
}

/// exp(2 pi i turns), within 2e-7: Taylor series over the nearest quarter turn.
OG_INLINE OgComplex og_phasor(float turns) {
  const float wrapped  = og_wrap_turns(turns);
  const float quarters = og_round(4.0f * wrapped);
  const float x        = (wrapped - 0.25f * quarters) * (float)(2 * OG_PI);
  const float xx       = x * x;
  const float s = x + x * xx * (-1 / 6.0f + xx * (1 / 120.0f + xx * (-1 / 5040.0f + xx * (1 / 362880.0f))));
  const float c = 1 + xx * (-0.5f + xx * (1 / 24.0f + xx * (-1 / 720.0f + xx * (1 / 40320.0f))));
  // The cosine and sine of `quarters` (-2 to 2) right angles.
  const float away = fabsf(quarters);
  const float re   = 1.0f - away;
  const float im   = quarters * (2.0f - away);
  return (OgComplex){c * re - s * im, c * im + s * re};
}

/// The angle of z in [-0.5, 0.5], within 1e-7 turn; 0 for 0.
OG_INLINE float og_angle_turns(OgComplex z) {
  const float x = fabsf(z.re), y = fabsf(z.im);
  const float low = og_min(x, y), high = og_max(x, y);
  // Measured from the diagonal when that is nearer, so the series only has to cover 22.5 degrees.
  const float diagonal = low > 0.41421356f * high ? 1.0f : 0.0f;
  const float t        = (low - diagonal * high) / og_max(high + diagonal * low, 1e-37f);
  const float tt       = t * t;
  const float tail     = 1 / 9.0f + tt * (-1 / 11.0f + tt * (1 / 13.0f));
  const float radians  = t + t * tt * (-1 / 3.0f + tt * (1 / 5.0f + tt * (-1 / 7.0f + tt * tail)));
  const float octant   = 0.125f * diagonal + radians * (float)(0.5 / OG_PI);
  const float quadrant = y > x ? 0.25f - octant : octant;
  return copysignf(z.re < 0.0f ? 0.5f - quadrant : quadrant, z.im);
}

/// For positive normal x; 0 gives about -127.
OG_INLINE float og_log2(float x) {
  int32_t bits = 0;
  memcpy(&bits, &x, sizeof bits);
  // Splits x into a power of two and a mantissa between sqrt(1/2) and sqrt(2), for the atanh series.
  const int32_t exponent = (bits - 0x3f3504f3) >> 23;
  bits -= exponent * (1 << 23);
  float mantissa = 0.0f;
  memcpy(&mantissa, &bits, sizeof bits);
  const float t  = (mantissa - 1.0f) / (mantissa + 1.0f);
  const float tt = t * t;
  return (float)exponent + 2.88539008f * (t + t * tt * (1 / 3.0f + tt * (1 / 5.0f + tt * (1 / 7.0f))));
}

/// Saturates at 2^-126 and 2^126.
OG_INLINE float og_exp2(float x) {
  const float   limited = og_clamp(x, -126.0f, 126.0f);
  const float   whole   = og_round(limited);
  const float   t       = (limited - whole) * 0.69314718f;
  const float   tail    = 1 / 24.0f + t * (1 / 120.0f + t * (1 / 720.0f + t * (1 / 5040.0f)));
  const int32_t bits    = ((int32_t)whole + 127) * (1 << 23);
  float         scale   = 0.0f;
  memcpy(&scale, &bits, sizeof bits);
  return scale * (1.0f + t * (1.0f + t * (0.5f + t * (1 / 6.0f + t * tail))));
}

#define OG_DB_PER_DOUBLING 6.0206f ///< Of an amplitude.

/// 0 gives about -382 dB.
OG_INLINE float og_power_to_db(float power) {
  return 3.01029996f * og_log2(power);
}
