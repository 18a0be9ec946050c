// Finds the key of a sung line from how long it stays on each pitch.
#pragma once

#include "tune/params.h"

enum { OG_TALLY_BINS_A_SEMITONE = 20, OG_TALLY_BINS = OG_TALLY_BINS_A_SEMITONE * OG_PITCH_CLASSES };

/// Starts out as `{0}`.
typedef struct {
  double seconds[OG_TALLY_BINS]; ///< From C up, with the octaves folded together.
  double total_seconds;
  float  last_pitch;
} OgPitchTally;

/// `pitch` is a MIDI note, or 0 for none. Slides are passed over.
void og_tally_add(OgPitchTally* tally, float pitch, double seconds);

/// How far the line as a whole lies above the notes, from -50 to 50; 0 if it keeps to no tuning.
double og_tally_cents(const OgPitchTally* tally);

typedef struct {
  int         key;
  OgScaleName scale;
  double      likelihood; ///< Only for comparing keys.
  double      share;      ///< Of the time, that is on notes of the scale.
} OgKey;

/// The key in which `scale`, which is not the custom one, fits best. The tally is not empty.
OgKey og_likeliest_key(const OgPitchTally* tally, OgScaleName scale);
