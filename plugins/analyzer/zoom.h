// The spectrum of a window of any length on a narrow grid of any spacing, by the scaled DFT.
#pragma once

#include "analyzer/survey.h"

typedef struct OgZoom OgZoom;

enum {
  OG_ZOOM_GRIDS     = 4, ///< Each stays tuned from one window to the next.
  OG_ZOOM_MAX_TASKS = 8 * OG_ZOOM_GRIDS,
};

/// [set-up]
OgZoom* og_zoom_new(OgArena* arena);

/// The most bins that one grid may have, for a window of `size` samples.
uint32_t og_zoom_capacity(uint32_t size);

/// Lists the spectrum of the survey's window on grid number `grid`, at the frequencies of `wanted`.
/// The result is good once the steps have run. [audio thread]
const OgBins* og_zoom_list(OgZoom* zoom, OgSteps* steps, uint32_t grid, const OgSurvey* survey,
                           OgBins wanted);
