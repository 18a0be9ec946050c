// Keeps noise noisy when the input is nearly still. [audio thread]
//
// Carrying every bin's phase on would turn a held hiss into a cluster of steady whistles. So bins that do
// not stand out from their surroundings get a random turn in each frame, and partials are left alone.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgDiffusion OgDiffusion;

/// For FFTs of up to `size`. [set-up]
OgDiffusion* og_diffusion_new(OgArena* arena, OgBins* bins, uint32_t size);

/// Starts the random numbers again.
void og_diffusion_reset(OgDiffusion* diffusion);

/// From the bins' speed and long power. Adds to their `nudge`, and multiplies their `gain` to make up for
/// what scattered frames lose: they keep `*diffuse_power`, which is read when the steps run.
void og_diffusion_scatter(OgDiffusion* diffusion, OgSteps* steps, const float* diffuse_power);
