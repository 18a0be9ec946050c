// What the tuner reads along an excerpt.
#pragma once

#include "analyzer/tuner.h"
#include "commands/analyzer/excerpt.h"

typedef struct {
  OgPeriod* readings; ///< The first is centred on the start of the excerpt.
  size_t    count;
  double    step_seconds;
  double    median_hz; ///< 0 if there never is a pitch.
  double    pitched_share;
} OgPitchTrack;

OgPitchTrack og_measure_pitch(const OgExcerpt* excerpt);
