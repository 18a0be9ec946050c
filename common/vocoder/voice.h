// Finds a solo voice, and keeps the shape of its waveform. [audio thread]
//
// Partials that are each joined up by themselves drift apart in phase, and the pulses of a voice dissolve.
// Here harmonic h is turned h times as far as the fundamental, which only moves the pulses in time (Quatieri
// and McAulay). The fundamental's turn is read from the turns as they stand, so there is no seam where this
// begins.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgVoice OgVoice;

/// For `count` layouts. [set-up]
OgVoice* og_voice_new(OgArena* arena, OgBins* bins, uint32_t channels, const OgVocoderLayout* layouts,
                      uint32_t count);

/// Forgets the voice, and goes on with the layout of that index.
void og_voice_reset(OgVoice* voice, uint32_t index);

/// Finds the pitch at the frame's centre, if the material may be a voice.
void og_voice_listen(OgVoice* voice, OgSteps* steps, const float* const* input);

/// From the bins' power and `detuning`. Sets their `voicing` and `spacing`, and changes their `turns`.
void og_voice_keep_shape(OgVoice* voice, OgSteps* steps);
