// The spectral envelope of any sound. [audio thread]
//
// It is drawn through the peaks of the spectrum, leaving out any that lie deeper between their neighbours
// than a resonance can dip. No pitch has to be found, so chords and whispers work too.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgEnvelope OgEnvelope;

/// For FFTs of up to `size`. [set-up]
OgEnvelope* og_envelope_new(OgArena* arena, const OgBins* bins, uint32_t size);

/// From the bins' short power. The result has a level in dB for each bin, once the steps have run.
const float* og_envelope_draw(OgEnvelope* envelope, OgSteps* steps);
