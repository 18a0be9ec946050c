// Turns the chains into kernels, in paced steps.
#pragma once

#include "eq/banks.h"
#include "eq/nulls.h"
#include "transform/fourier/real_dft.h"

typedef struct OgEqDesigner OgEqDesigner;

/// Memory that the designers of every resolution share, and their results.
typedef struct {
  float**    kernels; ///< Numbered as in OgEqWiring.
  float*     samples; ///< This and `bins` are free for others between designs.
  OgComplex* bins;

  /// What the last design found, which the next need not find again. Clear `designer` if the last was left
  /// unfinished.
  const OgEqDesigner* designer;
  OgEqWiring          wiring;
  OgEqChains          chains;
  float **            gains, **turns; ///< Each route's spectrum.
} OgEqWorkspace;

/// The most tasks that og_eq_design() lists.
enum { OG_EQ_DESIGN_TASKS = 16 * OG_EQ_ROUTES + OG_EQ_PATHS * (10 + OG_EQ_NULL_TASKS) };

/// [set-up]
OgEqWorkspace* og_eq_workspace_new(OgArena* arena, OgEqSizes largest, uint32_t channels);

/// Borrows a DFT of the grid's size. [set-up]
OgEqDesigner* og_eq_designer_new(OgArena* arena, OgEqSizes sizes, OgRealDft* dft, OgEqWorkspace* workspace);

/// Sets the workspace's wiring now. The steps leave the kernels that it uses there, and until then need the
/// curves that the chains point to. [audio thread]
void og_eq_design(OgEqDesigner* designer, OgSteps* steps, const OgEqChains* chains, OgEqPhase phase);
