// The effects of the bundle.
#pragma once

#include "effect/effect.h"

/// Ends with NULL.
extern const OgEffect* const og_catalog[];

/// The effect with this name, or NULL.
const OgEffect* og_find_effect(const char* name);
