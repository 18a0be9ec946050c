// Decides, cycle by cycle, how far the lead and each harmony voice are moved. [audio thread]
#pragma once

#include "effect/keyboard.h"
#include "tune/melody.h"
#include "tune/scale.h"

/// Voice 0 is the lead.
enum { OG_TUNE_VOICES = 1 + OG_TUNE_HARMONIES };

/// A harmony voice that would lie further than this from the singer is brought nearer by octaves.
enum { OG_WIDEST_INTERVAL = 24 };

/// The numbers are 0 where there is no pitch.
typedef struct {
  float sung, target;             ///< MIDI notes. There is no target while the scale is empty.
  float shifts[OG_TUNE_VOICES];   ///< Semitones, before any transposition.
  bool  sings[OG_TUNE_HARMONIES]; ///< Whether a harmony voice is turned up and has a note.
} OgPitches;

typedef struct {
  uint8_t held;           ///< The note of the chord that it has, or 0.
  bool    sang, in_chord; ///< In the last cycle; and when it last sang.
  float   place;          ///< Semitones from the lead or, in a chord, a MIDI note.
} OgHarmony;

/// Starts out as `{0}`.
typedef struct {
  OgMelody  melody;
  int       target;
  float     correction, rest_seconds;
  OgHarmony harmonies[OG_TUNE_HARMONIES];
} OgArranger;

/// Shares the held notes out. Call it whenever they or the table's `values` have changed.
void og_arranger_share_chord(OgArranger* arranger, const float* values, const OgKeyboard* keyboard);

/// For the next `seconds`, in which the pitch is `sung`, or 0 if there is none.
OgPitches og_arrange(OgArranger* arranger, const float* values, const OgKeyboard* keyboard, float sung,
                     float seconds);
