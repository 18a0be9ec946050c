#include "pitch/pitch.h"

#include <string.h>

// Passes the sound on until the vocoder is in place.
static void* create(OgArena* arena, const OgEffectSetup* setup) {
  OgEffectSetup* copy = OG_NEW(arena, OgEffectSetup);
  if (copy) *copy = *setup;
  return copy;
}

static void reset(void* self) {
  ((OgEffectSetup*)self)->values[OG_LATENCY] = 0;
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  for (uint32_t c = 0; c < ((OgEffectSetup*)self)->channels; ++c)
    memcpy(out[c], in[c], frames * sizeof(float));
}

const OgEffect og_pitch_effect = {
    .info = &og_pitch_info, .create = create, .reset = reset, .process = process};
