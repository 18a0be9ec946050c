#include "eq/banks.h"

#include "base/numbers.h"

uint32_t og_eq_kernel_count(uint32_t channels) {
  return channels == 2 ? OG_EQ_PATHS : 1;
}

bool og_eq_kernel_used(OgEqWiring wiring, uint32_t kernel) {
  return (wiring.split || kernel % 2 == 0) && (wiring.crossed || kernel < 2);
}

OgEqSources og_eq_sources(OgEqWiring wiring, uint32_t channel) {
  const uint32_t other = channel ^ 1U;
  return (OgEqSources){wiring.crossed ? 2 : 1,
                       {{channel, wiring.split ? channel : 0}, {other, wiring.split ? 2 + other : 2}}};
}

bool og_eq_older_heard(const OgEqBanks* banks, int64_t position) {
  return position < banks->fade_start + banks->fade_frames;
}

OG_VECTORISED static void fade(const float* older, float* restrict samples, int32_t first, int32_t count,
                               float per_frame) {
  for (int32_t k = 0; k < count; ++k) {
    samples[k] = og_lerp(older[k], samples[k], og_fade((float)(first + k) * per_frame));
  }
}

void og_eq_blend(const OgEqBanks* banks, int64_t position, const float* older, float* samples,
                 uint32_t count) {
  fade(older, samples, (int32_t)(position - banks->fade_start), (int32_t)count,
       1.0f / (float)banks->fade_frames);
}
