// The tuner's slow and exact half. The period says which note it is, even with no fundamental; the
// frequencies of its strongest partials then say how it is tuned. [audio thread]
#pragma once

#include "pitch/tracker.h"

/// A little wider than the piano, so that its end notes can be out of tune.
enum { OG_LOWEST_PITCH_HZ = 26, OG_HIGHEST_PITCH_HZ = 4450 };

/// A look is listed in this many parts, a hop apart.
enum { OG_LOOK_PARTS = 3, OG_LOOKS_PER_SECOND = 30, OG_LOOK_TASKS = OG_PITCH_TRACKER_TASKS };

/// The most sound that a look takes in.
#define OG_LOOK_SECONDS 0.44

typedef struct OgLongLook OgLongLook;

/// [set-up]
OgLongLook* og_long_look_new(OgArena* arena, double rate_hz, double top_hz);

void og_long_look_reset(OgLongLook* look);

uint32_t og_long_look_size(const OgLongLook* look);

/// Lists the next part. The first takes `samples`, which must stay until the last has run.
void og_long_look_list(OgLongLook* look, OgSteps* steps, const float* samples);

/// The note that has lasted long enough to be believed; all 0 if there is none.
OgPeriod og_long_look_reading(const OgLongLook* look);

/// The newest period, believed or not.
OgPeriod og_long_look_period(const OgLongLook* look);

/// Whether `freq_hz` is within that share of `other_hz`.
static inline bool og_near_pitch(double freq_hz, double other_hz, double share) {
  return fabs(freq_hz - other_hz) < share * other_hz;
}
