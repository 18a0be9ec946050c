// Measures the spectrum of the input, a dozen times a second, for the match and the automatic gain.
#pragma once

#include "base/arena.h"
#include "effect/info.h"

typedef struct OgEqListener OgEqListener;

/// The power about each frequency of og_spectrum_hz(), and the part of it that the channels have in common.
typedef struct {
  float left[OG_SPECTRUM_POINTS], right[OG_SPECTRUM_POINTS], common[OG_SPECTRUM_POINTS];
} OgEqPowers;

#define OG_EQ_LISTENER_HOP_SECONDS (1.0 / 12)

typedef void OgEqHeard(void* owner, const OgEqPowers* powers);

/// `heard` is called at the start of each hop, for an earlier frame, unless that was all but silent. [set-up]
OgEqListener* og_eq_listener_new(OgArena* arena, double rate_hz, OgEqHeard* heard, void* owner);

// The rest is for the audio thread.

void og_eq_listener_reset(OgEqListener* listener);

/// Until the end of the hop.
uint32_t og_eq_listener_frames_left(const OgEqListener* listener);

/// Listens to the first two channels, or the only one.
void og_eq_listener_feed(OgEqListener* listener, const float* const* in, uint32_t channels, uint32_t frames);
