// Predicts the waveform of mains hum, so that it can be subtracted even from under a louder sound.
//
// A gain can only remove hum where nothing else is near it in pitch. But hum is steady enough to be foretold:
// a Kalman filter follows the mains' phase, and one for each harmonic its amplitude, heeding the meter's
// frames when little else is there and coasting when much is. Only harmonics that stand out in the noise in
// force are followed, and never above their level there.
#pragma once

#include "denoise/meter.h"

typedef struct OgHum OgHum;

/// [set-up]
OgHum* og_hum_new(OgArena* arena, const OgMeter* meter);

// The rest is for the audio thread.

void og_hum_reset(OgHum* hum);

/// Takes from `noise`, which may be NULL, the harmonics to follow. Returns whether there are any.
bool og_hum_find(OgHum* hum, const OgPowers* noise);

/// Changes those harmonics, in a copy of that noise, to what the prediction is likely to leave of them, or to
/// the most that a wrong one could.
typedef enum { OG_HUM_LIKELY, OG_HUM_AT_WORST, OG_HUM_OUTLOOKS } OgHumOutlook;
void og_hum_leave(const OgHum* hum, const OgPowers* noise, OgHumOutlook outlook);

/// Lists the work of taking in the meter's frame, and of adding the prediction to its block's output.
void og_hum_follow(OgHum* hum, OgSteps* steps);

/// In place of that, for a frame that was not measured. The hum may come back with any phase.
void og_hum_lose(OgHum* hum);
