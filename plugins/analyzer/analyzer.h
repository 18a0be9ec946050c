// The analyzer as an effect.
#pragma once

#include "analyzer/params.h"
#include "effect/effect.h"

extern const OgEffect og_analyzer_effect;
