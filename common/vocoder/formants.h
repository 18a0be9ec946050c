// Moves the resonances of a sound apart from its partials. [audio thread]
//
// The envelope is drawn through the peaks of the spectrum, leaving out any that lie deeper between their
// neighbours than a resonance can dip. No pitch has to be found, so chords and whispers work too.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgFormants OgFormants;

/// For FFTs of up to `size`. [set-up]
OgFormants* og_formants_new(OgArena* arena, OgBins* bins, uint32_t size);

/// From the bins' short power. Multiplies their `gain`, keeping the frame's loudness.
void og_formants_move(OgFormants* formants, OgSteps* steps);
