// Finds the steady tones that are noise and not music: mains hum soon, any other after a long time.
#pragma once

#include "denoise/meter.h"

typedef struct OgLines OgLines;

/// [set-up]
OgLines* og_lines_new(OgArena* arena, const OgMeter* meter);

// The rest is for the audio thread.

/// Forgets what was heard, and starts from the tones in `known`, which may be NULL.
void og_lines_restart(OgLines* lines, const OgPowers* known);

/// Lists the work of taking in the meter's frame. `floor` is the power of the noise between tones.
void og_lines_follow(OgLines* lines, OgSteps* steps, const float* floor);

/// The power of each cell that belongs to such a tone, and 0 for the others.
const float* og_lines_power(const OgLines* lines);

/// The mean power of every cell over the last few frames.
const float* og_lines_recent(const OgLines* lines);
