#include "effect/sanitise.h"

#include "base/numbers.h"

OG_VECTORISED static void sanitise(float* out, const float* in, size_t frames) {
  OG_INDEPENDENT
  for (size_t i = 0; i < frames; ++i)
    out[i] = fabsf(in[i]) <= OG_LOUDEST_SAMPLE ? in[i] : 0.0f; // NaN fails too.
}

void og_sanitise(float* out, const float* in, size_t frames) {
  sanitise(out, in, frames);
}
