// A kernel fills at most half the grid, so its spectrum is oversampled, and a short windowed sinc finds it
// between the bins.
#include "eq/achieved.h"

#include "base/fast_math.h"
#include "transform/fourier/window.h"

enum { NEIGHBOURS = 12 };
static const float KAISER_BETA = 9.0f; // Errors about 85 dB below the neighbouring bins.

typedef struct {
  int32_t first_bin;
  float   weights[NEIGHBOURS];
} Point;

struct OgEqAchieved {
  OgEqSizes  sizes;
  OgRealDft* dft;
  float*     samples;
  OgComplex* bins;
  Point      points[OG_SPECTRUM_POINTS];
};

static Point point_at(double bin) {
  Point        point  = {(int32_t)bin + 1 - NEIGHBOURS / 2};
  const double centre = bin - point.first_bin;
  og_window_fill(point.weights, 0, NEIGHBOURS,
                 (OgWindow){OG_WINDOW_KAISER, KAISER_BETA, centre, 0.5 * NEIGHBOURS});
  for (int i = 0; i < NEIGHBOURS; ++i) {
    const double x = OG_PI * (i - centre);
    if (x != 0.0) point.weights[i] *= (float)(sin(x) / x);
  }
  return point;
}

OgEqAchieved* og_eq_achieved_new(OgArena* arena, OgEqSizes sizes, OgRealDft* dft, float* samples,
                                 OgComplex* bins) {
  OgEqAchieved* achieved = OG_NEW(arena, OgEqAchieved);
  if (!achieved) return NULL;
  *achieved = (OgEqAchieved){sizes, dft, samples, bins};
  for (uint32_t i = 0; i < OG_SPECTRUM_POINTS; ++i) {
    achieved->points[i] = point_at(fmin(og_spectrum_hz(i) / sizes.rate_hz, 0.5) * sizes.grid);
  }
  return achieved;
}

// Puts the middle of the kernel at sample 0, which is where the sinc expects it.
static void centre_taps(const OgStep* step) {
  const OgEqAchieved* achieved = step->self;
  const float*        taps     = step->in;
  float* restrict samples      = achieved->samples;
  const size_t reach = achieved->sizes.reach, wrap = achieved->sizes.grid - reach;
  size_t       n = step->begin;
  for (; n < step->end && n < reach; ++n) samples[n] = taps[reach + n];
  for (; n < step->end && n < wrap; ++n) samples[n] = 0.0f;
  for (; n < step->end; ++n) samples[n] = taps[n - wrap];
}

static OgComplex bin_at(const OgEqAchieved* achieved, int32_t bin) {
  const int32_t grid = (int32_t)achieved->sizes.grid;
  if (bin < 0) return og_conj(achieved->bins[-bin]);
  return 2 * bin > grid ? og_conj(achieved->bins[grid - bin]) : achieved->bins[bin];
}

static void interpolate(const OgStep* step) {
  const OgEqAchieved* achieved = step->self;
  float*              curve_db = step->out;
  for (uint32_t at = step->begin; at < step->end; ++at) {
    const Point* point = &achieved->points[at];
    OgComplex    sum   = {0};
    for (int32_t i = 0; i < NEIGHBOURS; ++i) {
      sum = og_cadd(sum, og_cscale(bin_at(achieved, point->first_bin + i), point->weights[i]));
    }
    curve_db[at] = og_max(og_power_to_db(og_cpower(sum)), OG_EQ_FLOOR_DB);
  }
}

void og_eq_achieved_measure(OgEqAchieved* achieved, OgSteps* steps, const float* taps, float* curve_db) {
  og_steps_add(steps, (OgTask){centre_taps, achieved, taps, NULL, achieved->sizes.grid, 0, 0.15f});
  og_real_dft_forward(achieved->dft, steps, achieved->samples, achieved->bins);
  og_steps_add(steps, (OgTask){interpolate, achieved, NULL, curve_db, OG_SPECTRUM_POINTS, 0, 20.0f});
}
