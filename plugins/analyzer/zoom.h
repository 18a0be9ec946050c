// The spectrum of a window of any length on a narrow grid of any spacing, by the scaled DFT.
#pragma once

#include "analyzer/survey.h"

typedef struct OgZoom OgZoom;

enum {
  OG_ZOOM_GRIDS     = 6, ///< Each stays tuned from one window to the next.
  OG_ZOOM_MAX_TASKS = 14 * OG_ZOOM_GRIDS,
};

/// For windows of up to `max_size` samples. [set-up]
OgZoom* og_zoom_new(OgArena* arena, uint32_t max_size);

/// The most bins that one grid may have at a spacing of `step_hz`, which is at most that of the survey's own.
uint32_t og_zoom_capacity(const OgSurvey* survey, double step_hz);

/// Lists the spectrum of the survey's window on grid number `grid`, at the frequencies of `wanted`.
/// The result is good once the steps have run. [audio thread]
const OgBins* og_zoom_list(OgZoom* zoom, OgSteps* steps, uint32_t grid, const OgSurvey* survey,
                           OgBins wanted);
