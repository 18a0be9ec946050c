// The pitch of one note at a time: at once from a short window, and then exactly from a long look.
#pragma once

#include "analyzer/long_look.h"

enum { OG_TUNER_MAX_TASKS = OG_PITCH_TRACKER_TASKS + OG_LOOK_TASKS + 3 };

typedef struct OgTuner OgTuner;

/// In samples.
typedef struct {
  uint32_t hop;    ///< From one reading to the next: a 90th of a second.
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
