// Keeps attacks sharp and on time. [audio thread]
//
// While an onset passes through the frame, the bins that it makes much louder are taken from the short
// window and only delayed, all alike, to where the attack belongs. The overlapping frames then add up to
// the attack's own waveform. Partials that were sounding already carry on undisturbed.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgTransients OgTransients;

/// [set-up]
OgTransients* og_transients_new(OgArena* arena, OgBins* bins, uint32_t channels, OgVocoderLayout largest);

/// From the input and the bins' long and short powers. Sets `attacked`, `attack_delay` and `gain`.
void og_transients_follow(OgTransients* transients, OgSteps* steps, const float* const* input);

/// The same for a frame in which no attack is to be followed.
void og_transients_ignore(OgTransients* transients, OgSteps* steps);
