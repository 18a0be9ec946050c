// Each channel's spectrum through a long and a short window, and the blend of the two. [audio thread]
//
// The windows ride in one complex FFT, on one grid, so a bin keeps its phase as the blend changes.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgAnalysis OgAnalysis;

/// For `count` layouts, which must outlive it. [set-up]
OgAnalysis* og_analysis_new(OgArena* arena, OgBins* bins, uint32_t channels, const OgVocoderLayout* layouts,
                            uint32_t count);

void og_analysis_choose_layout(OgAnalysis* analysis, uint32_t index);

/// Transforms the layout's `size` samples of each channel. Sets the bins' long and short powers.
void og_analysis_transform(OgAnalysis* analysis, OgSteps* steps, const float* const* input);

/// Takes the frame before to be the same as the one in hand.
void og_analysis_stand_still(OgAnalysis* analysis);

/// Blends by the bins' `shortness`. The short window's part is multiplied by `*short_gain`, which is read
/// when the steps run. Sets the bins' powers and products.
void og_analysis_blend(OgAnalysis* analysis, OgSteps* steps, const float* short_gain);

/// The blend, with the frame's centre as the origin of time.
const OgPlanes* og_analysis_spectrum(const OgAnalysis* analysis, uint32_t channel);
