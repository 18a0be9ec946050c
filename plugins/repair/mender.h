// Tries a suspect: finds just which samples are wrong, works out what they should be, and puts that in if the
// sound is then as calm there as it is on either side.
//
// The samples that fill a gap are those that leave the least residual, under a predictor that is fitted to
// the sound about it (Janssen, Veldhuis and Vries, 1986). The gap's ends are those that explain the most for
// the fewest samples.
#pragma once

#include "repair/suspects.h"

typedef struct OgMender OgMender;

enum { OG_MENDER_TASKS = OG_PREDICTOR_TASKS + 9 };

/// It mends `sound`, a copy of what `suspects` searches. [set-up]
OgMender* og_mender_new(OgArena* arena, OgClickSizes sizes, OgSuspects* suspects, float* sound);

/// Lists the work of trying the next suspect, which is next to none if there proves to be no suspect.
/// `strictness` is a factor on how far a click must stand out. [audio thread]
void og_mender_try_next(OgMender* mender, OgSteps* steps, float strictness);
