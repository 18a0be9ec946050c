#include "eq/stored.h"

#include <math.h>
#include <string.h>

enum { LEFT_COUNT, RIGHT_COUNT, REFERENCE_COUNT, INPUT_COUNT, COUNTS };

static const float* take(const float** next, uint32_t count) {
  *next += count;
  return *next - count;
}

OgEqStored og_eq_unpack(const float* values, uint32_t count) {
  OgEqStored stored = {0};
  if (!count) return stored;
  const float* next = values + COUNTS;
  for (int side = 0; side < 2; ++side) {
    OgEqCurve* curve = &stored.curves[side];
    curve->count     = (uint32_t)values[LEFT_COUNT + side];
    curve->freqs_hz  = take(&next, curve->count);
    curve->gains_db  = take(&next, curve->count);
  }
  stored.reference.count     = (uint32_t)values[REFERENCE_COUNT];
  stored.reference.levels_db = take(&next, stored.reference.count);
  stored.input               = (OgEqSpectrum){(uint32_t)values[INPUT_COUNT], next};
  return stored;
}

static uint32_t put(float* values, uint32_t at, const float* part, uint32_t count) {
  if (count) memcpy(values + at, part, count * sizeof(float));
  return at + count;
}

uint32_t og_eq_pack(OgEqStored stored, float* values) {
  uint32_t count = COUNTS;
  for (int side = 0; side < 2; ++side) {
    const OgEqCurve curve     = stored.curves[side];
    values[LEFT_COUNT + side] = (float)curve.count;
    count                     = put(values, count, curve.freqs_hz, curve.count);
    count                     = put(values, count, curve.gains_db, curve.count);
  }
  values[REFERENCE_COUNT] = (float)stored.reference.count;
  values[INPUT_COUNT]     = (float)stored.input.count;
  count                   = put(values, count, stored.reference.levels_db, stored.reference.count);
  count                   = put(values, count, stored.input.levels_db, stored.input.count);
  return count > COUNTS ? count : 0;
}

bool og_eq_curves_differ(const OgEqStored* stored) {
  const OgEqCurve left = stored->curves[0], right = stored->curves[1];
  bool            differ = left.count != right.count;
  for (uint32_t i = 0; i < left.count && !differ; ++i)
    differ = left.freqs_hz[i] != right.freqs_hz[i] || left.gains_db[i] != right.gains_db[i];
  return differ;
}

static bool within(const float* values, uint32_t count, float low, float high) {
  bool inside = true;
  for (uint32_t i = 0; i < count; ++i) inside &= values[i] >= low && values[i] <= high;
  return inside;
}

static bool plausible_curve(OgEqCurve curve) {
  bool rising = true;
  for (uint32_t i = 1; i < curve.count; ++i) rising &= curve.freqs_hz[i] > curve.freqs_hz[i - 1];
  return rising && within(curve.freqs_hz, curve.count, 1, OG_EQ_CURVE_TOP_HZ) &&
         within(curve.gains_db, curve.count, OG_EQ_CURVE_LOWEST_DB, OG_EQ_CURVE_MOST_DB);
}

static bool plausible(const float* values, uint32_t count) {
  if (count <= COUNTS || !within(values, 2, 0, OG_EQ_CURVE_POINTS) ||
      !within(values + REFERENCE_COUNT, 2, 0, OG_SPECTRUM_POINTS))
    return false;
  uint32_t expected = COUNTS;
  for (int part = 0; part < COUNTS; ++part) {
    if (values[part] != floorf(values[part])) return false;
    expected += (uint32_t)values[part] * (part < REFERENCE_COUNT ? 2 : 1);
  }
  if (count != expected) return false;
  const OgEqStored stored = og_eq_unpack(values, count);
  return plausible_curve(stored.curves[0]) && plausible_curve(stored.curves[1]) &&
         within(stored.reference.levels_db, stored.reference.count + stored.input.count,
                OG_EQ_CURVE_LOWEST_DB, 0);
}

const OgLearnedInfo og_eq_stored_info = {"curve", 1, OG_EQ_STORED_FLOATS, plausible, .is_setting = true};
