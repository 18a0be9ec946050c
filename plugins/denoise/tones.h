// Predicts the waveform of hum and whine, so that they can be subtracted even from under a louder sound.
//
// A gain can only remove a tone where nothing else is near it in pitch. But a steady one can be foretold.
// Mains, tape and motors take all their tones with them when they stray, so one Kalman filter follows the
// speed that the tones share, and one for each tone its amplitude and what is left of its frequency. They
// heed the meter's frames when little else is there, and coast when much is. Only tones that stand out in the
// noise in force are followed, and never above their level there.
#pragma once

#include "denoise/meter.h"

typedef struct OgTones OgTones;

/// [set-up]
OgTones* og_tones_new(OgArena* arena, const OgMeter* meter);

// The rest is for the audio thread.

void og_tones_reset(OgTones* tones);

/// Takes from `noise`, which may be NULL, the tones to follow.
void og_tones_find(OgTones* tones, const OgPowers* noise);

bool og_tones_any(const OgTones* tones);

/// Changes those tones, in a copy of that noise, to what the prediction is likely to leave of them, or to the
/// most that a wrong one could, and moves them to where they have strayed.
typedef enum { OG_TONES_LIKELY, OG_TONES_AT_WORST, OG_TONES_OUTLOOKS } OgTonesOutlook;
void og_tones_leave(const OgTones* tones, const OgPowers* noise, OgTonesOutlook outlook);

/// Lists the work of taking in the meter's frame, and of adding the prediction to its block's output.
void og_tones_follow(OgTones* tones, OgSteps* steps);

/// In place of that, for a frame that was not measured. The tones may come back with any phase.
void og_tones_lose(OgTones* tones);
