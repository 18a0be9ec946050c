// A delay under trial: the correlation there is one point of an inverse DFT, shifted in time by the delay.
// Nothing here allocates. [audio thread]
#pragma once

#include "align/cross.h"

typedef struct {
  const OgCross* cross;
  double         delay_frames;
  float          polarity;         ///< 1 or -1.
  float          correlation;      ///< From -1 to 1, where it last stood.
  float          sum, slope, bend; ///< Before normalising: that, its slope, and how far it curves down.
} OgTrial;

/// Lists the work of finding the `correlation` of `phases`, which have the weights of the trial's
/// cross-spectrum.
void og_trial_measure(OgTrial* trial, OgSteps* steps, const OgCrossPhases* phases);

/// Lists Newton's steps towards the nearest peak of the cross-spectrum's own correlation.
void og_trial_climb(OgTrial* trial, OgSteps* steps);
