#include "align/curve.h"

#include "base/fast_math.h"

static const double CORNER_HZ = 130.0;
static const double STEP      = 0.17328679514; // A quarter of ln 2.

static const float CHANCE_LIKENESS = 0.04f;
// The curve's slope is a delay. Kept under this, the filter's response fits in its kernel.
static const float MOST_DELAY_SECONDS = 0.009f;

double og_knot_hz(uint32_t knot) {
  return CORNER_HZ * sinh(STEP * knot);
}

float og_knot_place(double freq_hz) {
  return (float)(asinh(freq_hz / CORNER_HZ) / STEP);
}

static float most_step_to(uint32_t knot) {
  return og_min(MOST_DELAY_SECONDS * (float)(og_knot_hz(knot) - og_knot_hz(knot - 1)), 0.5f);
}

// The angle of `likeness` from `turns`, which is near 0 if it is no more than chance.
static float angle_from(float turns, OgComplex likeness) {
  const float     doubt  = og_max(1.0f - og_cpower(likeness), 0.0f);
  const OgComplex turned = og_cmul(likeness, og_phasor(-turns));
  return og_angle_turns((OgComplex){turned.re + CHANCE_LIKENESS * doubt, turned.im});
}

OgCurve og_curve_fit(const OgComplex likeness[OG_KNOTS]) {
  // A real filter can only keep or invert 0 Hz.
  OgCurve curve = {{0.5f * og_round(2.0f * angle_from(0.0f, likeness[1]))}};
  for (uint32_t j = 1; j < OG_KNOTS; ++j) {
    const float before = curve.turns[j - 1], most = most_step_to(j);
    curve.turns[j] = before + og_clamp(angle_from(before, likeness[j]), -most, most);
  }
  return curve;
}

bool og_curve_plausible(const float turns[OG_KNOTS]) {
  for (uint32_t j = 1; j < OG_KNOTS; ++j) {
    if (fabsf(turns[j] - turns[j - 1]) > most_step_to(j) + 1e-4f) return false;
  }
  return turns[0] == 0.0f || fabsf(turns[0]) == 0.5f;
}

// Below 0 Hz the curve is its own image, upside down. Above the last knot it is level.
static float knot_value(const OgCurve* curve, int32_t knot) {
  if (knot < 0) return 2.0f * curve->turns[0] - curve->turns[-knot];
  return curve->turns[og_min_u32((uint32_t)knot, OG_KNOTS - 1)];
}

float og_curve_at(const OgCurve* curve, float place) {
  const int32_t j = (int32_t)place;
  const float   t = place - (float)j, u = 1.0f - t;
  return (u * u * u * knot_value(curve, j - 1) + (4.0f + t * t * (3.0f * t - 6.0f)) * knot_value(curve, j) +
          (4.0f + u * u * (3.0f * u - 6.0f)) * knot_value(curve, j + 1) +
          t * t * t * knot_value(curve, j + 2)) /
         6.0f;
}

bool og_curves_equal(const OgCurve* a, const OgCurve* b) {
  for (uint32_t j = 0; j < OG_KNOTS; ++j) {
    if (a->turns[j] != b->turns[j]) return false;
  }
  return true;
}
