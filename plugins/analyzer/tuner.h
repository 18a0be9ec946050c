// The pitch of one note at a time. The period says which note it is, even with no fundamental; the
// frequencies of its strongest partials then say how it is tuned.
#pragma once

#include "analyzer/period.h"

enum { OG_TUNER_MAX_TASKS = OG_PERIOD_MAX_TASKS + 10 };

typedef struct OgTuner OgTuner;

/// In samples.
typedef struct {
  uint32_t hop;    ///< From one look at the sound to the next: a 30th of a second.
  uint32_t reads;  ///< What it is given each time: the hop, and a few before it.
  uint32_t memory; ///< After this much silence it is as if reset.
  uint32_t lag;    ///< From the moment that a reading is of to the newest sample, but for the lowest notes.
} OgTunerSizes;

/// [set-up]
OgTuner* og_tuner_new(OgArena* arena, double rate_hz);

/// Forgets the sound and the note. [audio thread]
void og_tuner_reset(OgTuner* tuner);

OgTunerSizes og_tuner_sizes(const OgTuner* tuner);

/// Lists the work for the next hop. `samples` are read when it runs, and the newest come last. [audio thread]
void og_tuner_list(OgTuner* tuner, OgSteps* steps, const float* samples);

/// As of the last work that ran; all 0 if there is no note.
OgPeriod og_tuner_reading(const OgTuner* tuner);
