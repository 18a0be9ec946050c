// The pitch of one note at a time. The period says which note it is, even with no fundamental; the
// frequencies of its strongest partials then say how it is tuned.
#pragma once

#include "analyzer/period.h"

/// It looks at the sound this often, whatever the analyzer's window.
#define OG_TUNER_HOP_SECONDS (1.0 / 30.0)

enum { OG_TUNER_MAX_TASKS = OG_PERIOD_MAX_TASKS + 8 };

typedef struct OgTuner OgTuner;

/// [set-up]
OgTuner* og_tuner_new(OgArena* arena, double rate_hz);

/// Forgets the note. [audio thread]
void og_tuner_reset(OgTuner* tuner);

/// The samples that it looks at; the newest come last.
uint32_t og_tuner_size(const OgTuner* tuner);

/// How far before the newest sample lies the moment that a reading is of, for all but the lowest notes.
uint32_t og_tuner_lag(const OgTuner* tuner);

/// Lists the work for one hop. `samples` are read when it runs. [audio thread]
void og_tuner_list(OgTuner* tuner, OgSteps* steps, const float* samples);

/// As of the last work that ran; all 0 if there is no note.
OgPeriod og_tuner_reading(const OgTuner* tuner);
