// Keeps the noise that is in force: the profile, or with `adaptive` what the tracker makes of the sound.
#pragma once

#include "denoise/filter.h"
#include "effect/effect.h"

typedef struct OgEstimator OgEstimator;

/// It reads `learn`, `adaptive` and `tonal` from the set-up's values, and writes `has_profile` and
/// `noise_level` there. It keeps `noise`, `parts` and `serial` of `controls` up to date. [set-up]
OgEstimator* og_estimator_new(OgArena* arena, const OgEffectSetup* setup, OgDenoiseLayout layout,
                              OgFilterControls* controls);

// The rest is for the audio thread.

/// Keeps what is saved, and forgets all else.
void og_estimator_reset(OgEstimator* estimator);

/// Replaces the profile; a `count` of 0 discards it. What was being followed goes too.
void og_estimator_recall(OgEstimator* estimator, const float* values, uint32_t count);

/// The whole noise in force, or NULL if none is known. For display only: it may be half changed.
const OgPowers* og_estimator_noise(const OgEstimator* estimator);

/// The noise changes only before the first sample of a call, so long as no call is given more than this,
/// and none runs past the end of a filter's hop.
uint32_t og_estimator_frames_left(const OgEstimator* estimator);

/// Gives in `rest` the input less the tones that can be foretold.
void og_estimator_process(OgEstimator* estimator, const float* const* in, float* const* rest,
                          uint32_t frames);
