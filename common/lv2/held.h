// The stored form of the values that OSC holds over ports: for each, its row, the value, and what the port
// had beneath it.
#pragma once

#include "effect/info.h"

enum { OG_HELD_ROW, OG_HELD_VALUE, OG_HELD_PORT, OG_HELD_FIELDS };

extern const OgLearnedInfo og_held_info;
