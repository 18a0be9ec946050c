// Keeps the approach to an attack clean.
//
// A long window opens its gains as soon as an attack enters it, and lets a breath of noise through ahead of
// the sound. The attack is heard at the input a whole latency earlier, so there is time to start a filter
// with a short window, and to use that one until the attack has arrived.
#pragma once

#include "denoise/filter.h"
#include "rt/delay_line.h"

typedef struct OgAttacks OgAttacks;

/// The short filter follows `controls`, and has a window of `eighths` as for og_filter_new(). [set-up]
OgAttacks* og_attacks_new(OgArena* arena, OgDenoiseLayout layout, uint32_t eighths,
                          const OgFilterControls* controls);

// The rest is for the audio thread.

/// `latency` is that of the long filter.
void og_attacks_reset(OgAttacks* attacks, uint32_t latency);

/// The most that the next og_attacks_process() may be given; no more than OG_CHUNK_FRAMES.
uint32_t og_attacks_frames_left(const OgAttacks* attacks);

/// Amends `noise`, the long filter's output for the last `frames` frames written to `input`.
void og_attacks_process(OgAttacks* attacks, const OgDelayLine* input, float* const* noise, uint32_t frames);
