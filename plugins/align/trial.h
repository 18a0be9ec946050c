// Takes a delay to the top of the nearest crest of the sharp correlation, which is an inverse DFT at one
// point, shifted in time by the delay. Nothing here allocates. [audio thread]
#pragma once

#include "align/cross.h"

typedef struct {
  const OgCross* cross;
  double         delay_frames;
  float          polarity; ///< 1 or -1.
  float sum, slope, bend;  ///< The correlation where it last stood, its slope, and how it curves down.
} OgTrial;

/// Lists Newton's steps.
void og_trial_climb(OgTrial* trial, OgSteps* steps);
