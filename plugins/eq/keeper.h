// Keeps what the equaliser stores, and changes it as the controls say: learning, and clearing.
#pragma once

#include "effect/effect.h"
#include "eq/chain.h"

typedef struct OgEqKeeper OgEqKeeper;

/// [set-up]
OgEqKeeper* og_eq_keeper_new(OgArena* arena, const OgEffectSetup* setup);

// The rest is for the audio thread.

/// Acts on the controls.
void og_eq_keeper_follow(OgEqKeeper* keeper);

void og_eq_keeper_recall(OgEqKeeper* keeper, const float* values, uint32_t count);

/// While this is true, it wants to hear the input.
bool og_eq_keeper_learning(const OgEqKeeper* keeper);
void og_eq_keeper_hear(OgEqKeeper* keeper, const OgEqPowers* powers);

/// Whether og_eq_keeper_curve() would give another curve than last time.
bool og_eq_keeper_changed(const OgEqKeeper* keeper);

/// The curve of now. It stays as it is until the next call, so a design may take its time over it.
const OgEqFreeCurve* og_eq_keeper_curve(OgEqKeeper* keeper);
