// Chooses between the long and the short window, band by band and frame by frame. [audio thread]
//
// Both windows pass the same energy, so the one whose magnitudes add up to less has packed it into fewer
// bins. That is the long one for steady partials, and the short one for vibrato, speech and attacks.
// A dense chord fills the bins as noise does, but gives itself away by beating only in the short window.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgResolution OgResolution;

/// For FFTs of up to `size`. [set-up]
OgResolution* og_resolution_new(OgArena* arena, const OgBins* bins, uint32_t size);

/// From the bins' long and short powers and `attacked`. Sets their `shortness`, which is at most
/// `most_shortness` where there is no attack.
void og_resolution_choose(OgResolution* resolution, OgSteps* steps, float most_shortness);
