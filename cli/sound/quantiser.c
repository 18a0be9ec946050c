#include "sound/quantiser.h"

#include "base/numbers.h"

#include <string.h>

// The difference of two uniform numbers: with that, neither the mean nor the power of the rounding error
// depends on the signal. The generator is SplitMix64.
static double triangular_dither(uint64_t* state) {
  uint64_t bits = *state += 0x9e3779b97f4a7c15U;
  bits          = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
  bits          = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
  bits ^= bits >> 31U;
  return ((double)(uint32_t)bits - (double)(uint32_t)(bits >> 32U)) * 0x1p-32;
}

static bool held_exactly(const float* in, size_t count, double full_scale) {
  for (size_t i = 0; i < count; ++i) {
    const double level = (double)in[i] * full_scale;
    if (level != rint(level)) return false;
  }
  return true;
}

void og_quantise(OgQuantiser* quantiser, const float* in, int32_t* out, size_t count) {
  const double full_scale = ldexp(1.0, quantiser->bits - 1), step = ldexp(1.0, 32 - quantiser->bits);
  const double highest = full_scale - 1.0, lowest = quantiser->symmetric ? -highest : -full_scale;
  const bool   dithered = !held_exactly(in, count, full_scale);
  for (size_t i = 0; i < count; ++i) {
    // Stirring in the sound keeps a run repeatable, yet gives each stem of a mix a noise of its own.
    uint32_t sample_bits = 0;
    memcpy(&sample_bits, &in[i], sizeof sample_bits);
    quantiser->random += sample_bits;

    const double level =
        rint((double)in[i] * full_scale + (dithered ? triangular_dither(&quantiser->random) : 0.0));
    out[i] = (int32_t)(step * (level > highest ? highest : level > lowest ? level : lowest));
  }
}
