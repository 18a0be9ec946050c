// Rebuilds the clipped peaks of one channel, by sparse approximation in overlapped DCT frames.
//
// Music has few strong coefficients, and clipping adds many weak ones. Each round shrinks the weak ones, less
// than the round before, and then puts back what is known: the samples that were not clipped, and that the
// others reached at least the limit. The shrinkage is the "social" kind of Siedenburg, Kowalski and Dörfler.
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct OgDeclipper OgDeclipper;

/// `effort`, up to 1, scales the most work that a frame may take. `on` is read at each hop. [set-up]
OgDeclipper* og_declipper_new(OgArena* arena, double rate_hz, float effort, const bool* on);

// The rest is for the audio thread.

void og_declipper_reset(OgDeclipper* declipper);

uint32_t og_declipper_latency(const OgDeclipper* declipper);

/// Gives what is to be added to the delayed input: exactly 0 wherever that was not clipped.
void og_declipper_process(OgDeclipper* declipper, const float* in, float* change, uint32_t frames);
