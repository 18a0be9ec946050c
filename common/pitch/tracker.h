// The pitch tracker: the period at which a moment of sound repeats, and how surely. The tuner, the vocoder's
// voice mode and the corrector all use it. It sees only the samples that it is given, and keeps none.
#pragma once

#include "rt/steps.h"

enum { OG_PITCH_TRACKER_TASKS = 12 };

typedef struct {
  double lowest_hz, highest_hz;
  double top_hz;      ///< Partials above this are not looked at. The work is in proportion to it.
  double seconds;     ///< Of the window: about three of the longest period. A reading is of its middle.
  float  least_share; ///< Of the power, that partials between those of a higher note need to make it a lower
                      ///< one.
} OgPitchRange;

typedef struct {
  double freq_hz; ///< Within a few cents; 0 if nothing repeats.
  float  clarity; ///< The correlation of the sound with itself one period later.
} OgPeriod;

typedef struct OgPitchTracker OgPitchTracker;

/// [set-up]
OgPitchTracker* og_pitch_tracker_new(OgArena* arena, double rate_hz, OgPitchRange range);

/// The samples that it looks at.
uint32_t og_pitch_tracker_size(const OgPitchTracker* tracker);

/// What a reading is made from: the sum of the channels, from `offset` on.
typedef struct {
  const float* const* samples;
  uint32_t            channels, offset;
  double held_hz; ///< The note that is sounding, or 0: it is given up less easily than another is taken up.
} OgPitchInput;

/// Lists the work that fills `period`. [audio thread]
void og_pitch_tracker_list(OgPitchTracker* tracker, OgSteps* steps, OgPitchInput input, OgPeriod* period);

/// The powers from which the period came, in no particular scale, from 0 Hz up.
float* og_pitch_tracker_spectrum(const OgPitchTracker* tracker, uint32_t* count, double* step_hz);
