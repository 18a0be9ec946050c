// The repairer as an effect.
#pragma once

#include "effect/effect.h"
#include "repair/params.h"

extern const OgEffect og_repair_effect;
