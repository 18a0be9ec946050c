#include "eq/convolver.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "effect/effect.h"
#include "eq/head.h"
#include "eq/stage.h"

// A further stage costs about as much as 30 partitions, or 300 taps of the head.
enum { HOP_RATIO = 8, SHORTEST_HOP = 64, LONGEST_HEAD = 256, MAX_STAGES = 6 };

typedef struct {
  OgEqStageShape stages[MAX_STAGES];
  uint32_t       count;
} Ladder;

struct OgEqConvolver {
  Ladder     ladder;
  OgEqStage* stages[MAX_STAGES];
  OgEqHead*  head;
  OgEqBanks  banks;
  bool       immediate;
  int64_t    position;
  float*     store;
  float**    share; ///< One stage's output.
};

static Ladder ladder_of(OgEqConvolverShape shape) {
  Ladder ladder = {{{shape.channels, shape.hop, shape.length}}, 1};
  for (uint32_t hop = shape.hop; 2 * hop > LONGEST_HEAD && ladder.count < MAX_STAGES;) {
    const uint32_t end            = 2 * hop;
    hop                           = og_max_u32(hop / HOP_RATIO, SHORTEST_HOP);
    ladder.stages[ladder.count++] = (OgEqStageShape){shape.channels, hop, end};
  }
  return ladder;
}

size_t og_eq_convolver_floats(OgEqConvolverShape shape) {
  const Ladder ladder    = ladder_of(shape);
  size_t       immediate = 0;
  for (uint32_t i = 0; i < ladder.count; ++i)
    immediate += og_eq_stage_floats(ladder.stages[i], 2 * ladder.stages[i].hop);
  const size_t late = og_eq_stage_floats(ladder.stages[0], 0);
  return immediate > late ? immediate : late;
}

uint32_t og_eq_convolver_load_tasks(OgEqConvolverShape shape) {
  const Ladder ladder = ladder_of(shape);
  uint32_t     tasks  = 1;
  for (uint32_t i = 0; i < ladder.count; ++i) tasks += og_eq_stage_load_tasks(ladder.stages[i]);
  return tasks * og_eq_kernel_count(shape.channels);
}

OgEqConvolver* og_eq_convolver_new(OgArena* arena, OgEqConvolverShape shape, float* store) {
  OgEqConvolver* convolver = OG_NEW(arena, OgEqConvolver);
  if (!convolver) return NULL;
  convolver->store    = store;
  const Ladder ladder = convolver->ladder = ladder_of(shape);
  for (uint32_t i = 0; i < ladder.count; ++i) {
    convolver->stages[i] = og_eq_stage_new(arena, &convolver->banks, ladder.stages[i]);
  }
  convolver->head =
      og_eq_head_new(arena, &convolver->banks, shape.channels, 2 * ladder.stages[ladder.count - 1].hop);
  convolver->share = og_arena_rows(arena, shape.channels, OG_CHUNK_FRAMES);
  return og_arena_failed(arena) ? NULL : convolver;
}

static uint32_t stages_in_use(const OgEqConvolver* convolver) {
  return convolver->immediate ? convolver->ladder.count : 1;
}

void og_eq_convolver_reset(OgEqConvolver* convolver, bool immediate) {
  convolver->immediate = immediate;
  convolver->position  = 0;
  convolver->banks     = (OgEqBanks){0};
  float* store         = convolver->store;
  for (uint32_t i = 0; i < stages_in_use(convolver); ++i) {
    const OgEqStageShape shape = convolver->ladder.stages[i];
    const uint32_t       first = immediate ? 2 * shape.hop : 0;
    og_eq_stage_reset(convolver->stages[i], first, store);
    store += og_eq_stage_floats(shape, first);
  }
  og_eq_head_reset(convolver->head);
}

uint32_t og_eq_convolver_busy_frames(const OgEqConvolver* convolver) {
  const int64_t left = convolver->banks.fade_start + convolver->banks.fade_frames - convolver->position;
  return left > 0 ? (uint32_t)left : 0;
}

void og_eq_convolver_load(OgEqConvolver* convolver, OgSteps* steps, OgEqWiring wiring,
                          float* const* kernels) {
  const uint32_t spare            = !convolver->banks.newest;
  convolver->banks.wirings[spare] = wiring;
  for (uint32_t kernel = 0; kernel < OG_EQ_PATHS; ++kernel) {
    if (!og_eq_kernel_used(wiring, kernel)) continue;
    for (uint32_t i = 0; i < stages_in_use(convolver); ++i) {
      og_eq_stage_load(convolver->stages[i], steps, spare, kernel, kernels[kernel]);
    }
    if (convolver->immediate) og_eq_head_load(convolver->head, steps, spare, kernel, kernels[kernel]);
  }
}

void og_eq_convolver_change(OgEqConvolver* convolver, uint32_t fade_hops) {
  // The coming hop of the longest stage has been computed already, with the bank now in force.
  const uint32_t hop           = convolver->ladder.stages[0].hop;
  convolver->banks.newest      = !convolver->banks.newest;
  convolver->banks.fade_start  = convolver->position + (fade_hops ? hop : 0);
  convolver->banks.fade_frames = fade_hops * hop;
}

void og_eq_convolver_process(OgEqConvolver* convolver, const float* const* in, float* const* out,
                             uint32_t frames) {
  og_eq_stage_process(convolver->stages[0], in, out, frames);
  for (uint32_t i = 1; i < stages_in_use(convolver); ++i) {
    og_eq_stage_process(convolver->stages[i], in, convolver->share, frames);
    for (uint32_t c = 0; c < convolver->ladder.stages[0].channels; ++c) {
      og_add_to(out[c], convolver->share[c], frames);
    }
  }
  if (convolver->immediate) og_eq_head_add(convolver->head, in, out, frames);
  convolver->position += frames;
}
