// Posts the aligner's displays.
#pragma once

#include "align/search.h"
#include "effect/displays.h"

typedef struct {
  OgDisplays* displays;
  double      rate_hz;
  double      shift_frames; ///< The correction in force: how much earlier the right channel is played,
  float       sign;         ///< and what it is multiplied by.
} OgGraphs;

/// [audio thread]
bool og_graphs_watched(const OgGraphs* graphs);

/// Lists the work of drawing those that are watched, from a search that will have run by then. [audio thread]
void og_graphs_draw(OgGraphs* graphs, OgSteps* steps, const OgSearch* search);
