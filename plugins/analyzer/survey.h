// One window of sound and its whole spectrum, with a few values in each bin so that no line is missed.
#pragma once

#include "analyzer/bins.h"
#include "analyzer/taper.h"

typedef struct OgSurveyPlan OgSurveyPlan;

/// Sizes are set as soon as the work is listed; the arrays are good once it has run.
typedef struct {
  double             rate_hz;
  uint32_t           size;
  const OgLineShape* line;
  OgTaper*           taper;
  float*             samples; ///< The caller fills these before the listed work runs.
  float*             tapered;
  OgBins             bins; ///< From 0 Hz to half the rate.
  OgSurveyPlan*      plan;
} OgSurvey;

enum { OG_SURVEY_MAX_TASKS = 280 };

/// [set-up]
OgSurvey* og_survey_new(OgArena* arena, double rate_hz, uint32_t max_size);

/// Lists the spectrum of the first `size` samples. [audio thread]
void og_survey_list(OgSurvey* survey, OgSteps* steps, uint32_t size, OgWindowShape shape);
