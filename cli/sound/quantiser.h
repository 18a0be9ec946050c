// Turns floats into integer samples: dithered, and clipped where they would wrap.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// Starts out as `{.bits = 16}`.
typedef struct {
  int      bits;
  bool     symmetric; ///< Leaves out the lowest integer, which has no positive twin.
  uint64_t random;
} OgQuantiser;

/// The results fill the top bits of `out`, as libsndfile takes them. A block that the integers hold exactly,
/// such as silence or untouched sound, gets no dither.
void og_quantise(OgQuantiser* quantiser, const float* in, int32_t* out, size_t count);
