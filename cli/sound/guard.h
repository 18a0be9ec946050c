// Holds a whole sound in a scratch file, to encode it at the highest level that stays within full scale.
#pragma once

#include "sound/encoder.h"

typedef struct OgGuard OgGuard;

OgGuard* og_guard_open(const OgEncoding* encoding);

/// Interleaved.
void og_guard_hold(OgGuard* guard, const float* samples, uint32_t frames);

/// Encodes all of it, and returns the gain that it used, 1 or less. `peak` is that of what it holds.
double og_guard_release(OgGuard* guard, float peak, OgEncoder* encoder);
