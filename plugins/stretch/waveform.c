#include "stretch/waveform.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "stretch/params.h"

// A cell is one point of the shortest history.
enum {
  CELLS_PER_SECOND = OG_STRETCH_WAVEFORM_POINTS,
  CELLS            = (OG_STRETCH_MAX_HISTORY_SECONDS + 1) * CELLS_PER_SECOND,
  CELLS_PER_POST   = CELLS_PER_SECOND / 30,
};

struct OgWaveform {
  OgEffectSetup setup;
  float*        peaks; ///< A ring.
  float         peak;  ///< Of the cell being filled.
  int64_t       frames, cells;
  int64_t       posted_cells; ///< As of the last post,
  double        point_cells;  ///< and its scale.
};

OgWaveform* og_waveform_new(OgArena* arena, const OgEffectSetup* setup) {
  OgWaveform* waveform = OG_NEW(arena, OgWaveform);
  float*      peaks    = OG_ARRAY(arena, float, CELLS);
  if (og_arena_failed(arena)) return NULL;
  *waveform = (OgWaveform){.setup = *setup, .peaks = peaks};
  return waveform;
}

void og_waveform_clear(OgWaveform* waveform) {
  *waveform = (OgWaveform){.setup = waveform->setup, .peaks = waveform->peaks};
}

void og_waveform_feed(OgWaveform* waveform, const float* const* in, uint32_t frames) {
  for (uint32_t done = 0; done < frames;) {
    const int64_t cell_end =
        (int64_t)((double)(waveform->cells + 1) * waveform->setup.rate_hz / CELLS_PER_SECOND);
    const uint32_t run = og_min_u32(frames - done, (uint32_t)(cell_end - waveform->frames));
    for (uint32_t c = 0; c < waveform->setup.channels; ++c)
      waveform->peak = og_peak(in[c] + done, run, waveform->peak);
    done += run;
    waveform->frames += run;
    if (waveform->frames < cell_end) continue;
    waveform->peaks[waveform->cells++ % CELLS] = waveform->peak;
    waveform->peak                             = 0.0f;
  }
}

static float peak_between(const OgWaveform* waveform, int64_t first, int64_t end) {
  if (end <= 0) return 0.0f;
  if (first < 0) first = 0;
  const uint32_t at = (uint32_t)(first % CELLS), count = (uint32_t)(end - first);
  const uint32_t unwrapped = og_min_u32(count, CELLS - at);
  return og_peak(waveform->peaks, count - unwrapped, og_peak(waveform->peaks + at, unwrapped, 0.0f));
}

// Points are tied to the sound and not to the present, so the picture scrolls without shimmering.
static void draw_step(const OgStep* step) {
  const OgWaveform* waveform = step->self;
  float*            points   = og_display_draft(waveform->setup.displays, OG_STRETCH_WAVEFORM);
  const double      width    = waveform->point_cells;
  const double      oldest   = floor((double)waveform->posted_cells / width) - OG_STRETCH_WAVEFORM_POINTS;
  for (uint32_t i = step->begin; i < step->end; ++i) {
    points[i] = peak_between(waveform, (int64_t)((oldest + i) * width), (int64_t)((oldest + i + 1) * width));
  }
  if (step->end < OG_STRETCH_WAVEFORM_POINTS) return;
  og_display_publish(waveform->setup.displays, OG_STRETCH_WAVEFORM, OG_STRETCH_WAVEFORM_POINTS);
}

void og_waveform_post(OgWaveform* waveform, OgSteps* steps, double seconds) {
  if (!og_display_watched(waveform->setup.displays, OG_STRETCH_WAVEFORM)) return;
  if (waveform->cells < waveform->posted_cells + CELLS_PER_POST) return;
  waveform->posted_cells = waveform->cells;
  waveform->point_cells  = seconds * CELLS_PER_SECOND / OG_STRETCH_WAVEFORM_POINTS;
  og_steps_add(steps, (OgTask){draw_step, waveform, .count = OG_STRETCH_WAVEFORM_POINTS, .item_ns = 25.0f});
}
