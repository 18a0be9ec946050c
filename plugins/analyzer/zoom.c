// The window is cut into segments that fit one FFT. Each has the same scaled DFT, and they add up to the
// whole window's once they are turned by their distance from its start.
#include "analyzer/zoom.h"

#include "transform/phasors.h"
#include "transform/scaled_dft.h"

enum {
  SHORT_FFT       = 4096,
  LONG_FFT        = 16384,
  SHORT_CAPACITY  = 2048,
  LONG_CAPACITY   = 4096,
  SHORT_WINDOW    = 4096, // Up to two short segments cost less than a long one.
  POINTS_PER_PART = 512,
  SEGMENT_TASKS   = 12,
};

static const float PART_NS = 14.0f * POINTS_PER_PART;

typedef struct {
  OgZoom*      zoom;
  OgScaledDft* plans[2]; ///< Short and long.
  OgScaledDft* plan;
  OgDftGrid    shape;
  uint32_t     parts; ///< Steps for each segment.
  OgBins       bins;
} Grid;

struct OgZoom {
  Grid            grids[OG_ZOOM_GRIDS];
  const OgSurvey* survey;
  OgSteps*        segment_steps; ///< One segment's at a time: a long window has hundreds.
  uint32_t        start;
  OgComplex *     segment, *turns, *sums;
};

OgZoom* og_zoom_new(OgArena* arena) {
  OgZoom* zoom      = OG_NEW(arena, OgZoom);
  OgFft * short_fft = og_fft_new(arena, SHORT_FFT), *long_fft = og_fft_new(arena, LONG_FFT);
  if (og_arena_failed(arena)) return NULL;
  for (Grid* grid = zoom->grids; grid < zoom->grids + OG_ZOOM_GRIDS; ++grid) {
    grid->zoom       = zoom;
    grid->plans[0]   = og_scaled_dft_new(arena, short_fft);
    grid->plans[1]   = og_scaled_dft_new(arena, long_fft);
    grid->bins.power = OG_ARRAY(arena, float, LONG_CAPACITY);
  }
  zoom->segment_steps = og_steps_new(arena, SEGMENT_TASKS);
  zoom->segment       = OG_ARRAY(arena, OgComplex, LONG_FFT);
  zoom->turns         = OG_ARRAY(arena, OgComplex, LONG_CAPACITY);
  zoom->sums          = OG_ARRAY(arena, OgComplex, LONG_CAPACITY);
  return og_arena_failed(arena) ? NULL : zoom;
}

uint32_t og_zoom_capacity(uint32_t size) {
  return size <= SHORT_WINDOW ? SHORT_CAPACITY : LONG_CAPACITY;
}

static void cut_segment(const OgStep* step) {
  const OgZoom*  zoom    = ((const Grid*)step->self)->zoom;
  const float*   samples = zoom->survey->tapered + zoom->start;
  const uint32_t split   = og_min_u32(og_max_u32(zoom->survey->size - zoom->start, step->begin), step->end);
  for (size_t k = step->begin; k < split; ++k) zoom->segment[k] = (OgComplex){samples[k], 0.0f};
  memset(zoom->segment + split, 0, (step->end - split) * sizeof(OgComplex));
}

static void add_segment(const OgStep* step) {
  const Grid*    grid   = step->self;
  const OgZoom*  zoom   = grid->zoom;
  const uint32_t count  = step->end - step->begin;
  const double   slope  = -(double)zoom->start / grid->shape.period;
  OgComplex *    turned = zoom->turns + step->begin, *sums = zoom->sums + step->begin;
  og_phasors(zoom->turns, step->begin, step->end, (OgPhaseCurve){slope * grid->shape.v, slope, 0.0});
  og_modulate(turned, zoom->segment + step->begin, turned, OG_FORWARD, count);
  if (zoom->start == 0) memset(sums, 0, count * sizeof(OgComplex));
  for (size_t r = 0; r < count; ++r) {
    sums[r]                           = og_cadd(sums[r], turned[r]);
    grid->bins.power[step->begin + r] = og_cpower(sums[r]);
  }
}

static void run_part(const OgStep* step) {
  Grid*          grid  = step->self;
  OgZoom*        zoom  = grid->zoom;
  OgSteps*       steps = zoom->segment_steps;
  const uint32_t part  = step->begin % grid->parts;
  if (part == 0) {
    zoom->start = step->begin / grid->parts * grid->shape.inputs;
    og_steps_clear(steps);
    og_steps_add(steps, (OgTask){cut_segment, grid, .count = grid->shape.inputs, .item_ns = 0.3f});
    og_scaled_dft_run(grid->plan, steps, OG_FORWARD, zoom->segment, zoom->segment);
    og_steps_add(steps, (OgTask){add_segment, grid, .count = grid->shape.outputs, .item_ns = 2.5f});
  }
  og_steps_run_to(steps, (float)(part + 1) / (float)grid->parts);
}

const OgBins* og_zoom_list(OgZoom* zoom, OgSteps* steps, uint32_t grid, const OgSurvey* survey,
                           OgBins wanted) {
  Grid*          g       = &zoom->grids[grid];
  const bool     is_long = survey->size > SHORT_WINDOW;
  const uint32_t points  = is_long ? LONG_FFT : SHORT_FFT;
  zoom->survey           = survey;
  wanted.power           = g->bins.power;
  g->bins                = wanted;
  g->plan                = g->plans[is_long];
  g->parts               = points / POINTS_PER_PART;
  g->shape = (OgDftGrid){points + 1 - wanted.count, wanted.count, survey->rate_hz / wanted.step_hz,
                         .v = wanted.first_hz / wanted.step_hz};

  const uint32_t segments = (survey->size + g->shape.inputs - 1) / g->shape.inputs;
  og_scaled_dft_retune(g->plan, steps, g->shape);
  og_steps_add(steps, (OgTask){run_part, g, .count = segments * g->parts, .grain = 1, .item_ns = PART_NS});
  return &g->bins;
}
