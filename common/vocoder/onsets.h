// Finds where attacks begin, as they come into the long window. [audio thread]
//
// An onset is a few milliseconds that are much louder than any such stretch shortly before. Comparing with
// the loudest stretch, and not the mean, keeps the pulses of a low voice from counting.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgOnsets OgOnsets;

/// [set-up]
OgOnsets* og_onsets_new(OgArena* arena, const OgBins* bins, uint32_t channels, OgVocoderLayout largest);

/// Moves the known onsets along by the bins' motion, and searches the input that is new.
void og_onsets_search(OgOnsets* onsets, OgSteps* steps, const float* const* input);

/// The earliest known onset, in frames after the frame's centre. False if there is none.
bool og_onsets_first(const OgOnsets* onsets, int32_t* position);

/// Whether there is one anywhere in the frame, dropped or not.
bool og_onsets_in_frame(const OgOnsets* onsets);

void og_onsets_drop_first(OgOnsets* onsets);

void og_onsets_forget(OgOnsets* onsets);
