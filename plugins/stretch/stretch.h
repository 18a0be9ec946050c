// The time stretcher as an effect.
#pragma once

#include "effect/effect.h"
#include "stretch/params.h"

extern const OgEffect og_stretch_effect;
