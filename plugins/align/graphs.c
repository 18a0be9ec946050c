#include "align/graphs.h"

#include "align/params.h"
#include "base/fast_math.h"

bool og_graphs_watched(const OgGraphs* graphs) {
  return og_display_watched(graphs->displays, OG_ALIGN_LAGS) ||
         og_display_watched(graphs->displays, OG_ALIGN_PHASE);
}

static void draw_lags(const OgStep* step) {
  const OgGraphs* graphs = step->self;
  const OgSearch* search = step->in;
  float*          values = og_display_draft(graphs->displays, OG_ALIGN_LAGS);
  const float     full   = graphs->cross->broad.sum + 1e-30f;
  const double    slice  = 2.0 * search->range_frames / OG_ALIGN_LAG_POINTS;
  for (uint32_t point = step->begin; point < step->end; ++point) {
    const double from = point * slice - search->range_frames;
    values[point]     = og_clamp(og_search_extreme(search, from, from + slice) / full, -1.0f, 1.0f);
  }
  if (step->end == OG_ALIGN_LAG_POINTS)
    og_display_publish(graphs->displays, OG_ALIGN_LAGS, OG_ALIGN_LAG_POINTS);
}

static uint32_t bin_at(const OgGraphs* graphs, const OgCross* cross, float point) {
  const float octaves = og_log2((float)OG_SPECTRUM_HIGH_HZ / OG_SPECTRUM_LOW_HZ);
  const float freq_hz = OG_SPECTRUM_LOW_HZ * og_exp2(octaves * point / (OG_ALIGN_PHASE_POINTS - 1));
  return (uint32_t)((double)freq_hz * cross->size / graphs->rate_hz + 0.5);
}

// Before correction the phase may turn many times within a point, so one bin stands for it. After, all are
// summed.
static void draw_phase(const OgStep* step) {
  const OgGraphs* graphs = step->self;
  const OgCross*  cross  = graphs->cross;
  const double    turns  = graphs->shift_frames / cross->size;
  for (uint32_t point = step->begin; point < step->end; ++point) {
    const uint32_t middle    = bin_at(graphs, cross, (float)point),
                   first     = bin_at(graphs, cross, (float)point - 0.5f);
    const uint32_t end       = og_min_u32(bin_at(graphs, cross, (float)point + 0.5f) + 1, cross->bins);
    OgComplex      after     = {0};
    float          coherence = 0.0f;
    for (uint32_t k = first; k < end; ++k) {
      const OgComplex phase = og_planes_at(cross->heard.cross, k);
      after                 = og_cadd(after, og_cmul(phase, og_phasor(og_reduce_turns(turns * k))));
      coherence += cross->coherence[k] / (float)(end - first);
    }
    if (graphs->curve) {
      const float place = og_knot_place((double)cross->bin_hz * middle);
      after             = og_cmul(after, og_phasor(-og_curve_at(graphs->curve, place)));
    }
    float* values = og_display_draft(graphs->displays, OG_ALIGN_PHASE) + point;
    values[OG_ALIGN_PHASE_BEFORE * OG_ALIGN_PHASE_POINTS] =
        middle < end ? 360.0f * og_angle_turns(og_planes_at(cross->heard.cross, middle)) : 0.0f;
    values[OG_ALIGN_PHASE_AFTER * OG_ALIGN_PHASE_POINTS] =
        360.0f * og_angle_turns(og_cscale(after, graphs->sign));
    values[OG_ALIGN_PHASE_COHERENCE * OG_ALIGN_PHASE_POINTS] = og_clamp(coherence, 0.0f, 1.0f);
  }
  if (step->end == OG_ALIGN_PHASE_POINTS) {
    og_display_publish(graphs->displays, OG_ALIGN_PHASE, OG_ALIGN_PHASE_ROWS * OG_ALIGN_PHASE_POINTS);
  }
}

void og_graphs_draw(OgGraphs* graphs, OgSteps* steps, const OgCross* cross, const OgSearch* search) {
  graphs->cross = cross;
  if (og_display_watched(graphs->displays, OG_ALIGN_LAGS)) {
    og_steps_add(steps, (OgTask){draw_lags, graphs, search, NULL, OG_ALIGN_LAG_POINTS, 0, 30.0f});
  }
  if (og_display_watched(graphs->displays, OG_ALIGN_PHASE)) {
    og_steps_add(steps, (OgTask){draw_phase, graphs, NULL, NULL, OG_ALIGN_PHASE_POINTS, 4, 300.0f});
  }
}
