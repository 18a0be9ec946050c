#include "eq/stage.h"

#include "base/numbers.h"
#include "block/block.h"
#include "transform/cosine/dct_convolution.h"

#include <string.h>

// Coefficients in a step of accumulation. It is short, because out of a cold cache it takes several times as
// long.
enum { ACCUMULATE_RUN = 1024 };

// What a step needs to know; there is one for each channel.
typedef struct {
  OgEqStage* stage;
  uint32_t   channel;
} Lane;

struct OgEqStage {
  const OgEqBanks*  banks;
  OgEqStageShape    shape;
  uint32_t          size, slots, first;
  OgBlock*          block;
  OgDctConvolution* plan;
  Lane*             lanes;

  float*   responses; ///< By bank, kernel and partition.
  float*   history;   ///< The coefficients of past blocks, by channel and slot.
  bool*    sounding;  ///< For each slot; a silent block is not stored.
  uint32_t newest_slot, silent_hops;

  float *silence, *sum, *outputs[2];
};

static uint32_t partitions(uint32_t first, uint32_t end, uint32_t hop) {
  return end > first ? (end - first + hop - 1) / hop : 0;
}

// For each partition: a block's coefficients for each channel, and a response for each kernel of both banks.
size_t og_eq_stage_floats(OgEqStageShape shape, uint32_t first) {
  const size_t blocks = shape.channels + 4 * og_eq_kernel_count(shape.channels);
  return partitions(first, shape.end, shape.hop) * blocks * 2 * shape.hop;
}

uint32_t og_eq_stage_load_tasks(OgEqStageShape shape) {
  return partitions(0, shape.end, shape.hop) * OG_DCT_RESPONSE_TASKS;
}

static uint32_t taps_end(const OgEqStage* stage, uint32_t bank) {
  return og_min_u32(stage->shape.end, stage->banks->wirings[bank].length);
}

static float* response_at(const OgEqStage* stage, uint32_t bank, uint32_t kernel, uint32_t partition) {
  const size_t index = (size_t)(2 * kernel + bank) * stage->slots + partition;
  return stage->responses + index * 2 * stage->size;
}

static float* history_at(const OgEqStage* stage, uint32_t channel, uint32_t slot) {
  return stage->history + ((size_t)channel * stage->slots + slot) * stage->size;
}

// The coefficients that meet a partition now.
static const float* block_for(const OgEqStage* stage, uint32_t channel, uint32_t partition) {
  const uint32_t newest = stage->newest_slot,
                 slot   = newest - partition + (partition > newest ? stage->slots : 0);
  return stage->sounding[slot] ? history_at(stage, channel, slot) : stage->silence;
}

static uint32_t partition_count(const OgEqStage* stage, uint32_t bank) {
  return partitions(stage->first, taps_end(stage, bank), stage->shape.hop);
}

// The earlier partitions of a mirrored kernel use the responses of the later.
static uint32_t first_response(const OgEqStage* stage, uint32_t bank) {
  return stage->banks->wirings[bank].mirrored ? partition_count(stage, bank) / 2 : 0;
}

static void accumulate_partitions(const OgStep* step) {
  const Lane*       lane   = step->self;
  const OgEqStage*  stage  = lane->stage;
  const OgEqWiring* wiring = step->in;
  const uint32_t    bank   = (uint32_t)(wiring - stage->banks->wirings);
  const uint32_t    first = first_response(stage, bank), last = partition_count(stage, bank) - 1;
  const OgEqSources sources = og_eq_sources(*wiring, lane->channel);
  if (step->begin == 0) memset(stage->sum, 0, 2 * stage->size * sizeof(float));
  for (uint32_t partition = first + step->begin; partition < first + step->end; ++partition) {
    for (uint32_t i = 0; i < sources.count; ++i) {
      const uint32_t channel  = sources.items[i].channel;
      const float*   response = response_at(stage, bank, sources.items[i].kernel, partition);
      const float*   block    = block_for(stage, channel, partition);
      if (wiring->mirrored) {
        og_dct_accumulate_both_ways(stage->sum, block, block_for(stage, channel, last - partition), response,
                                    stage->size);
      } else {
        og_dct_accumulate(stage->sum, block, response, stage->size);
      }
    }
  }
}

static void clear_output(const OgStep* step) {
  memset((float*)step->out + step->begin, 0, (step->end - step->begin) * sizeof(float));
}

static void list_bank(OgEqStage* stage, OgSteps* steps, Lane* lane, uint32_t bank) {
  const OgEqWiring* wiring = &stage->banks->wirings[bank];
  const uint32_t    count  = partition_count(stage, bank) - first_response(stage, bank);
  if (!count) {
    og_steps_add(steps, (OgTask){clear_output, NULL, NULL, stage->outputs[bank], stage->size, 0, 0.1f});
    return;
  }
  const float    partition_ns = (float)stage->size * OG_DCT_ACCUMULATE_NS * (wiring->crossed ? 2.0f : 1.0f);
  const uint32_t grain        = og_max_u32(ACCUMULATE_RUN / stage->size, 1);
  og_steps_add(steps, (OgTask){accumulate_partitions, lane, wiring, NULL, count, grain, partition_ns});
  og_dct_synthesise(stage->plan, steps, stage->sum, stage->outputs[bank]);
}

// The frame at which the work in hand starts to play.
static int64_t play_position(const OgEqStage* stage) {
  return og_block_boundary(stage->block) + stage->shape.hop;
}

// A partition's taps lie about 0, so the middle half of a block is free of the block's mirror image.
static void emit(const OgStep* step) {
  const Lane*      lane  = step->self;
  const OgEqStage* stage = lane->stage;
  const uint32_t   at = stage->shape.hop / 2 + step->begin, count = step->end - step->begin;
  float*           samples = (float*)step->out + at;
  if (step->in) {
    og_eq_blend(stage->banks, play_position(stage) + step->begin, (const float*)step->in + at, samples,
                count);
  }
  og_block_add(stage->block, lane->channel, step->begin, samples, count);
}

static void plan(void* owner, OgSteps* steps) {
  OgEqStage* stage                    = owner;
  const bool sounding                 = !og_block_silent(stage->block, stage->size);
  stage->newest_slot                  = (stage->newest_slot + 1) % stage->slots;
  stage->silent_hops                  = sounding ? 0 : og_min_u32(stage->silent_hops + 1, stage->slots);
  stage->sounding[stage->newest_slot] = sounding;
  if (stage->silent_hops == stage->slots) return;

  for (uint32_t c = 0; sounding && c < stage->shape.channels; ++c) {
    og_dct_analyse(stage->plan, steps, og_block_input(stage->block, c, stage->size),
                   history_at(stage, c, stage->newest_slot));
  }
  const uint32_t newest = stage->banks->newest, older = !newest;
  const bool     fading = og_eq_older_heard(stage->banks, play_position(stage));
  for (Lane* lane = stage->lanes; lane < stage->lanes + stage->shape.channels; ++lane) {
    list_bank(stage, steps, lane, newest);
    if (fading) list_bank(stage, steps, lane, older);
    og_steps_add(steps, (OgTask){emit, lane, fading ? stage->outputs[older] : NULL, stage->outputs[newest],
                                 stage->shape.hop, 0, 0.4f});
  }
}

OgEqStage* og_eq_stage_new(OgArena* arena, const OgEqBanks* banks, OgEqStageShape shape) {
  OgEqStage* stage = OG_NEW(arena, OgEqStage);
  if (!stage) return NULL;
  const uint32_t size = 2 * shape.hop, tasks = shape.channels * 2 * OG_DCT_CONVOLUTION_TASKS;
  *stage = (OgEqStage){banks, shape, size, partitions(0, shape.end, shape.hop)};

  stage->block = og_block_new(
      arena, (OgBlockSetup){shape.channels, shape.hop, size, size, shape.hop, tasks, plan, stage});
  stage->plan     = og_dct_convolution_new(arena, size);
  stage->lanes    = OG_ARRAY(arena, Lane, shape.channels);
  stage->sounding = OG_ARRAY(arena, bool, stage->slots);
  stage->silence  = OG_ARRAY(arena, float, size);
  stage->sum      = OG_ARRAY(arena, float, 2 * size);
  for (int bank = 0; bank < 2; ++bank) stage->outputs[bank] = OG_ARRAY(arena, float, size);
  if (og_arena_failed(arena)) return NULL;
  for (uint32_t c = 0; c < shape.channels; ++c) stage->lanes[c] = (Lane){stage, c};
  return stage;
}

void og_eq_stage_reset(OgEqStage* stage, uint32_t first, float* store) {
  stage->first       = first;
  stage->slots       = partitions(first, stage->shape.end, stage->shape.hop);
  stage->silent_hops = stage->slots;
  stage->newest_slot = 0;
  stage->history     = store;
  stage->responses   = history_at(stage, stage->shape.channels, 0);
  memset(stage->sounding, 0, stage->slots * sizeof(bool));
  og_block_reset(stage->block, stage->shape.hop);
}

void og_eq_stage_load(OgEqStage* stage, OgSteps* steps, uint32_t bank, uint32_t kernel, const float* taps) {
  const uint32_t hop = stage->shape.hop, end = taps_end(stage, bank);
  const uint32_t given = stage->banks->wirings[bank].mirrored ? end / 2 : 0;
  for (uint32_t partition = first_response(stage, bank); partition < partition_count(stage, bank);
       ++partition) {
    const uint32_t start = stage->first + partition * hop, from = og_max_u32(start, given);
    og_dct_response(stage->plan, steps, taps + from, (int32_t)(from - start) - (int32_t)hop / 2,
                    og_min_u32(start + hop, end) - from, response_at(stage, bank, kernel, partition));
  }
}

void og_eq_stage_process(OgEqStage* stage, const float* const* in, float* const* out, uint32_t frames) {
  og_block_process(stage->block, in, out, frames);
}
