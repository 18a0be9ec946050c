#include "eq/match.h"

#include "base/fast_math.h"

enum { POINTS = OG_SPECTRUM_POINTS, MEDIAN_HALVINGS = 16 };

static const double HIGHEST_SHARE = 0.46; // Of the rate. Above it a converter's own filter shapes the sound.

// Of the whole sound, at each point. Where neither sound has more, they count as alike.
static const float FAINTEST_POWER = 1e-9f;
static const float DEEPEST_CUT_DB = -30;

void og_eq_lesson_hear(OgEqLesson* lesson, const OgEqPowers* powers) {
  for (int point = 0; point < POINTS; ++point)
    lesson->powers[point] += (double)(powers->left[point] + powers->right[point]);
}

OgEqSpectrum og_eq_lesson_result(OgEqLesson* lesson, double rate_hz) {
  uint32_t count = POINTS;
  while (og_spectrum_hz(count - 1) > HIGHEST_SHARE * rate_hz) --count;
  double total = 0;
  for (uint32_t point = 0; point < count; ++point) total += lesson->powers[point];
  if (total <= 0) return (OgEqSpectrum){0};
  for (uint32_t point = 0; point < count; ++point) {
    lesson->levels_db[point] =
        og_clamp(og_power_to_db((float)(lesson->powers[point] / total)), OG_EQ_CURVE_LOWEST_DB, 0);
  }
  return (OgEqSpectrum){count, lesson->levels_db};
}

// Powers are averaged, and not decibels: the gaps between one sound's notes say nothing about its tone.
OG_VECTORISED static void compare(const OgEqStored* stored, int32_t count, float width_points,
                                  float* restrict gains_db) {
  const int32_t reach = (int32_t)width_points;
  float         reference[POINTS], input[POINTS], weights[2 * POINTS] = {0};
  for (int32_t i = 0; i < count; ++i) {
    reference[i] = og_exp2(stored->reference.levels_db[i] / 3.0103f) + FAINTEST_POWER;
    input[i]     = og_exp2(stored->input.levels_db[i] / 3.0103f) + FAINTEST_POWER;
  }
  for (int32_t i = -reach; i <= reach; ++i)
    weights[POINTS + i] = og_fade(1.0f - fabsf((float)i) / width_points);
  for (int32_t point = 0; point < count; ++point) {
    const int32_t first  = point > reach ? point - reach : 0;
    const int32_t end    = point + reach < count ? point + reach + 1 : count;
    const float*  near   = weights + POINTS - point;
    float         wanted = 0, had = 0;
    OG_SUMS(wanted, had)
    for (int32_t i = first; i < end; ++i) {
      wanted += near[i] * reference[i];
      had += near[i] * input[i];
    }
    gains_db[point] = og_power_to_db(wanted / had);
  }
}

static float median_db(const float* gains_db, uint32_t count) {
  float middle = 0, step = 64;
  for (int halving = 0; halving < MEDIAN_HALVINGS; ++halving) {
    uint32_t above = 0;
    for (uint32_t i = 0; i < count; ++i) above += gains_db[i] > middle;
    middle += 2 * above > count ? step : -step;
    step *= 0.5f;
  }
  return middle;
}

OgEqCurve og_eq_match(OgEqMatch* match, const OgEqStored* stored, float smoothing_semitones,
                      float most_boost_db) {
  const uint32_t count = og_min_u32(stored->reference.count, stored->input.count);
  if (!count) return (OgEqCurve){0};
  const float point_octaves = (float)log2(og_spectrum_hz(1) / og_spectrum_hz(0));
  compare(stored, (int32_t)count, smoothing_semitones / 12 / point_octaves, match->gains_db);
  const float level_db = median_db(match->gains_db, count);
  for (uint32_t point = 0; point < count; ++point) {
    match->freqs_hz[point] = OG_SPECTRUM_LOW_HZ * og_exp2((float)point * point_octaves);
    match->gains_db[point] = og_clamp(match->gains_db[point] - level_db, DEEPEST_CUT_DB, most_boost_db);
  }
  return (OgEqCurve){count, match->freqs_hz, match->gains_db};
}
