// Moves the resonances of a sound apart from its partials. [audio thread]
//
// Each partial is given the level that the envelope has where it lands. For a solo voice the envelope is the
// line through its harmonics.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgFormants OgFormants;

/// For FFTs of up to `size`. [set-up]
OgFormants* og_formants_new(OgArena* arena, OgBins* bins, uint32_t size);

/// From the bins' short power and voicing. Multiplies their `gain`, keeping the frame's loudness.
void og_formants_move(OgFormants* formants, OgSteps* steps);
