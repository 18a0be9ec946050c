// The sound that a freeze holds, as the input samples from which the vocoder can find it again: after a
// reset, in a project that is reopened, and at any sample rate. [audio thread]
#pragma once

#include "effect/effect.h"
#include "stretch/play_head.h"
#include "vocoder/vocoder.h"

typedef struct OgFrozen OgFrozen;

/// Reads two hops further back in `block` than a frame at the play head does. [set-up]
OgFrozen* og_frozen_new(OgArena* arena, const OgEffectSetup* setup, const OgVocoderLayout* layout,
                        OgBlock* block, OgVocoder* vocoder);

/// The vocoder has been reset, and must be given the sound again.
void og_frozen_reset(OgFrozen* frozen);

/// What was learned has been replaced.
void og_frozen_recall(OgFrozen* frozen);

/// The play head has been moved, and the sound there is to be held instead.
void og_frozen_move(OgFrozen* frozen);

/// For each frame while frozen: lists the work of holding the sound, which is saved if it is `lasting`. False
/// if the vocoder has to play on before it has anything to hold.
bool og_frozen_hold(OgFrozen* frozen, OgSteps* steps, const OgPlayHead* head, OgMotion motion, bool lasting);

/// For each frame while not frozen.
void og_frozen_thaw(OgFrozen* frozen);
