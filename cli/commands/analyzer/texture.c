#include "commands/analyzer/texture.h"

#include "analyzer/curve.h"
#include "commands/analyzer/windows.h"
#include "io/console.h"
#include "io/memory.h"
#include "transform/planar/plane.h"

enum {
  SIZE            = OG_PATCH_SIZE,
  PERIOD          = OG_TEXTURE_PERIOD,
  POINTS_PER_BAND = OG_ANALYZER_POINTS / SIZE,
  FEWEST_LINES    = 16,
};

static const double LINE_SECONDS = 1.0 / 64.0; // Rates up to 32 Hz, in patches of four seconds.
static const float  DEPTH_DB     = 60.0f;      // Below that, the noise between lines would outweigh them.

typedef struct {
  OgWindows  windows;
  OgAxis     axis;
  OgCurve*   curve;
  float**    levels; ///< A ring of lines.
  int64_t    lines_made;
  OgTaper *  along_time, *along_frequency;
  OgPlane*   plane;
  OgComplex* padded;
} Patches;

static void make_line(Patches* patches) {
  float power[OG_ANALYZER_POINTS], *levels = patches->levels[patches->lines_made % SIZE];
  og_windows_survey(&patches->windows, patches->lines_made++);
  og_curve_list(patches->curve, NULL, patches->windows.survey, patches->axis, true, power);
  for (size_t band = 0; band < SIZE; ++band) {
    float sum = 0.0f;
    for (size_t i = 0; i < POINTS_PER_BAND; ++i) sum += power[band * POINTS_PER_BAND + i];
    levels[band] = og_max(og_power_to_db(sum), OG_ANALYZER_SILENCE_DB);
  }
}

// The newest lines, tapered, less their mean. Levels are counted from the floor, so a blank patch is all 0.
static void cut_patch(Patches* patches) {
  const uint32_t lines = patches->along_time->size;
  const float *  down = patches->along_time->values, *across = patches->along_frequency->values;
  const int64_t  first    = patches->lines_made - lines;
  float          floor_db = OG_ANALYZER_SILENCE_DB;
  for (size_t i = 0; i < (size_t)lines * SIZE; ++i) {
    floor_db = og_max(floor_db, patches->levels[i / SIZE][i % SIZE] - DEPTH_DB);
  }
  memset(patches->padded, 0, sizeof(OgComplex) * PERIOD * PERIOD);
  double sum = 0.0;
  for (uint32_t k = 0; k < lines; ++k) {
    for (size_t l = 0; l < SIZE; ++l) {
      const float value =
          og_max(patches->levels[(first + k) % SIZE][l] - floor_db, 0.0f) * down[k] * across[l];
      patches->padded[k * PERIOD + l].re = value;
      sum += (double)value;
    }
  }
  const float mean = (float)(sum / (patches->along_time->sum * patches->along_frequency->sum));
  for (size_t k = 0; k < lines; ++k) {
    for (size_t l = 0; l < SIZE; ++l) patches->padded[k * PERIOD + l].re -= mean * down[k] * across[l];
  }
}

static Patches open_patches(const OgExcerpt* excerpt, const float* values) {
  Patches    patches = {og_windows_open(excerpt, values), og_analyzer_axis(values, excerpt->rate_hz)};
  OgWindows* windows = &patches.windows;
  windows->step      = LINE_SECONDS * excerpt->rate_hz;
  windows->count     = (int64_t)((double)(excerpt->frames - windows->size) / windows->step) + 1;
  if (windows->count < FEWEST_LINES) {
    og_fail("%s is too short for a modulation spectrum, which takes %g s more than the window", excerpt->name,
            FEWEST_LINES * LINE_SECONDS);
  }
  patches.axis.linear     = true;
  patches.curve           = og_curve_new(og_memory(), windows->size);
  patches.along_time      = og_taper_new(og_memory(), SIZE);
  patches.along_frequency = og_taper_new(og_memory(), SIZE);
  patches.plane           = og_plane_dft_new(og_memory(), PERIOD, PERIOD);
  og_check_memory();
  patches.levels = og_take_rows(SIZE, SIZE);
  patches.padded = og_take((size_t)PERIOD * PERIOD, sizeof(OgComplex));
  og_taper_retune(patches.along_time, NULL, windows->count < SIZE ? (uint32_t)windows->count : SIZE,
                  OG_WINDOW_HANN);
  // Not a Hann window, which would all but remove the lowest partials.
  og_taper_retune(patches.along_frequency, NULL, SIZE, OG_TAPER_PLATEAU);
  return patches;
}

static OgComplex* correlate(const Patches* patches, const float* power) {
  OgComplex* correlation = og_take((size_t)OG_TEXTURE_LAGS * OG_TEXTURE_LAGS, sizeof(OgComplex));
  for (size_t i = 0; i < (size_t)PERIOD * PERIOD; ++i)
    patches->padded[i] = (OgComplex){power[i] / (PERIOD * PERIOD), 0.0f};
  og_plane_run(patches->plane, OG_INVERSE, patches->padded, patches->padded);
  for (size_t k = 0; k < OG_TEXTURE_LAGS; ++k) {
    for (size_t l = 0; l < OG_TEXTURE_LAGS; ++l) {
      correlation[k * OG_TEXTURE_LAGS + l].re =
          patches->padded[(k + SIZE + 1) % PERIOD * PERIOD + (l + SIZE + 1) % PERIOD].re;
    }
  }
  return correlation;
}

OgTexture og_measure_texture(const OgExcerpt* excerpt, const float* values) {
  Patches      patches = open_patches(excerpt, values);
  const double span_hz = patches.axis.high_hz - patches.axis.low_hz;
  OgTexture    texture = {LINE_SECONDS, span_hz * POINTS_PER_BAND / (OG_ANALYZER_POINTS - 1),
                          patches.along_time->size};
  texture.power        = og_take((size_t)PERIOD * PERIOD, sizeof(float));

  // Patches overlap by at least half, and the last ends with the excerpt.
  const int64_t room = patches.windows.count - texture.lines, steps = (2 * room + SIZE - 1) / SIZE;
  const float   scale = 1.0f / ((float)(steps + 1) * SIZE * SIZE);
  for (int64_t patch = 0; patch <= steps; ++patch) {
    while (patches.lines_made < texture.lines + (patch ? room * patch / steps : 0)) make_line(&patches);
    cut_patch(&patches);
    og_plane_run(patches.plane, OG_FORWARD, patches.padded, patches.padded);
    for (size_t i = 0; i < (size_t)PERIOD * PERIOD; ++i)
      texture.power[i] += scale * og_cpower(patches.padded[i]);
  }
  texture.correlation = correlate(&patches, texture.power);
  return texture;
}
