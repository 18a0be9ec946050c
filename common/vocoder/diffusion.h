// Keeps noise noisy when the input is slowed. [audio thread]
//
// Carrying every bin's phase on turns a slowed hiss into a cluster of whistles. So stretches of the spectrum
// that are as even as noise get a random turn in each frame. When the input is nearly still, so does
// everything but the partials that stand out.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"
#include "vocoder/synthesis_window.h"

typedef struct OgDiffusion OgDiffusion;

/// For FFTs of up to `size`. [set-up]
OgDiffusion* og_diffusion_new(OgArena* arena, OgBins* bins, uint32_t size);

/// Forgets the sound, and starts the random numbers again.
void og_diffusion_reset(OgDiffusion* diffusion);

/// From the bins' speed and long power. Adds to their `nudge`, and multiplies their `gain` to make up for
/// what scattered frames lose under `window`, which is read when the steps run.
void og_diffusion_scatter(OgDiffusion* diffusion, OgSteps* steps, const OgSynthesisWindow* window);
