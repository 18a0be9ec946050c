// The shifter for guitar and bass played live: the input is read at another speed, and the head jumps, by
// whatever distance joins the waveform up best, before it falls too far behind or runs out. [audio thread]
//
// A vocoder must wait for half of a window that holds several periods; this only has to look back. Its delay
// wanders, so the head is also moved ahead of each attack, which then comes out exactly at the latency.
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct OgSplicer OgSplicer;

/// Reads `*pitch`, a ratio from 1/4 to 4, at every hop. [set-up]
OgSplicer* og_splicer_new(OgArena* arena, double rate_hz, uint32_t channels, const double* pitch);

/// Forgets all sound, and gives the latency in frames.
uint32_t og_splicer_reset(OgSplicer* splicer);

void og_splicer_process(OgSplicer* splicer, const float* const* in, float* const* out, uint32_t frames);
