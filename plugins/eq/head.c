#include "eq/head.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "effect/effect.h"
#include "rt/delay_line.h"

#include <string.h>

struct OgEqHead {
  const OgEqBanks* banks;
  uint32_t         channels, length;
  OgDelayLine*     input;
  float**          taps[2];
  float            sums[2][OG_CHUNK_FRAMES];
};

OgEqHead* og_eq_head_new(OgArena* arena, const OgEqBanks* banks, uint32_t channels, uint32_t length) {
  OgEqHead* head = OG_NEW(arena, OgEqHead);
  if (!head) return NULL;
  const uint32_t span = length + OG_CHUNK_FRAMES;
  *head               = (OgEqHead){banks, channels, length, og_delay_line_new(arena, channels, span, span)};
  for (int bank = 0; bank < 2; ++bank)
    head->taps[bank] = og_arena_rows(arena, og_eq_kernel_count(channels), length);
  return og_arena_failed(arena) ? NULL : head;
}

void og_eq_head_reset(OgEqHead* head) {
  og_delay_line_clear(head->input);
}

static void copy_taps(const OgStep* step) {
  memcpy(step->out, step->in, ((const OgEqHead*)step->self)->length * sizeof(float));
}

void og_eq_head_load(OgEqHead* head, OgSteps* steps, uint32_t bank, uint32_t kernel, const float* taps) {
  og_steps_add(steps, (OgTask){copy_taps, head, taps, head->taps[bank][kernel], 1, 1, 50.0f});
}

// `in` starts `length` - 1 frames before the first output. The last taps go first: they are the small ones.
// Four at a time, so that an output is loaded and stored a quarter as often.
OG_VECTORISED static void convolve(float* restrict out, const float* in, const float* taps, size_t length,
                                   size_t frames) {
  for (size_t n = 0; n < length; n += 4) {
    const float *h = taps + length - 4 - n, *x = in + n;
    for (size_t k = 0; k < frames; ++k)
      out[k] += h[3] * x[k] + h[2] * x[k + 1] + h[1] * x[k + 2] + h[0] * x[k + 3];
  }
}

static float* filter(OgEqHead* head, uint32_t bank, uint32_t channel, int64_t position, uint32_t frames) {
  const OgEqSources sources = og_eq_sources(head->banks->wirings[bank], channel);
  memset(head->sums[bank], 0, frames * sizeof(float));
  for (uint32_t i = 0; i < sources.count; ++i) {
    const float* in = og_delay_line_at(head->input, sources.items[i].channel, position + 1 - head->length);
    if (og_silent(in, head->length - 1 + frames)) continue;
    convolve(head->sums[bank], in, head->taps[bank][sources.items[i].kernel], head->length, frames);
  }
  return head->sums[bank];
}

void og_eq_head_add(OgEqHead* head, const float* const* in, float* const* out, uint32_t frames) {
  const OgEqBanks* banks    = head->banks;
  const int64_t    position = og_delay_line_end(head->input);
  og_delay_line_write(head->input, in, 0, frames);
  for (uint32_t c = 0; c < head->channels; ++c) {
    float* samples = filter(head, banks->newest, c, position, frames);
    if (og_eq_older_heard(banks, position)) {
      og_eq_blend(banks, position, filter(head, !banks->newest, c, position, frames), samples, frames);
    }
    og_add_to(out[c], samples, frames);
  }
}
