// The door through which all sound comes in.
#pragma once

#include <stddef.h>

#define OG_LOUDEST_SAMPLE 1000.0f ///< Anything louder is a fault, not a sound.

/// Copies samples, with silence for any that are not finite or lie beyond +60 dBFS. `out` may be `in`.
/// [audio thread]
void og_sanitise(float* out, const float* in, size_t frames);
