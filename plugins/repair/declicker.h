// Finds the clicks, ticks and short drop-outs in one channel, and fills them from their surroundings.
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct OgDeclicker OgDeclicker;

typedef struct {
  bool  on;
  float strictness; ///< A factor on how far a click must stand out: 1 as a rule.
} OgDeclickControls;

/// `effort`, up to 1, scales the most clicks that a hop may have. `controls` is read at each hop. [set-up]
OgDeclicker* og_declicker_new(OgArena* arena, double rate_hz, float effort,
                              const OgDeclickControls* controls);

// The rest is for the audio thread.

void og_declicker_reset(OgDeclicker* declicker);

uint32_t og_declicker_latency(const OgDeclicker* declicker);

/// Gives what is to be added to the delayed input: exactly 0 wherever that had no click.
void og_declicker_process(OgDeclicker* declicker, const float* in, float* change, uint32_t frames);
