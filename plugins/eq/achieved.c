// A kernel fills at most half the grid, so its spectrum is oversampled, and a short windowed sinc finds it
// between the bins.
#include "eq/achieved.h"

#include "base/fast_math.h"
#include "transform/fourier/window.h"

enum { NEIGHBOURS = 12, REFINEMENTS = 3 };
static const float KAISER_BETA = 9.0f; // Errors about 85 dB below the neighbouring bins.

// A peak or a dip is looked at closely if it stands out by 0.1 dB, and is not down in the rounding noise.
static const float NOTABLE_RATIO = 1.023f, LEAST_POWER = 1e-10f;

typedef struct {
  int32_t first_bin;
  float   weights[NEIGHBOURS];
} Place;

typedef enum { PLAIN, PEAK, DIP } Feature;

struct OgEqAchieved {
  OgEqSizes            sizes;
  OgRealDft*           dft;
  const OgEqWorkspace* workspace;
  Place                places[OG_SPECTRUM_POINTS];
  int32_t              first_bins[OG_SPECTRUM_POINTS + 1]; ///< Of those that are nearest to each point.
  Feature              features[OG_SPECTRUM_POINTS];       ///< What each point has been moved to show.
};

static Place place_at(double bin) {
  Place        place  = {(int32_t)bin + 1 - NEIGHBOURS / 2};
  const double centre = bin - place.first_bin, sine = sin(OG_PI * centre);
  og_window_fill(place.weights, 0, NEIGHBOURS,
                 (OgWindow){OG_WINDOW_KAISER, KAISER_BETA, centre, 0.5 * NEIGHBOURS});
  for (int i = 0; i < NEIGHBOURS; ++i) {
    if (fabs(centre - i) > 1e-7) place.weights[i] *= (float)((i % 2 ? -sine : sine) / (OG_PI * (centre - i)));
  }
  return place;
}

static double bin_of(OgEqSizes sizes, double freq_hz) {
  return fmin(freq_hz / sizes.rate_hz, 0.5) * sizes.grid;
}

OgEqAchieved* og_eq_achieved_new(OgArena* arena, OgEqSizes sizes, OgRealDft* dft,
                                 const OgEqWorkspace* workspace) {
  OgEqAchieved* achieved = OG_NEW(arena, OgEqAchieved);
  if (!achieved) return NULL;
  *achieved = (OgEqAchieved){sizes, dft, workspace};
  for (int i = 0; i < OG_SPECTRUM_POINTS; ++i)
    achieved->places[i] = place_at(bin_of(sizes, og_spectrum_hz(i)));
  for (int i = 0; i <= OG_SPECTRUM_POINTS; ++i)
    achieved->first_bins[i] = (int32_t)ceil(bin_of(sizes, og_spectrum_hz(i - 0.5)));
  return achieved;
}

// A path is the sum or the difference of its channel's two kernels. Its middle goes to sample 0, which is
// where the sinc expects it.
OG_VECTORISED static void centre_path(const OgStep* step) {
  const OgEqAchieved*  achieved  = step->self;
  const OgEqWorkspace* workspace = achieved->workspace;
  const size_t         path      = (size_t)((float* const*)step->in - workspace->kernels);
  const bool           crossed   = workspace->wiring.crossed;
  const float *own = workspace->kernels[path % 2], *other = workspace->kernels[path % 2 + (crossed ? 2 : 0)];
  const float  sign       = !crossed ? 0.0f : path < OG_EQ_LEFT_SIDE ? 1.0f : -1.0f;
  float* restrict samples = workspace->samples;
  const size_t reach = achieved->sizes.reach, wrap = achieved->sizes.grid - reach, end = step->end;
  const size_t late_end = end < reach ? end : reach, gap_end = end < wrap ? end : wrap;
  size_t       n = step->begin;
  for (; n < late_end; ++n) samples[n] = own[reach + n] + sign * other[reach + n];
  for (; n < gap_end; ++n) samples[n] = 0.0f;
  for (; n < end; ++n) samples[n] = own[n - wrap] + sign * other[n - wrap];
  if (step->begin == 0 && workspace->wiring.mirrored) samples[0] *= 2.0f;
}

static OgComplex bin_at(const OgEqAchieved* achieved, int32_t bin) {
  const OgComplex* bins = achieved->workspace->bins;
  const int32_t    grid = (int32_t)achieved->sizes.grid;
  if (bin < 0) return og_conj(bins[-bin]);
  return 2 * bin > grid ? og_conj(bins[grid - bin]) : bins[bin];
}

static float power_at(const OgEqAchieved* achieved, Place place) {
  OgComplex sum = {0};
  for (int32_t i = 0; i < NEIGHBOURS; ++i)
    sum = og_cadd(sum, og_cscale(bin_at(achieved, place.first_bin + i), place.weights[i]));
  return og_cpower(sum);
}

static float to_db(float power) {
  return og_max(og_power_to_db(power), OG_EQ_FLOOR_DB);
}

static void interpolate(const OgStep* step) {
  OgEqAchieved* achieved = step->self;
  float*        curve_db = step->out;
  for (uint32_t point = step->begin; point < step->end; ++point) {
    curve_db[point]           = to_db(power_at(achieved, achieved->places[point]));
    achieved->features[point] = PLAIN;
  }
}

// Near a peak or a null the power is a parabola, whose vertex is found from ever closer points.
static double refine(const OgEqAchieved* achieved, double bin) {
  double span = 0.5;
  for (int round = 0; round < REFINEMENTS; ++round) {
    const float below = power_at(achieved, place_at(bin - span)),
                above = power_at(achieved, place_at(bin + span));
    const float bend  = below + above - 2 * power_at(achieved, place_at(bin));
    if (bend != 0) bin += span * (double)og_clamp(0.5f * (below - above) / bend, -1, 1);
    span /= 4;
  }
  return bin;
}

// Where a peak and a dip want the same point, the later takes the next.
static void show_feature(OgEqAchieved* achieved, float* curve_db, Feature feature, double bin) {
  const double freq_hz = bin * achieved->sizes.rate_hz / achieved->sizes.grid;
  const double share =
      log(freq_hz / OG_SPECTRUM_LOW_HZ) / log((double)OG_SPECTRUM_HIGH_HZ / OG_SPECTRUM_LOW_HZ);
  long point = lround(share * (OG_SPECTRUM_POINTS - 1));
  if (point < 0 || point >= OG_SPECTRUM_POINTS) return;
  const Feature held = achieved->features[point];
  if (held != PLAIN && held != feature && ++point == OG_SPECTRUM_POINTS) return;
  const float level_db = to_db(power_at(achieved, place_at(bin)));
  curve_db[point] = feature == PEAK ? og_max(curve_db[point], level_db) : og_min(curve_db[point], level_db);
  achieved->features[point] = feature;
}

static void examine(OgEqAchieved* achieved, float* curve_db, uint32_t point, int32_t bin) {
  const OgComplex* bins  = achieved->workspace->bins;
  const float      power = og_cpower(bins[bin]), below = og_cpower(bins[bin - 1]),
              above = og_cpower(bins[bin + 1]);
  if ((power > below) != (power > above)) return;
  const float shown = og_exp2(curve_db[point] / 3.0103f);
  const float high  = og_max(og_max(power, shown), og_max(below, above));
  const float low   = og_min(og_min(power, shown), og_min(below, above));
  if (high > NOTABLE_RATIO * low && high > LEAST_POWER)
    show_feature(achieved, curve_db, power > below ? PEAK : DIP, refine(achieved, bin));
}

static void find_features(const OgStep* step) {
  OgEqAchieved*    achieved = step->self;
  const OgComplex* bins     = achieved->workspace->bins;
  for (uint32_t point = step->begin; point < step->end; ++point) {
    const int32_t first = achieved->first_bins[point], end = achieved->first_bins[point + 1];
    int32_t       highest = first, lowest = first;
    float         most = 0, least = INFINITY;
    for (int32_t bin = first; bin < end; ++bin) {
      const float power = og_cpower(bins[bin]);
      highest           = power > most ? bin : highest;
      lowest            = power < least ? bin : lowest;
      most              = og_max(most, power);
      least             = og_min(least, power);
    }
    if (first < end) examine(achieved, step->out, point, highest < lowest ? highest : lowest);
    if (highest != lowest) examine(achieved, step->out, point, highest < lowest ? lowest : highest);
  }
}

static void copy_curve(const OgStep* step) {
  memcpy(step->out, step->in, OG_SPECTRUM_POINTS * sizeof(float));
}

static void transform_path(OgEqAchieved* achieved, OgSteps* steps, OgEqPath path) {
  const OgEqWorkspace* workspace = achieved->workspace;
  og_steps_add(steps, (OgTask){centre_path, achieved, &workspace->kernels[path], NULL, achieved->sizes.grid,
                               0, 0.15f});
  og_real_dft_forward(achieved->dft, steps, workspace->samples, workspace->bins);
}

void og_eq_achieved_at(OgEqAchieved* achieved, OgEqPath path, const float* freqs_hz, float* gains_db,
                       uint32_t count) {
  transform_path(achieved, NULL, path);
  for (uint32_t i = 0; i < count; ++i)
    gains_db[i] = to_db(power_at(achieved, place_at(bin_of(achieved->sizes, (double)freqs_hz[i]))));
}

void og_eq_achieved_measure(OgEqAchieved* achieved, OgSteps* steps, float* response_db) {
  const OgEqWorkspace* workspace = achieved->workspace;
  const uint32_t       grid      = achieved->sizes.grid;
  for (uint32_t path = 0; path < OG_EQ_PATHS; ++path) {
    const uint32_t alike =
        (workspace->wiring.split ? path & 1U : 0) | (workspace->wiring.crossed ? path & 2U : 0);
    float* curve = response_db + path * OG_SPECTRUM_POINTS;
    if (alike != path) {
      og_steps_add(steps,
                   (OgTask){copy_curve, NULL, response_db + alike * OG_SPECTRUM_POINTS, curve, 1, 1, 50.0f});
      continue;
    }
    const float search_ns = 30.0f + 0.75f * (float)grid / OG_SPECTRUM_POINTS;
    transform_path(achieved, steps, path);
    og_steps_add(steps, (OgTask){interpolate, achieved, NULL, curve, OG_SPECTRUM_POINTS, 0, 20.0f});
    og_steps_add(steps, (OgTask){find_features, achieved, NULL, curve, OG_SPECTRUM_POINTS, 2, search_ns});
  }
}
