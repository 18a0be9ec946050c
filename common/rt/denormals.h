// Makes denormal numbers free for the length of a call, and gives the host its own mode back.
#pragma once

#include <stdint.h>

typedef uint64_t OgFloatMode;

/// Flushes denormals to zero and rounds to nearest. Returns the mode that was found. [audio thread]
OgFloatMode og_denormals_off(void);

void og_denormals_restore(OgFloatMode found);
