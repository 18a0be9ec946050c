#include "render.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"

#include <string.h>

void og_check_input(const OgEffectInfo* info, const OgReader* input, uint32_t channels) {
  const char* refusal = og_processor_refusal(info, input->rate_hz, channels);
  if (!refusal) return;
  og_fail("%s cannot take %s (%.0f Hz, %u channel%s): %s", info->name, input->name, input->rate_hz,
          input->channels, input->channels == 1 ? "" : "s", refusal);
}

OgProcessor* og_open_effect(const OgRequest* request, const OgReader* input, uint32_t channels) {
  const OgEffectInfo* info = request->effect->info;
  og_check_input(info, input, channels);
  OgProcessor* processor = og_processor_new(og_memory(), request->effect, input->rate_hz, channels);
  og_check_memory();

  for (uint32_t row = 0; row < info->param_count; ++row) {
    const OgParam* param = &info->params[row];
    og_processor_set(processor, row, request->values[row]);
    if (!og_param_applies(param, channels) && request->values[row] != param->initial) {
      og_warn("%s is ignored: it is for stereo, and %s is not", param->symbol, input->name);
    }
  }
  if (request->learned.size) og_teach(processor, request->learned);
  og_processor_settle(processor);
  return processor;
}

void og_note_transposition(OgRequest* request, float semitones) {
  const uint32_t mix_row = request->effect->info->mix_param;
  const float    share   = request->values[OG_ENABLED] * (mix_row ? request->values[mix_row] : 1.0f);
  if (share > 0.0f && semitones != 0.0f)
    request->change.semitones = share < 1.0f ? (double)NAN : (double)semitones;
}

OgWriter* og_open_output(const OgRequest* request, const char* path, const OgReader* input) {
  return og_writer_start(path, request->format, input, request->change);
}

OgRender og_render_start(OgProcessor* processor, uint32_t channels) {
  og_processor_reset(processor);
  og_processor_settle(processor);
  const uint32_t latency = (uint32_t)og_processor_get(processor, OG_LATENCY);
  return (OgRender){processor, channels, latency, latency};
}

uint32_t og_render_block(OgRender* render, float* const* rows, uint32_t frames) {
  og_processor_run(render->processor, (const float* const*)rows, rows, frames);
  const uint32_t early = og_min_u32(render->to_drop, frames);
  for (uint32_t c = 0; early && c < render->channels; ++c) {
    memmove(rows[c], rows[c] + early, (frames - early) * sizeof(float));
  }
  render->to_drop -= early;
  return frames - early;
}

uint32_t og_render_tail(OgRender* render, float* const* rows) {
  uint32_t ready = 0;
  while (!ready && render->to_flush) {
    const uint32_t frames = og_min_u32(render->to_flush, OG_BLOCK_FRAMES);
    for (uint32_t c = 0; c < render->channels; ++c) memset(rows[c], 0, frames * sizeof(float));
    ready = og_render_block(render, rows, frames);
    render->to_flush -= frames;
  }
  return ready;
}

void og_render(OgProcessor* processor, OgReader* input, OgWriter* output) {
  OgRender render = og_render_start(processor, input->channels);
  og_render_rest(&render, 1, input, output);
}

void og_render_rest(OgRender* renders, uint32_t count, OgReader* input, OgWriter* output) {
  float** rows = og_take_rows(input->channels, OG_BLOCK_FRAMES);
  for (uint32_t frames = 1, ready = 0; frames || ready;) {
    frames = og_read(input, rows, OG_BLOCK_FRAMES);
    for (uint32_t i = 0; i < count; ++i) {
      float* const* own = rows + i * renders[i].channels;
      ready = frames ? og_render_block(&renders[i], own, frames) : og_render_tail(&renders[i], own);
    }
    og_write(output, rows, ready);
  }
  og_writer_finish(output);
}

void og_run_silence(OgProcessor* processor, uint32_t channels, uint32_t frames) {
  float **silence = og_take_rows(channels, OG_CHUNK_FRAMES),
        **dropped = og_take_rows(channels, OG_CHUNK_FRAMES);
  for (uint32_t at = 0; at < frames; at += OG_CHUNK_FRAMES) {
    og_processor_run(processor, (const float* const*)silence, dropped,
                     og_min_u32(frames - at, OG_CHUNK_FRAMES));
  }
}

OgKnowledge og_knowledge_of(OgProcessor* processor, const OgEffectInfo* info) {
  uint8_t* bytes = og_take(og_learned_max_bytes(info->learned), 1);
  return (OgKnowledge){bytes, og_learned_save(og_processor_learned(processor), bytes)};
}

void og_teach(OgProcessor* processor, OgKnowledge knowledge) {
  const char* refusal = og_learned_restore(og_processor_learned(processor), knowledge.bytes, knowledge.size);
  if (refusal) og_fail("cannot use what was learned: %s", refusal);
}

void og_render_file(OgRequest* request) {
  OgReader*    input     = og_reader_open(request->operands[0], OG_ONE_PASS);
  OgProcessor* processor = og_open_effect(request, input, input->channels);
  og_render(processor, input, og_open_output(request, request->operands[1], input));
}
