// A window's spectrum at the points of an axis.
//
// Each point stands for the cell of frequencies nearer to it than to its neighbours, and shows the highest
// power there, so a line can neither vanish between points nor read low. Where cells are narrower than the
// survey's bins, scaled DFTs put at least one bin in each; on a linear axis their grid is the axis itself.
#pragma once

#include "analyzer/params.h"
#include "analyzer/zoom.h"

typedef struct OgCurve OgCurve;

enum { OG_CURVE_MAX_TASKS = OG_ZOOM_MAX_TASKS + OG_ZOOM_GRIDS + 2 };

/// For windows of up to `max_size` samples. [set-up]
OgCurve* og_curve_new(OgArena* arena, uint32_t max_size);

/// Lists the work that fills `power` with OG_ANALYZER_POINTS values; it comes after the survey's.
/// Without `zoomed`, narrow cells repeat the survey's nearest bin, which costs far less. [audio thread]
void og_curve_list(OgCurve* curve, OgSteps* steps, const OgSurvey* survey, OgAxis axis, bool zoomed,
                   float* power);

/// Writes a curve's `power` as dBFS, with `tilt` dB an octave added. [any thread]
void og_curve_levels(OgAxis axis, float tilt, const float* power, float* levels);
