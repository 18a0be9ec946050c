// The door through which all sound comes in.
#pragma once

#include <stddef.h>

/// Copies samples, with silence for any that are not finite or lie beyond +60 dBFS. `out` may be `in`.
/// [audio thread]
void og_sanitise(float* out, const float* in, size_t frames);
