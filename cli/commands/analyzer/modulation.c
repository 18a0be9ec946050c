#include "commands/analyzer/modulation.h"

#include "analyzer/bins.h"
#include "base/fast_math.h"
#include "base/numbers.h"
#include "commands/analyzer/texture.h"
#include "io/memory.h"
#include "transform/planar/affine_dft.h"
#include "transform/planar/rotated_dft.h"

enum {
  COLUMNS = OG_MODULATION_COLUMNS,
  ROWS    = OG_MODULATION_ROWS,
  MIDDLE  = COLUMNS / 2,
  PERIOD  = OG_TEXTURE_PERIOD,
  ANGLES  = 1800,
};

// In bins of a patch.
static const double LOBE_BINS    = 2.5; // A peak is the highest within this, which no side lobe is.
static const double NEAREST_BINS = 8.0, FURTHEST_BINS = 64.0; // Where a glide's ridge is looked for.

static const float  FAINTEST         = 1e-3f; // Of the highest power; fainter peaks are mostly side lobes.
static const float  FLOOR_DB         = -100.0f;
static const double STEEPEST_DEGREES = 88.0;

// Cycles for each line and for each band.
typedef struct {
  double time, frequency;
} Cycles;

static double radians(double degrees) {
  return degrees * OG_PI / 180.0;
}

// The view's grid is turned, and then sheared. Its r counts columns of the picture, and s rows.
static OgAffineGrid grid_for(const OgTexture* texture, OgModulationView view) {
  const double period    = PERIOD * view.zoom,
               slope     = view.shear_hz_per_second * texture->line_seconds / texture->band_hz;
  const double         c = cos(radians(view.degrees)) / period, s = sin(radians(view.degrees)) / period;
  const OgPlaneIndices lags = {OG_TEXTURE_LAGS, OG_TEXTURE_LAGS, 1 - OG_PATCH_SIZE, 1 - OG_PATCH_SIZE};
  return (OgAffineGrid){lags, {COLUMNS, ROWS, -MIDDLE, 0}, c - slope * s, -s - slope * c, s, c};
}

static Cycles cycles_at(const OgAffineGrid* grid, double column, double row) {
  const double r = column - MIDDLE;
  return (Cycles){grid->rk * r + grid->sk * row, grid->rl * r + grid->sl * row};
}

// Beyond half a cycle a line or a band there are only aliases, which are left blank.
static float** sample_view(const OgTexture* texture, OgModulationView view, const OgAffineGrid* grid) {
  const bool rotated = view.degrees != 0.0 && view.shear_hz_per_second == 0.0;
  OgComplex* values  = og_take((size_t)COLUMNS * COLUMNS, sizeof(OgComplex));
  if (rotated) {
    OgRotatedDft* dft = og_rotated_dft_new(
        og_memory(), (OgRotatedGrid){OG_TEXTURE_LAGS, COLUMNS, PERIOD * view.zoom, radians(view.degrees)});
    og_check_memory();
    og_rotated_dft_run(dft, texture->correlation, values);
  } else {
    OgAffineDft* dft = og_affine_dft_new(og_memory(), *grid);
    og_check_memory();
    og_affine_dft_run(dft, texture->correlation, values);
  }
  float** power = og_take_rows(ROWS, COLUMNS);
  for (uint32_t row = 0; row < ROWS; ++row) {
    for (uint32_t column = 0; column < COLUMNS; ++column) {
      const Cycles cycles = cycles_at(grid, column, row);
      const float  value  = values[rotated ? column * COLUMNS + MIDDLE + row : column * ROWS + row].re;
      power[row][column] =
          fmax(fabs(cycles.time), fabs(cycles.frequency)) <= 0.5 ? og_max(value, 0.0f) : 0.0f;
    }
  }
  return power;
}

// The half that is not kept is the same turned round. Beyond the edges it is 0.
static float power_at(float* const* power, int column, int row) {
  if (column < 0 || column >= COLUMNS || row <= -ROWS || row >= ROWS) return 0.0f;
  return row < 0 ? power[-row][COLUMNS - 1 - column] : power[row][column];
}

static bool within_lobe(const OgTexture* texture, Cycles apart) {
  return fabs(apart.time) * texture->lines < LOBE_BINS && fabs(apart.frequency) * OG_PATCH_SIZE < LOBE_BINS;
}

static bool is_highest(float* const* power, int column, int row, int reach, const OgTexture* texture,
                       const OgAffineGrid* grid) {
  for (int up = -reach; up <= reach; ++up) {
    for (int right = -reach; right <= reach; ++right) {
      const bool mirror_image = row + up == -row && column + right == COLUMNS - 1 - column;
      if (mirror_image || power_at(power, column + right, row + up) <= power[row][column]) continue;
      if (reach == 1 || within_lobe(texture, cycles_at(grid, MIDDLE + right, up))) return false;
    }
  }
  return true;
}

// How far from the middle of three values their top lies.
static double vertex(float before, float middle, float after) {
  float three[] = {before, middle, after};
  return og_crest(&(OgBins){three, 3, -1.0, 1.0}, 1, 0.0f).freq_hz;
}

static void keep_ripple(OgModulation* modulation, OgRipple ripple) {
  uint32_t place = modulation->ripple_count;
  if (place < OG_MAX_RIPPLES) ++modulation->ripple_count;
  for (; place > 0 && modulation->ripples[place - 1].level_db < ripple.level_db; --place) {
    if (place < OG_MAX_RIPPLES) modulation->ripples[place] = modulation->ripples[place - 1];
  }
  if (place < OG_MAX_RIPPLES) modulation->ripples[place] = ripple;
}

static OgRipple ripple_at(float* const* power, int column, int row, const OgTexture* texture,
                          const OgAffineGrid* grid) {
  const float  top    = power[row][column];
  const double x      = column + vertex(power[row][column - 1], top, power[row][column + 1]);
  const double y      = row + vertex(power_at(power, column, row - 1), top, power[row + 1][column]);
  const Cycles cycles = cycles_at(grid, x, y);
  // Of a peak and its mirror image, the one with a positive density; on the rate axis, with a positive rate.
  const bool   on_axis = fabs(cycles.frequency) * OG_PATCH_SIZE < 1.0; // Under one cycle in the whole band.
  const double sign    = copysign(1.0, on_axis ? cycles.time : cycles.frequency);
  return (OgRipple){sign * cycles.time / texture->line_seconds,
                    on_axis ? 0.0 : sign * 1e3 * cycles.frequency / texture->band_hz,
                    (double)og_power_to_db(top), x, y};
}

// Returns the highest power away from the origin, where there is only the sound's overall shape.
static float find_ripples(OgModulation* modulation, float* const* power, const OgTexture* texture,
                          const OgAffineGrid* grid) {
  const int reach   = (int)fmin(ceil(LOBE_BINS * modulation->view.zoom * PERIOD / texture->lines), 32.0);
  float     highest = 0.0f;
  for (int row = 0; row < ROWS; ++row) {
    for (int column = 0; column < COLUMNS; ++column) {
      if (!within_lobe(texture, cycles_at(grid, column, row))) highest = og_max(highest, power[row][column]);
    }
  }
  for (int row = 0; row + 1 < ROWS; ++row) {
    for (int column = row ? 1 : MIDDLE; column + 1 < COLUMNS; ++column) {
      if (power[row][column] > FAINTEST * highest && !within_lobe(texture, cycles_at(grid, column, row)) &&
          is_highest(power, column, row, 1, texture, grid) &&
          is_highest(power, column, row, reach, texture, grid)) {
        keep_ripple(modulation, ripple_at(power, column, row, texture, grid));
      }
    }
  }
  return highest;
}

static double power_between(const float* power, double down, double across) {
  const double k = floor(down), l = floor(across);
  double       sum = 0.0;
  for (int corner = 0; corner < 4; ++corner) {
    const int row = (int)k + corner / 2, column = (int)l + corner % 2;
    sum += (1.0 - fabs(down - row)) * (1.0 - fabs(across - column)) *
           (double)power[(row + PERIOD) % PERIOD * PERIOD + (column + PERIOD) % PERIOD];
  }
  return sum;
}

// The ray from the origin with the most power on it, weighted by distance as its share of the plane is.
static double strongest_direction(const OgTexture* texture) {
  const double per_bin = (double)PERIOD / OG_PATCH_SIZE;
  double       best = 0.0, best_degrees = (double)NAN;
  for (int angle = 1; angle <= ANGLES; ++angle) {
    const double degrees = 180.0 * angle / ANGLES - 90.0;
    double       sum     = 0.0;
    for (int step = (int)(NEAREST_BINS * per_bin); step <= FURTHEST_BINS * per_bin; ++step) {
      sum +=
          step * power_between(texture->power, -step * sin(radians(degrees)), step * cos(radians(degrees)));
    }
    if (sum > best) best_degrees = degrees;
    best = fmax(best, sum);
  }
  return best_degrees;
}

OgModulation og_measure_modulation(const OgExcerpt* excerpt, const float* values, OgModulationView view) {
  const OgTexture    texture    = og_measure_texture(excerpt, values);
  const OgAffineGrid grid       = grid_for(&texture, view);
  OgModulation       modulation = {view, sample_view(&texture, view, &grid),
                                   0.5 / (view.zoom * texture.line_seconds), 500.0 / (view.zoom * texture.band_hz)};

  const float highest = find_ripples(&modulation, modulation.levels, &texture, &grid);
  const float top_db  = highest > 0.0f ? og_power_to_db(highest) : 0.0f;
  for (uint32_t i = 0; i < modulation.ripple_count; ++i) modulation.ripples[i].level_db -= (double)top_db;
  for (size_t row = 0; row < ROWS; ++row) {
    float* levels = modulation.levels[row];
    for (size_t i = 0; i < COLUMNS; ++i) levels[i] = og_max(og_power_to_db(levels[i]) - top_db, FLOOR_DB);
  }

  modulation.glide_degrees = strongest_direction(&texture);
  modulation.glide_hz_per_second =
      fabs(modulation.glide_degrees) <= STEEPEST_DEGREES
          ? tan(radians(modulation.glide_degrees)) * texture.band_hz / texture.line_seconds
          : (double)NAN;
  return modulation;
}
