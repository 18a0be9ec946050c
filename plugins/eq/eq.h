// The equaliser as an effect.
#pragma once

#include "effect/effect.h"
#include "eq/params.h"

extern const OgEffect og_eq_effect;
