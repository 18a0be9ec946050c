#include "render.h"

#include "effect/learned_format.h"

#include <stdlib.h>

enum { USUAL_BLOCK = 256 };

OgProcessor* open_effect(const OgEffect* effect, Sound like, const OgSetting* settings, size_t count) {
  OgProcessor* processor = og_processor_new(test_arena(), effect, like.rate_hz, like.channels);
  if (!processor) abort();
  for (size_t i = 0; i < count; ++i) og_processor_set(processor, settings[i].param, settings[i].value);
  og_processor_settle(processor);
  return processor;
}

uint32_t latency_of(const OgProcessor* processor) {
  return (uint32_t)og_processor_get(processor, OG_LATENCY);
}

void render_into(OgProcessor* processor, Sound in, Sound out, uint32_t block) {
  for (uint32_t at = 0; at < in.frames; at += block) {
    const uint32_t frames = og_min_u32(block, in.frames - at);
    const Sound    from = sound_part(in, at, frames), to = sound_part(out, at, frames);
    og_processor_run(processor, (const float* const*)from.samples, to.samples, frames);
  }
}

Sound render(OgProcessor* processor, Sound in) {
  const Sound out = silence_like(in);
  render_into(processor, in, out, USUAL_BLOCK);
  return out;
}

Sound render_aligned(OgProcessor* processor, Sound in) {
  og_processor_run(processor, NULL, NULL, 0);
  const uint32_t latency = latency_of(processor);
  const Sound    out     = sound_new(in.rate_hz, in.channels, (in.frames + latency) / in.rate_hz);
  const Sound    tail    = sound_part(out, in.frames, latency);
  render_into(processor, in, out, USUAL_BLOCK);
  render_into(processor, tail, tail, USUAL_BLOCK);
  return sound_part(out, latency, in.frames);
}

const char* carry_learned(OgProcessor* to, OgProcessor* from, const OgEffect* effect) {
  uint8_t* bytes = OG_ARRAY(test_arena(), uint8_t, og_learned_max_bytes(effect->info->learned));
  return og_learned_restore(og_processor_learned(to), bytes,
                            og_learned_save(og_processor_learned(from), bytes));
}

const char* offer_learned(OgProcessor* to, const OgEffect* effect, const float* values, uint32_t count) {
  uint8_t* bytes = OG_ARRAY(test_arena(), uint8_t, og_learned_encoded_size(count));
  return og_learned_restore(og_processor_learned(to), bytes,
                            og_learned_encode(effect->info->learned, values, count, bytes));
}
