// Turns the bins back into sound, by a scaled and shifted DFT. [audio thread]
//
// Bin k is played at k times the pitch, plus the shift: exactly the resampled frame, with no resampler and
// no interpolation between bins. Bins that would land below 0 or past the Nyquist frequency or 24 kHz are
// left out.
#pragma once

#include "block/block.h"
#include "vocoder/bins.h"
#include "vocoder/synthesis_window.h"

typedef struct OgSynthesis OgSynthesis;

/// Adds its output to `block`. [set-up]
OgSynthesis* og_synthesis_new(OgArena* arena, const OgBins* bins, OgBlock* block, uint32_t channels,
                              const OgVocoderLayout* layouts, uint32_t count);

void og_synthesis_choose_layout(OgSynthesis* synthesis, uint32_t index);

/// The bins' `count` for a motion.
uint32_t og_synthesis_audible_bins(const OgVocoderLayout* layout, const OgMotion* motion);

/// Follows the pitch and shift of the bins' motion; no work if they are unchanged.
void og_synthesis_tune(OgSynthesis* synthesis, OgSteps* steps);

/// Good once the steps of og_synthesis_tune() have run.
const OgSynthesisWindow* og_synthesis_window(const OgSynthesis* synthesis);

/// Takes up the bins' `turns` and `gain` for the channels that follow.
void og_synthesis_begin(OgSynthesis* synthesis, OgSteps* steps);

void og_synthesis_play(OgSynthesis* synthesis, OgSteps* steps, uint32_t channel, const OgPlanes* spectrum);

/// What playing would give with nothing changed, straight from the frame's input.
void og_synthesis_pass(OgSynthesis* synthesis, OgSteps* steps, uint32_t channel, const float* input);
