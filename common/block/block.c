#include "block/block.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "rt/delay_line.h"

#include <string.h>

static const int64_t LONG_AGO = INT64_MIN / 2;

struct OgBlock {
  OgBlockSetup setup;
  OgSteps*     steps;
  OgDelayLine* input;
  float**      output; ///< Rings of overlapped sums; a frame is cleared as it plays.
  uint32_t     output_size;
  uint32_t     hop, phase;
  int64_t      boundary, frames_done;
  int64_t      sound_end, sound_end_at_boundary; ///< One past the last frame that was not silent.
};

OgBlock* og_block_new(OgArena* arena, OgBlockSetup setup) {
  OgBlock* block = OG_NEW(arena, OgBlock);
  if (!block) return NULL;
  block->setup = setup;
  block->steps = og_steps_new(arena, setup.max_tasks);
  block->input = og_delay_line_new(arena, setup.channels, setup.max_age + setup.max_hop, setup.max_window);
  block->output_size = setup.max_output ? setup.max_output + setup.max_hop : 0;
  block->output      = og_arena_rows(arena, setup.channels, block->output_size);
  if (og_arena_failed(arena)) return NULL;
  og_block_reset(block, setup.max_hop);
  return block;
}

void og_block_reset(OgBlock* block, uint32_t hop) {
  og_steps_clear(block->steps);
  og_delay_line_clear(block->input);
  for (uint32_t c = 0; c < block->setup.channels; ++c) {
    memset(block->output[c], 0, block->output_size * sizeof(float));
  }
  block->hop      = hop;
  block->phase    = 0;
  block->boundary = block->frames_done = 0;
  block->sound_end = block->sound_end_at_boundary = LONG_AGO;
}

static void begin_frame(OgBlock* block) {
  block->boundary              = block->frames_done;
  block->sound_end_at_boundary = block->sound_end;
  og_steps_clear(block->steps);
  block->setup.plan(block->setup.owner, block->steps);
}

static void record(OgBlock* block, const float* const* in, uint32_t offset, uint32_t frames) {
  uint32_t sounding = 0;
  for (uint32_t c = 0; c < block->setup.channels; ++c) {
    if (og_silent(in[c] + offset, frames)) continue;
    uint32_t end = frames;
    while (in[c][offset + end - 1] == 0.0f) --end;
    sounding = og_max_u32(sounding, end);
  }
  if (sounding) block->sound_end = block->frames_done + sounding;
  og_delay_line_write(block->input, in, offset, frames);
}

static void play(OgBlock* block, float* const* out, uint32_t offset, uint32_t frames) {
  const uint32_t at    = (uint32_t)(block->frames_done % block->output_size);
  const uint32_t first = og_min_u32(frames, block->output_size - at);
  for (uint32_t c = 0; c < block->setup.channels; ++c) {
    float* ring = block->output[c];
    memcpy(out[c] + offset, ring + at, first * sizeof(float));
    memset(ring + at, 0, first * sizeof(float));
    if (first == frames) continue;
    memcpy(out[c] + offset + first, ring, (frames - first) * sizeof(float));
    memset(ring, 0, (frames - first) * sizeof(float));
  }
}

void og_block_process(OgBlock* block, const float* const* in, float* const* out, uint32_t frames) {
  for (uint32_t done = 0; done < frames;) {
    // Planned with the hop's first sample, not after the last one's: it sees that sample's controls.
    if (block->phase == 0) begin_frame(block);

    const uint32_t run = og_min_u32(frames - done, og_block_frames_left(block));
    if (in) record(block, in, done, run);
    if (out) play(block, out, done, run);
    done += run;
    block->phase += run;
    block->frames_done += run;

    og_steps_run_to(block->steps, (float)block->phase / (float)block->hop);
    if (block->phase == block->hop) block->phase = 0;
  }
}

uint32_t og_block_frames_left(const OgBlock* block) {
  return block->hop - block->phase;
}

int64_t og_block_position(const OgBlock* block) {
  return block->frames_done;
}

int64_t og_block_boundary(const OgBlock* block) {
  return block->boundary;
}

const float* og_block_input(const OgBlock* block, uint32_t channel, uint32_t age) {
  return og_delay_line_at(block->input, channel, block->boundary - age);
}

bool og_block_silent(const OgBlock* block, uint32_t frames) {
  return block->sound_end_at_boundary + frames <= block->boundary;
}

void og_block_add(OgBlock* block, uint32_t channel, uint32_t offset, const float* samples, uint32_t count) {
  const uint32_t at    = (uint32_t)((block->boundary + block->hop + offset) % block->output_size);
  const uint32_t first = og_min_u32(count, block->output_size - at);
  og_add_to(block->output[channel] + at, samples, first);
  og_add_to(block->output[channel], samples + first, count - first);
}
