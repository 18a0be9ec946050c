#include "vocoder/resolution.h"

#include "base/numbers.h"

// The cells on either side that have a say in a cell's choice; a cell is about 95 Hz.
enum { REACH_CELLS = 4 };

static const float MEMORY_SECONDS = 0.03f;

// Most sound gets the layout's usual blend, since every change of window costs a little coherence.
static const float ALL_LONG_AT = 0.25f, USUAL_AT = 0.65f; // In bulk, from a steady sine at 0 to noise at 1.
static const float ALL_SHORT_BULK = 1.2f;
static const float STEADY_FLICKER = 0.5f, RESTLESS_FLICKER = 0.9f;

// A measure for each cell: as in this frame, and smoothed over cells and frames.
typedef struct {
  float *now, *smooth;
} Measure;

// The sound as one of the windows sees it.
typedef struct {
  const float* power;
  float*       last_magnitude;
  Measure      bulk;    ///< The magnitudes, added up.
  Measure      flicker; ///< Their changes since the last frame, added up.
} View;

struct OgResolution {
  const OgBins* bins;
  View          through_long, through_short;
  float*        cell_shortness;
  float         most_shortness;
};

static void make_view(View* view, OgArena* arena, const float* power, uint32_t size) {
  float** const cells[] = {&view->bulk.now, &view->bulk.smooth, &view->flicker.now, &view->flicker.smooth};
  for (size_t i = 0; i < OG_COUNT(cells); ++i) *cells[i] = og_bin_array(arena, size / OG_CELL_BINS);
  view->power          = power;
  view->last_magnitude = og_bin_array(arena, size);
}

OgResolution* og_resolution_new(OgArena* arena, const OgBins* bins, uint32_t size) {
  OgResolution* resolution = OG_NEW(arena, OgResolution);
  if (!resolution) return NULL;
  resolution->bins           = bins;
  resolution->cell_shortness = og_bin_array(arena, size / OG_CELL_BINS);
  make_view(&resolution->through_long, arena, bins->long_power, size);
  make_view(&resolution->through_short, arena, bins->short_power, size);
  return og_arena_failed(arena) ? NULL : resolution;
}

OG_VECTORISED static void measure(View view, size_t begin, size_t end, float known) {
  OG_INDEPENDENT
  for (size_t cell = begin; cell < end; ++cell) {
    float bulk = 0.0f, flicker = 0.0f;
#pragma GCC unroll 8
    for (size_t bin = 0; bin < OG_CELL_BINS; ++bin) {
      const size_t k         = cell * OG_CELL_BINS + bin;
      const float  magnitude = sqrtf(view.power[k]);
      bulk += magnitude;
      flicker += fabsf(magnitude - view.last_magnitude[k]);
      view.last_magnitude[k] = magnitude;
    }
    view.bulk.now[cell]    = bulk;
    view.flicker.now[cell] = known * flicker;
  }
}

static void measure_step(const OgStep* step) {
  const OgResolution* resolution = step->self;
  const float         known      = resolution->bins->motion.jumped ? 0.0f : 1.0f;
  measure(resolution->through_long, step->begin, step->end, known);
  measure(resolution->through_short, step->begin, step->end, known);
}

OG_VECTORISED static void smooth(Measure measure, ptrdiff_t cells, float fresh) {
  for (ptrdiff_t cell = cells; cell < cells + REACH_CELLS; ++cell) measure.now[cell] = 0.0f;
  OG_INDEPENDENT
  for (ptrdiff_t cell = 0; cell < cells; ++cell) {
    float around = (REACH_CELLS + 1) * measure.now[cell];
#pragma GCC unroll 4
    for (int away = 1; away <= REACH_CELLS; ++away) {
      around += (float)(REACH_CELLS + 1 - away) * (measure.now[cell - away] + measure.now[cell + away]);
    }
    measure.smooth[cell] = (1.0f - fresh) * measure.smooth[cell] + fresh * around;
  }
}

OG_VECTORISED static void compare(const OgResolution* resolution, size_t cells) {
  const OgVocoderLayout* layout    = resolution->bins->layout;
  const View             long_view = resolution->through_long, short_view = resolution->through_short;
  float*                 shortness = resolution->cell_shortness;
  const float            most      = resolution->most_shortness;
  // The short window follows a voice's pulses better.
  const float usual = resolution->bins->motion.material == OG_MATERIAL_VOICE ? 1.0f : layout->usual_shortness;
  const float lengths  = (float)layout->short_window / (float)layout->size;
  const float all_long = og_lerp(sqrtf(lengths), 1.0f, ALL_LONG_AT);
  const float as_usual = og_lerp(sqrtf(lengths), 1.0f, USUAL_AT);
  OG_INDEPENDENT
  for (size_t cell = 0; cell < cells; ++cell) {
    // Of the long window against the short; both are 1 for noise.
    const float bulk = long_view.bulk.smooth[cell] / (short_view.bulk.smooth[cell] + 1e-20f);
    const float flicker =
        (long_view.flicker.smooth[cell] + 1e-20f) / (lengths * short_view.flicker.smooth[cell] + 1e-20f);
    const float unsteady =
        og_min(og_ramp(bulk, all_long, as_usual), og_ramp(flicker, STEADY_FLICKER, RESTLESS_FLICKER));
    shortness[cell] = most * unsteady * og_lerp(usual, 1.0f, og_ramp(bulk, as_usual, ALL_SHORT_BULK));
  }
}

static void compare_step(const OgStep* step) {
  const OgResolution* resolution = step->self;
  const OgBins*       bins       = resolution->bins;
  const uint32_t      cells      = step->end;
  const float         fresh      = bins->motion.jumped ? 1.0f : 1.0f - og_bins_kept(bins, MEMORY_SECONDS);
  const Measure       measures[] = {resolution->through_long.bulk, resolution->through_long.flicker,
                                    resolution->through_short.bulk, resolution->through_short.flicker};
  for (size_t i = 0; i < OG_COUNT(measures); ++i) smooth(measures[i], cells, fresh);
  compare(resolution, cells);
  resolution->cell_shortness[-1]    = resolution->cell_shortness[0];
  resolution->cell_shortness[cells] = resolution->cell_shortness[cells - 1];
}

OG_VECTORISED static void spread(float* restrict shortness, const float* cells, const float* attacked,
                                 ptrdiff_t begin, ptrdiff_t end) {
  for (ptrdiff_t cell = begin; cell < end; ++cell) {
    const float below = cells[cell - 1], here = cells[cell], above = cells[cell + 1];
    OG_INDEPENDENT
    for (int k = 0; k < OG_CELL_BINS; ++k) {
      const ptrdiff_t bin  = cell * OG_CELL_BINS + k;
      const float     away = ((float)k + 0.5f) / OG_CELL_BINS - 0.5f;
      shortness[bin]       = og_max(og_lerp(here, away < 0.0f ? below : above, fabsf(away)), attacked[bin]);
    }
  }
}

static void spread_step(const OgStep* step) {
  const OgResolution* resolution = step->self;
  spread(resolution->bins->shortness, resolution->cell_shortness, resolution->bins->attacked, step->begin,
         step->end);
}

void og_resolution_choose(OgResolution* resolution, OgSteps* steps, float most_shortness) {
  const uint32_t cells       = resolution->bins->layout->size / 2 / OG_CELL_BINS;
  resolution->most_shortness = most_shortness;
  og_steps_add(steps, (OgTask){measure_step, resolution, .count = cells, .item_ns = 13.0f});
  og_steps_add(steps, (OgTask){compare_step, resolution, .count = cells, .grain = cells, .item_ns = 4.0f});
  og_steps_add(steps, (OgTask){spread_step, resolution, .count = cells, .item_ns = 2.0f});
}
