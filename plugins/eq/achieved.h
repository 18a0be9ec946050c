// Measures the response of finished kernels, for the display.
#pragma once

#include "eq/design.h"

typedef struct OgEqAchieved OgEqAchieved;

enum { OG_EQ_ACHIEVED_TASKS = 10 * OG_EQ_PATHS };

/// Borrows a DFT of the grid's size. [set-up]
OgEqAchieved* og_eq_achieved_new(OgArena* arena, OgEqSizes sizes, OgRealDft* dft,
                                 const OgEqWorkspace* workspace);

/// One used path's response, as it is at each of `freqs_hz`. [not real-time]
void og_eq_achieved_at(OgEqAchieved* achieved, OgEqPath path, const float* freqs_hz, float* gains_db,
                       uint32_t count);

/// From the kernels that the last design leaves in the workspace, to all of OG_EQ_RESPONSE. It may be left
/// unfinished. [audio thread]
void og_eq_achieved_measure(OgEqAchieved* achieved, OgSteps* steps, float* response_db);
