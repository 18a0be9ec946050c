// Posts the denoiser's own displays: the noise in force and the gain applied.
#pragma once

#include "denoise/filter.h"
#include "effect/displays.h"

typedef struct OgCurves OgCurves;

/// [set-up]
OgCurves* og_curves_new(OgArena* arena, OgDenoiseLayout layout, OgDisplays* displays);

/// Draws as many points as are due after `frames` more frames, of the curves that are watched. `noise` may be
/// NULL. [audio thread]
void og_curves_advance(OgCurves* curves, const OgPowers* noise, const OgFilter* filter, uint32_t frames);
