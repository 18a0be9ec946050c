// The picture of the history: OG_STRETCH_WAVEFORM. [audio thread]
#pragma once

#include "effect/effect.h"
#include "rt/steps.h"

typedef struct OgWaveform OgWaveform;

/// [set-up]
OgWaveform* og_waveform_new(OgArena* arena, const OgEffectSetup* setup);

void og_waveform_clear(OgWaveform* waveform);

/// Goes on while nobody watches, so that a window opens on the whole history.
void og_waveform_feed(OgWaveform* waveform, const float* const* in, uint32_t frames);

/// Lists the work of posting the last `seconds`, if someone watches and a picture is due.
void og_waveform_post(OgWaveform* waveform, OgSteps* steps, double seconds);
