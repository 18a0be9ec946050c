#include "analyzer/curve.h"

enum {
  POINTS = OG_ANALYZER_POINTS,
  MARGIN = 3, // Bins beyond a grid's points, by which a crest at its very end is known for one.
};

// A run of points that is read from one set of bins.
typedef struct {
  const OgCurve* curve;
  const OgBins*  bins;
  uint32_t       first;
} Stretch;

struct OgCurve {
  OgZoom* zoom;
  OgAxis  axis;
  bool    laid_out;
  float   scallop_db, scallop; ///< The second is a ratio of powers.
  double  edges_hz[POINTS + 1];
  Stretch stretches[OG_ZOOM_GRIDS + 1];
};

OgCurve* og_curve_new(OgArena* arena, uint32_t max_size) {
  OgCurve* curve = OG_NEW(arena, OgCurve);
  if (curve) curve->zoom = og_zoom_new(arena, max_size);
  return og_arena_failed(arena) ? NULL : curve;
}

static double point_hz(OgAxis axis, double point) {
  return og_axis_hz(axis, point / (POINTS - 1));
}

static void lay_out(const OgStep* step) {
  OgCurve* curve = step->self;
  for (uint32_t i = step->begin; i < step->end; ++i) curve->edges_hz[i] = point_hz(curve->axis, i - 0.5);
  curve->laid_out = step->end == POINTS + 1;
}

// The cell's bins are [first, after), and there is at least one.
static float highest_in_cell(const Stretch* stretch, uint32_t cell, uint32_t first, uint32_t after) {
  const OgBins* bins       = stretch->bins;
  const double* ends_hz    = stretch->curve->edges_hz + cell;
  const float   scallop_db = stretch->curve->scallop_db;
  uint32_t      best       = first;
  float         highest    = bins->power[first];
  for (uint32_t bin = first + 1; bin < after; ++bin) {
    best    = bins->power[bin] > highest ? bin : best;
    highest = og_max(bins->power[bin], highest);
  }
  if (og_is_crest(bins, best)) highest = og_crest(bins, best, scallop_db).power;

  // A line's top may lie inside the cell though its highest bin does not.
  const uint32_t outside[] = {first - 1, after};
  for (size_t i = first ? 0 : 1; i < 2; ++i) {
    if (!og_is_crest(bins, outside[i]) || bins->power[outside[i]] * stretch->curve->scallop <= highest)
      continue;
    const OgCrest crest = og_crest(bins, outside[i], scallop_db);
    if (crest.freq_hz >= ends_hz[0] && crest.freq_hz < ends_hz[1]) highest = og_max(highest, crest.power);
  }
  return highest;
}

static void read_points(const OgStep* step) {
  const Stretch* stretch  = step->self;
  const OgBins*  bins     = stretch->bins;
  const double*  edges_hz = stretch->curve->edges_hz;
  float*         power    = step->out;
  uint32_t       after    = og_bin_from(bins, edges_hz[stretch->first + step->begin]);
  for (uint32_t i = stretch->first + step->begin; i < stretch->first + step->end; ++i) {
    const uint32_t first = after;
    after                = og_bin_from(bins, edges_hz[i + 1]);
    if (first < after) {
      power[i] = highest_in_cell(stretch, i, first, after);
    } else {
      const uint32_t nearest = og_bin_from(bins, 0.5 * (edges_hz[i] + edges_hz[i + 1] - bins->step_hz));
      power[i]               = bins->power[og_min_u32(nearest, bins->count - 1)];
    }
  }
}

static double cell_hz(OgAxis axis, uint32_t point) {
  return point_hz(axis, point + 0.5) - point_hz(axis, point - 0.5);
}

// The points up to and including `freq_hz`.
static uint32_t points_to(OgAxis axis, double freq_hz) {
  return (uint32_t)fmin(fmax(og_axis_position(axis, freq_hz) * (POINTS - 1) + 1.0, 0.0), POINTS);
}

static uint32_t points_narrower_than(OgAxis axis, double width_hz) {
  if (axis.linear) return cell_hz(axis, 0) < width_hz ? POINTS : 0;
  return points_to(axis, axis.low_hz * width_hz / cell_hz(axis, 0));
}

static void list_stretch(OgCurve* curve, OgSteps* steps, Stretch* stretch, uint32_t end, float* power) {
  if (end <= stretch->first) return;
  const uint32_t count   = end - stretch->first;
  const double   span_hz = point_hz(curve->axis, end) - point_hz(curve->axis, stretch->first);
  const float    item_ns = 12.0f + 0.6f * (float)(span_hz / stretch->bins->step_hz / count);
  stretch->curve         = curve;
  og_steps_add(steps, (OgTask){read_points, stretch, .out = power, .count = count, .item_ns = item_ns});
}

void og_curve_list(OgCurve* curve, OgSteps* steps, const OgSurvey* survey, OgAxis axis, bool zoomed,
                   float* power) {
  curve->scallop_db = survey->line->scallop_db;
  curve->scallop    = og_exp2(curve->scallop_db / 3.0103f);
  if (!curve->laid_out || !og_same_axis(axis, curve->axis)) {
    curve->axis     = axis;
    curve->laid_out = false;
    og_steps_add(steps, (OgTask){lay_out, curve, .count = POINTS + 1, .item_ns = 15.0f});
  }

  const uint32_t narrow = zoomed ? points_narrower_than(axis, survey->bins.step_hz) : 0;
  uint32_t       first = 0, grid = 0;
  for (; first < narrow && grid < OG_ZOOM_GRIDS; ++grid) {
    // A grid is as fine as its first cell, which is its narrowest.
    const double   step_hz = cell_hz(axis, first), start_hz = point_hz(axis, first);
    const uint32_t room  = og_zoom_capacity(survey, step_hz) - 2 * MARGIN - 2;
    const uint32_t reach = points_to(axis, start_hz + room * step_hz);
    const uint32_t end =
        og_min_u32(narrow, point_hz(axis, reach) > start_hz + room * step_hz ? reach - 1 : reach);
    const uint32_t count   = (uint32_t)((point_hz(axis, end) - start_hz) / step_hz + 0.5) + 2 * MARGIN;
    const OgBins   wanted  = {NULL, count, start_hz - MARGIN * step_hz, step_hz};
    curve->stretches[grid] = (Stretch){.bins = og_zoom_list(curve->zoom, steps, grid, survey, wanted), first};
    list_stretch(curve, steps, &curve->stretches[grid], end, power);
    first = end;
  }
  curve->stretches[grid] = (Stretch){.bins = &survey->bins, first};
  list_stretch(curve, steps, &curve->stretches[grid], POINTS, power);
}

OG_VECTORISED static void to_levels(OgAxis axis, float tilt, const float* power, float* restrict levels) {
  const float low  = (float)(axis.low_hz / OG_ANALYZER_TILT_PIVOT_HZ);
  const float high = (float)(axis.high_hz / OG_ANALYZER_TILT_PIVOT_HZ), linear = axis.linear;
  for (int32_t i = 0; i < POINTS; ++i) {
    const float position = (float)i / (POINTS - 1);
    const float octaves  = og_lerp(og_lerp(og_log2(low), og_log2(high), position),
                                   og_log2(og_lerp(low, high, position)), linear);
    levels[i]            = og_max(og_power_to_db(power[i]) + tilt * octaves, OG_ANALYZER_SILENCE_DB);
  }
}

void og_curve_levels(OgAxis axis, float tilt, const float* power, float* levels) {
  to_levels(axis, tilt, power, levels);
}
