// The curves on show: the newest, its average over time and its highest, posted as displays.
#pragma once

#include "analyzer/curve.h"
#include "effect/effect.h"

typedef struct OgTraces OgTraces;

enum { OG_TRACES_MAX_TASKS = OG_CURVE_MAX_TASKS + 4 };

/// For windows of up to `max_size` samples. [set-up]
OgTraces* og_traces_new(OgArena* arena, const OgEffectSetup* setup, uint32_t max_size);

/// Starts the average and the held peaks afresh. [audio thread]
void og_traces_reset(OgTraces* traces);

/// Lists the work for one window, after the survey's; none unless a curve is watched or peaks are held.
/// `survey` is NULL for silence. The next window comes in `step_seconds`. [audio thread]
void og_traces_list(OgTraces* traces, OgSteps* steps, const OgSurvey* survey, float step_seconds);
