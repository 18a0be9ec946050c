// Follows changing noise under speech and music, with no profile.
//
// The least that a band has held lately is a ceiling on its noise, but under music it is not the noise. So
// the estimate falls freely, and rises only on evidence: the band keeps returning to one level, and is flat
// there.
#pragma once

#include "denoise/meter.h"

typedef struct OgTracker OgTracker;

/// [set-up]
OgTracker* og_tracker_new(OgArena* arena, const OgMeter* meter);

// The rest is for the audio thread.

/// Forgets what was heard, and starts from `known`, or from no noise if that is NULL. Not while work is
/// listed.
void og_tracker_restart(OgTracker* tracker, const OgPowers* known);

/// Lists the work of taking in the meter's frame, of which it needs both sights.
void og_tracker_follow(OgTracker* tracker, OgSteps* steps);

/// NULL until there is an estimate. Whole only when no listed work is left.
const OgPowers* og_tracker_noise(const OgTracker* tracker);
