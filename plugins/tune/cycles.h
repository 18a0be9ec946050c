// Cuts a voice into its cycles, each centred on a glottal pulse. Sound with no pitch is cut into even pieces.
// Times and lengths are in frames of the input. [audio thread]
#pragma once

#include "base/complex.h"
#include "pitch/tracker.h"
#include "rt/delay_line.h"

enum { OG_LOWEST_VOICE_HZ = 62, OG_HIGHEST_VOICE_HZ = 1400 };

typedef struct {
  double centre;
  float  before, after; ///< To its neighbours' centres. They differ from the period as the pulse is sought.
  float  period;        ///< From this pulse to the next, by the wave's repeating; 0 if it does not.
} OgCycle;

typedef struct OgCycleFinder OgCycleFinder;

/// It reads one `channel` of `line`. [set-up]
OgCycleFinder* og_cycle_finder_new(OgArena* arena, double rate_hz, const OgDelayLine* line, uint32_t channel);

/// The most frames that it reads in a row. They may be of any age up to that of the cycle in hand.
uint32_t og_cycle_finder_span(double rate_hz);

/// The first cycle will be centred on `centre`.
void og_cycle_finder_reset(OgCycleFinder* finder, double centre);

/// Takes up the reading that was last listed, and lists the next, of the newest sound in the line.
void og_cycle_finder_listen(OgCycleFinder* finder, OgSteps* steps);

/// The next cycle, of which only `centre` and `before` are known yet.
OgCycle og_coming_cycle(const OgCycleFinder* finder);

/// The wave of a pitched cycle's fundamental in a channel, as it stands at the centre, scaled by its share of
/// the power.
OgComplex og_cycle_body(const OgCycleFinder* finder, OgCycle cycle, uint32_t channel);

/// Measures the next cycle, or the newest sound if that cycle has not all come in.
OgCycle og_next_cycle(OgCycleFinder* finder);
