// A stretch of a kernel, convolved in the DCT domain in partitions of one hop. Each hop's input block, two
// hops long, is transformed once and meets every partition in turn; the output is two hops late.
#pragma once

#include "eq/banks.h"
#include "rt/steps.h"

typedef struct OgEqStage OgEqStage;

typedef struct {
  uint32_t channels, hop;
  uint32_t end; ///< One past the last tap that it covers.
} OgEqStageShape;

/// The floats of store that such a stage uses when it covers the taps from `first`.
size_t og_eq_stage_floats(OgEqStageShape shape, uint32_t first);

/// The most tasks that og_eq_stage_load() lists.
uint32_t og_eq_stage_load_tasks(OgEqStageShape shape);

/// [set-up]
OgEqStage* og_eq_stage_new(OgArena* arena, const OgEqBanks* banks, OgEqStageShape shape);

/// Forgets all sound and kernels. Until the next reset it covers the taps from `first`, which is before the
/// end, and keeps its kernels and past input in `store`. [audio thread]
void og_eq_stage_reset(OgEqStage* stage, uint32_t first, float* store);

/// Transforms its stretch of a kernel into a bank, whose wiring is already set. [audio thread]
void og_eq_stage_load(OgEqStage* stage, OgSteps* steps, uint32_t bank, uint32_t kernel, const float* taps);

/// [audio thread]
void og_eq_stage_process(OgEqStage* stage, const float* const* in, float* const* out, uint32_t frames);
