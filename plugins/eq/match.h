// Learns the spectra of two sounds, and finds the curve that takes one to the other. [any thread]
#pragma once

#include "eq/listener.h"
#include "eq/stored.h"

/// All that has been heard of one sound. It starts out zeroed.
typedef struct {
  double powers[OG_SPECTRUM_POINTS];
  float  levels_db[OG_SPECTRUM_POINTS];
} OgEqLesson;

void og_eq_lesson_hear(OgEqLesson* lesson, const OgEqPowers* powers);

/// Points into the lesson, and is empty if nothing was heard.
OgEqSpectrum og_eq_lesson_result(OgEqLesson* lesson, double rate_hz);

typedef struct {
  float freqs_hz[OG_SPECTRUM_POINTS], gains_db[OG_SPECTRUM_POINTS];
} OgEqMatch;

/// The curve that gives the input the reference's spectrum, averaged over `smoothing_semitones`. Half of it
/// lies above 0 dB, so the sounds' levels do not matter. It points into `match`, and is empty unless both
/// have been learned.
OgEqCurve og_eq_match(OgEqMatch* match, const OgEqStored* stored, float smoothing_semitones,
                      float most_boost_db);
