// Learns the noise in fine detail from the pauses in the sound, as `learn` would from a take of it.
//
// The frames that are like the quietest of late are averaged, and those that are louder are passed over. The
// average is noise only if it could not be music: verdict.h decides.
#pragma once

#include "denoise/meter.h"

typedef struct OgPauses OgPauses;

/// Each frame it reads `recent`, a short running mean of the meter's cells, and `floor`, the noise that is
/// known to be there by its flatness. [set-up]
OgPauses* og_pauses_new(OgArena* arena, const OgMeter* meter, const float* recent, const float* floor);

// The rest is for the audio thread.

/// Forgets what was heard, and starts from `known`, which may be NULL.
void og_pauses_restart(OgPauses* pauses, const OgPowers* known);

/// Lists the work of taking in the meter's frame.
void og_pauses_follow(OgPauses* pauses, OgSteps* steps);

/// The power of the noise in each cell; 0 until a pause has shown it.
const float* og_pauses_noise(const OgPauses* pauses);

/// Whether the latest frame was that noise alone.
bool og_pauses_now(const OgPauses* pauses);
