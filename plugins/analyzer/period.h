// The period at which the last moment of sound repeats, from its autocorrelation.
#pragma once

#include "analyzer/bins.h"
#include "rt/steps.h"

/// A little wider than the piano, so that its end notes can be out of tune.
enum { OG_LOWEST_PITCH_HZ = 26, OG_HIGHEST_PITCH_HZ = 4450 };

/// Over three of the longest period.
#define OG_PERIOD_WINDOW_SECONDS 0.13

enum { OG_PERIOD_MAX_TASKS = 24 };

typedef struct {
  double freq_hz; ///< Within a few cents; 0 if nothing repeats.
  float  clarity; ///< The correlation of the sound with itself one period later.
} OgPeriod;

typedef struct OgPeriodFinder OgPeriodFinder;

/// [set-up]
OgPeriodFinder* og_period_finder_new(OgArena* arena, double rate_hz);

/// The samples that it looks at.
uint32_t og_period_finder_size(const OgPeriodFinder* finder);

/// Lists the work that fills `period`. `held_hz` is the note that is sounding, or 0: it is given up less
/// easily than another is taken up. [audio thread]
void og_period_list(OgPeriodFinder* finder, OgSteps* steps, const float* samples, double held_hz,
                    OgPeriod* period);

/// The spectrum from which the period came, in no particular scale.
const OgBins* og_period_spectrum(const OgPeriodFinder* finder);
