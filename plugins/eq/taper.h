// The window that ends a kernel.
#pragma once

#include "base/numbers.h"

/// Its value at `distance` from the kernel's main tap, as a share of the way to the end. It is 1 for three
/// quarters of the way, because whatever it takes from a decaying kernel is an error in the curve; the last
/// quarter is enough to keep that error close to the band that causes it.
OG_INLINE float og_eq_taper(float distance) {
  return og_fade(4.0f * (1.0f - fabsf(distance)));
}
