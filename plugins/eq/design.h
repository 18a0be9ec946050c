// Turns the bands into kernels, in paced steps.
#pragma once

#include "eq/achieved.h"
#include "eq/banks.h"
#include "eq/nulls.h"

typedef struct OgEqDesigner OgEqDesigner;

/// Memory that the designers of every resolution share, and their results.
typedef struct {
  float**    kernels; ///< Numbered as in OgEqWiring. Each holds its gains until its taps are ready.
  float      curves_db[OG_EQ_PATHS][OG_SPECTRUM_POINTS];
  OgEqChain  chains[OG_EQ_PATHS];
  float*     samples;
  OgComplex* bins;
} OgEqWorkspace;

/// The most tasks that og_eq_design() lists.
enum { OG_EQ_DESIGN_TASKS = OG_EQ_PATHS * (15 + OG_EQ_NULL_TASKS + OG_EQ_ACHIEVED_TASKS) };

/// [set-up]
OgEqWorkspace* og_eq_workspace_new(OgArena* arena, OgEqSizes largest, uint32_t channels);

/// [set-up]
OgEqDesigner* og_eq_designer_new(OgArena* arena, OgEqSizes sizes, OgEqWorkspace* workspace);

/// Reads the bands and the phase from `values` now. The steps leave in the workspace the kernels that the
/// returned wiring uses, and the curves of the paths with the same numbers. [audio thread]
OgEqWiring og_eq_design(OgEqDesigner* designer, OgSteps* steps, const float* values);
