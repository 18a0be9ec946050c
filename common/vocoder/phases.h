// Works out how far to turn each bin, so that partials join up from frame to frame. [audio thread]
//
// A bin either carries its own turn on from the last frame, or takes its neighbour's, whichever comes by
// the louder way: the order of Průša and Holighaus's phase-gradient heap integration. Along one line of
// bins, a sweep up and a sweep down find the same ways as the heap does.
#pragma once

#include "rt/steps.h"
#include "vocoder/bins.h"

typedef struct OgPhases OgPhases;

/// For FFTs of up to `size`. [set-up]
OgPhases* og_phases_new(OgArena* arena, OgBins* bins, uint32_t size);

/// From the blend's powers and products, and the attack. Sets the bins' `turns`.
void og_phases_advance(OgPhases* phases, OgSteps* steps);

/// Instead, brings every turn nearer to 0, slowly enough not to be heard as a bend in pitch.
void og_phases_relax(OgPhases* phases, OgSteps* steps);

/// Sets the bins' `nudge`, which rounds off the steps in turn between one partial and the next.
/// A step in frequency is a smear in time.
void og_phases_soften(OgPhases* phases, OgSteps* steps);

/// After this long, relaxing has brought every turn to exactly 0.
#define OG_PHASES_RELAX_SECONDS 0.35
