// The denoiser as an effect.
#pragma once

#include "denoise/params.h"
#include "effect/effect.h"

extern const OgEffect og_denoise_effect;
