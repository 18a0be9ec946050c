// The aligner as an effect.
#pragma once

#include "align/params.h"
#include "effect/effect.h"

extern const OgEffect og_align_effect;
