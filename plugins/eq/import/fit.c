#include "eq/import/fit.h"

#include "base/numbers.h"

static const float FINEST_DB     = 0.002f;
static const float NEGLIGIBLE_DB = 0.01f; // A curve within this of flat is left out.

static bool in_range(OgEqBandParam which, float value) {
  return og_param_clamp(&og_eq_info.params[OG_EQ_PARAM(0, which)], value) == value;
}

// Negative for a part that no band can be. Cuts and notches come first: only a band's nulls are exact.
static float claim_to_band(const OgCorrectionPart* part) {
  const OgEqBand* filter = &part->filter;
  if (!filter->on || !in_range(OG_EQ_BAND_FREQ, filter->freq_hz) ||
      !in_range(OG_EQ_BAND_GAIN, filter->gain_db) || !in_range(OG_EQ_BAND_Q, filter->q))
    return -1;
  return og_eq_has_gain(filter->type) ? fabsf(filter->gain_db) : INFINITY;
}

static void choose_bands(const OgCorrection* correction, bool* chosen) {
  for (int band = 0; band < OG_EQ_BANDS; ++band) {
    uint32_t best      = 0;
    float    strongest = -1;
    for (uint32_t i = 0; i < correction->count; ++i) {
      const float claim = chosen[i] ? -1 : claim_to_band(&correction->parts[i]);
      if (claim > strongest) best = i, strongest = claim;
    }
    if (strongest >= 0) chosen[best] = true;
  }
}

// Draws each line to the furthest point that leaves all those before it within the tolerance. Returns how
// many points that takes, of which it writes no more than there is room for.
static uint32_t simplify(const OgGrid* grid, const float* gains_db, float tolerance_db, float* kept_hz,
                         float* kept_db) {
  uint32_t count = 0;
  for (uint32_t from = 0, to = 0; from < grid->count && count <= OG_EQ_CURVE_POINTS; from = to, ++count) {
    if (count < OG_EQ_CURVE_POINTS) kept_hz[count] = grid->freqs_hz[from], kept_db[count] = gains_db[from];
    double least = -HUGE_VAL, most = HUGE_VAL;
    to = from + 1;
    for (uint32_t k = from + 1; k < grid->count && least <= most; ++k) {
      const double run  = log((double)grid->freqs_hz[k] / (double)grid->freqs_hz[from]);
      const double rise = (double)gains_db[k] - (double)gains_db[from];
      if (rise / run >= least && rise / run <= most) to = k;
      least = fmax(least, (rise - (double)tolerance_db) / run);
      most  = fmin(most, (rise + (double)tolerance_db) / run);
    }
  }
  return count;
}

static OgEqCurve draw_curve(const OgGrid* grid, float* gains_db, float* kept_hz, float* kept_db, OgFit* fit) {
  bool flat = true;
  for (uint32_t k = 0; k < grid->count; ++k) {
    gains_db[k] = og_max(gains_db[k], OG_EQ_CURVE_LOWEST_DB);
    flat &= fabsf(gains_db[k]) < NEGLIGIBLE_DB;
  }
  float    tolerance_db = FINEST_DB;
  uint32_t count        = 0;
  while (!flat && (count = simplify(grid, gains_db, tolerance_db, kept_hz, kept_db)) > OG_EQ_CURVE_POINTS)
    tolerance_db *= 1.5f;
  if (tolerance_db > FINEST_DB) fit->lost_db = og_max(fit->lost_db, tolerance_db);
  return (OgEqCurve){count, kept_hz, kept_db};
}

bool og_fit_sets(uint32_t row) {
  return row == OG_EQ_GAIN || (row >= OG_EQ_FIRST_BAND && row <= OG_EQ_CURVE_AMOUNT);
}

static void set_bands(const OgCorrection* correction, const bool* chosen, float* values, OgFit* fit) {
  static const OgEqRoute ROUTES[] = {
      [OG_LEFT_CHANNEL] = OG_EQ_LEFT, [OG_RIGHT_CHANNEL] = OG_EQ_RIGHT, [OG_BOTH_CHANNELS] = OG_EQ_BOTH};

  for (uint32_t row = OG_EQ_FIRST_BAND; row <= OG_EQ_CURVE_AMOUNT; ++row)
    values[row] = og_eq_info.params[row].initial;
  for (uint32_t i = 0; i < correction->count; ++i) {
    if (!chosen[i]) continue;
    OgEqBand band = correction->parts[i].filter;
    band.route    = ROUTES[correction->parts[i].channels];
    fit->two_sided |= band.route != OG_EQ_BOTH;
    og_eq_set_band(values, fit->band_count++, band);
  }
}

const char* og_fit(OgArena* arena, const OgCorrection* correction, float* values, OgFit* fit) {
  const OgGrid grid = og_grid_for(arena, correction);
  float **rest = og_arena_rows(arena, 3, grid.count), **kept = og_arena_rows(arena, 4, OG_EQ_CURVE_POINTS);
  if (og_arena_failed(arena)) return "there is not enough memory";
  *fit = (OgFit){0};

  bool chosen[OG_MOST_FILTERS] = {false};
  choose_bands(correction, chosen);
  for (uint32_t i = 0; i < correction->count; ++i) {
    og_part_db(correction, &correction->parts[i], chosen[i], &grid, rest[2]);
    for (unsigned side = 0; side < 2; ++side) {
      if (!(correction->parts[i].channels >> side & 1U)) continue;
      for (uint32_t k = 0; k < grid.count; ++k) rest[side][k] += rest[2][k];
    }
  }

  const double* preamp_db = correction->preamp_db;
  const float   gain_db =
      og_param_clamp(&og_eq_info.params[OG_EQ_GAIN], (float)fmin(preamp_db[0], preamp_db[1]));
  OgEqStored stored = {0};
  for (int side = 0; side < 2; ++side) {
    for (uint32_t k = 0; k < grid.count; ++k) {
      rest[side][k] += (float)preamp_db[side] - gain_db;
      if (!(rest[side][k] <= OG_EQ_CURVE_MOST_DB))
        return "it boosts by more than the 60 dB that the curve can hold";
    }
    stored.curves[side] = draw_curve(&grid, rest[side], kept[side], kept[2 + side], fit);
  }
  fit->stored_count  = og_eq_pack(stored, fit->stored);
  fit->two_sided     = og_eq_curves_differ(&stored);
  values[OG_EQ_GAIN] = gain_db;
  set_bands(correction, chosen, values, fit);
  return NULL;
}
