#include "eq/import/correction.h"

#include "base/fast_math.h"
#include "eq/stored.h"

#include <stdlib.h>

enum { POINTS_AN_OCTAVE = 1024 };

// Of the rate. From there on the gains stay level: many filters have a null at the Nyquist frequency.
static const double HIGHEST_SHARE = 0.495;

// This near to a notch, its digital and analogue gains are both lost in rounding.
static const float NULL_WIDTH = 0.002f;

bool og_is_digital(const OgCorrection* correction, double freq_hz) {
  return freq_hz < HIGHEST_SHARE * correction->rate_hz;
}

static int by_value(const void* a, const void* b) {
  return (*(const float*)a > *(const float*)b) - (*(const float*)a < *(const float*)b);
}

OgGrid og_grid_for(OgArena* arena, const OgCorrection* correction) {
  const uint32_t even = (uint32_t)(POINTS_AN_OCTAVE * log2(OG_EQ_CURVE_TOP_HZ));
  float**        rows = og_arena_rows(arena, 4, even + correction->count + correction->point_count);
  if (og_arena_failed(arena)) return (OgGrid){0};
  float*   all   = rows[0];
  uint32_t count = 0;
  for (; count < even; ++count) all[count] = (float)exp2((double)count / POINTS_AN_OCTAVE);
  for (const OgCorrectionPart* part = correction->parts; part < correction->parts + correction->count;
       ++part) {
    if (part->filter.on) all[count++] = part->filter.freq_hz;
    for (uint32_t i = 0; i < part->points.count; ++i) all[count++] = part->points.freqs_hz[i];
  }
  qsort(all, count, sizeof(float), by_value);

  OgGrid grid = {0, all, rows[1], rows[2], rows[3]};
  for (uint32_t i = 0; i < count && all[i] <= OG_EQ_CURVE_TOP_HZ; ++i) {
    if (grid.count && all[i] == all[grid.count - 1]) continue;
    const double held_hz      = fmin((double)all[i], HIGHEST_SHARE * correction->rate_hz);
    grid.freqs_hz[grid.count] = all[i];
    grid.held_hz[grid.count]  = (float)held_hz;
    grid.warped[grid.count++] = (float)tan(OG_PI * held_hz / correction->rate_hz);
  }
  return grid;
}

static void band_db(OgEqBand band, const float* freqs_hz, float* gains_db, uint32_t count) {
  for (uint32_t k = 0; k < count; ++k) gains_db[k] = 1;
  og_eq_band_apply(&band, freqs_hz, gains_db, count);
  for (uint32_t k = 0; k < count; ++k) gains_db[k] = 2 * og_power_to_db(gains_db[k]);
}

static void filter_db(const OgCorrection* correction, OgEqBand filter, bool less_band, const OgGrid* grid,
                      float* gains_db) {
  if (!og_is_digital(correction, (double)filter.freq_hz)) {
    if (!less_band) band_db(filter, grid->freqs_hz, gains_db, grid->count);
    return;
  }
  OgEqBand warped = filter;
  warped.freq_hz  = (float)tan(OG_PI * (double)filter.freq_hz / correction->rate_hz);
  band_db(warped, grid->warped, gains_db, grid->count);
  if (!less_band) return;
  band_db(filter, grid->held_hz, grid->scratch, grid->count);
  for (uint32_t k = 0; k < grid->count; ++k) {
    const bool in_null =
        filter.type == OG_EQ_NOTCH && fabsf(grid->held_hz[k] / filter.freq_hz - 1) < NULL_WIDTH;
    gains_db[k] = in_null && k ? gains_db[k - 1] : gains_db[k] - grid->scratch[k];
  }
}

static double polynomial_db(const double* coefficients, uint32_t order, double cosine, double sine) {
  double re = 0, im = 0;
  for (uint32_t i = 0; i <= order; ++i) {
    const double turned = re * cosine - im * sine + coefficients[i];
    im                  = re * sine + im * cosine;
    re                  = turned;
  }
  return 10 * log10(fmin(re * re + im * im + 1e-300, 1e300));
}

void og_part_db(const OgCorrection* correction, const OgCorrectionPart* part, bool less_band,
                const OgGrid* grid, float* gains_db) {
  memset(gains_db, 0, grid->count * sizeof(float));
  if (part->filter.on) filter_db(correction, part->filter, less_band, grid, gains_db);
  og_eq_curve_add(part->points, 1, grid->freqs_hz, gains_db, grid->count);
  for (uint32_t k = 0; part->coefficients && k < grid->count; ++k) {
    const double angle  = 2 * OG_PI * fmin((double)grid->freqs_hz[k] / part->rate_hz, HIGHEST_SHARE);
    const double cosine = cos(angle), sine = sin(angle);
    gains_db[k] = (float)(polynomial_db(part->coefficients, part->order, cosine, sine) -
                          polynomial_db(part->coefficients + part->order + 1, part->order, cosine, sine));
  }
}
