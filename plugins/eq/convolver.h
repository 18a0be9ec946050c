// Streams channels through long kernels, and changes kernels without a click.
//
// One stage covers the whole kernel, two hops late. For no latency it leaves its first two hops of taps to a
// stage with a shorter hop, and so on down to a head that is convolved directly (Gardner's scheme).
#pragma once

#include "eq/banks.h"
#include "rt/steps.h"

typedef struct OgEqConvolver OgEqConvolver;

typedef struct {
  uint32_t channels;
  uint32_t hop;    ///< A power of two.
  uint32_t length; ///< The most taps in a kernel: more than two hops.
} OgEqConvolverShape;

/// The floats of `store` that such a convolver uses.
size_t og_eq_convolver_floats(OgEqConvolverShape shape);

/// The most tasks that og_eq_convolver_load() lists.
uint32_t og_eq_convolver_load_tasks(OgEqConvolverShape shape);

/// Convolvers may share `store`: the one reset last has the use of it. [set-up]
OgEqConvolver* og_eq_convolver_new(OgArena* arena, OgEqConvolverShape shape, float* store);

// The rest is for the audio thread.

/// Forgets all sound and kernels. With `immediate`, kernels must be loaded before the first sample; otherwise
/// the output is two hops late, and silent until they are; only then may they be mirrored.
void og_eq_convolver_reset(OgEqConvolver* convolver, bool immediate);

/// Frames until the last fade is over and the spare bank may be loaded.
uint32_t og_eq_convolver_busy_frames(const OgEqConvolver* convolver);

/// Fills the spare bank from `kernels`, numbered as in OgEqWiring.
void og_eq_convolver_load(OgEqConvolver* convolver, OgSteps* steps, OgEqWiring wiring, float* const* kernels);

/// Between two hops: fades to the loaded bank, from one hop on, over `fade_hops`. Before the first sample, 0
/// takes it up at once.
void og_eq_convolver_change(OgEqConvolver* convolver, uint32_t fade_hops);

/// Up to OG_CHUNK_FRAMES, all within one hop. `in` and `out` must not overlap.
void og_eq_convolver_process(OgEqConvolver* convolver, const float* const* in, float* const* out,
                             uint32_t frames);
