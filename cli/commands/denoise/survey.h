// Finds the tones that go on through the whole of a file, in memory that does not grow with its length.
#pragma once

#include "effect/processor.h"

typedef struct OgToneSurvey OgToneSurvey;

/// For one channel or a stereo pair. Never NULL.
OgToneSurvey* og_tone_survey_new(double rate_hz, uint32_t channels);

void og_tone_survey_hear(OgToneSurvey* survey, const float* const* rows, uint32_t frames);

/// If there were such tones, gives them to a denoiser as the noise to start following from.
void og_tone_survey_teach(const OgToneSurvey* survey, OgProcessor* denoiser);
