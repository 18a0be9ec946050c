// Posts the aligner's displays.
#pragma once

#include "align/cross.h"
#include "align/curve.h"
#include "align/search.h"
#include "effect/displays.h"

typedef struct {
  OgDisplays*    displays;
  double         rate_hz;
  double         shift_frames; ///< The correction in force: how much earlier the other channel is played,
  float          sign;         ///< what it is multiplied by,
  const OgCurve* curve;        ///< and the phase that is taken out of it, or NULL.
  const OgCross* cross;        ///< What is being drawn.
} OgGraphs;

/// [audio thread]
bool og_graphs_watched(const OgGraphs* graphs);

/// Lists the work of drawing those that are watched, from a search that will have run by then. [audio thread]
void og_graphs_draw(OgGraphs* graphs, OgSteps* steps, const OgCross* cross, const OgSearch* search);
