// The aligner's readings of the sound as it plays. Nothing here allocates. [audio thread]
#pragma once

#include "effect/effect.h"

/// Running energies of the reference and another signal, and of their product.
typedef struct {
  float reference, other, shared;
} OgLikeness;

typedef struct {
  const OgEffectSetup* setup;
  OgLikeness           lately, corrected, recorded; ///< The last two are slower.
  uint32_t             frames_to_silence;
} OgMeters;

/// At rest, with their readings set to match.
OgMeters og_meters(const OgEffectSetup* setup);

/// Sets `correlation` and `sum_gain`. All three signals have the same latency.
void og_meters_compare(OgMeters* meters, const float* reference, const float* recorded,
                       const float* corrected, uint32_t frames);

/// Sets `side_chain`.
void og_meters_hear_side_chain(OgMeters* meters, const float* side, uint32_t frames);
