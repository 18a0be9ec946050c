// Decides, cycle by cycle, how far the lead and each harmony voice are moved. [audio thread]
#pragma once

#include "effect/keyboard.h"
#include "tune/melody.h"
#include "tune/scale.h"

/// Voice 0 is the lead.
enum { OG_TUNE_VOICES = 1 + OG_TUNE_HARMONIES };

/// All 0 where there is no pitch.
typedef struct {
  float sung, target;           ///< MIDI notes. There is no target while the scale is empty.
  float shifts[OG_TUNE_VOICES]; ///< Semitones, before any transposition.
} OgPitches;

/// Starts out as `{0}`.
typedef struct {
  OgMelody melody;
  int      target;
  float    correction, rest_seconds;
  float    harmonies[OG_TUNE_HARMONIES]; ///< Semitones from the lead or, with a chord, MIDI notes.
  bool     sang[OG_TUNE_HARMONIES];
  uint8_t  chord[OG_TUNE_HARMONIES]; ///< The held note that each voice has, or 0.
} OgArranger;

/// Shares the held notes out. Call it whenever they or the table's `values` have changed.
void og_arranger_share_chord(OgArranger* arranger, const float* values, const OgKeyboard* keyboard);

/// Whether a harmony voice, from 0, is turned up and has a note.
bool og_harmony_sings(const OgArranger* arranger, const float* values, uint32_t voice);

/// For the next `seconds`, in which the pitch is `sung`, or 0 if there is none.
OgPitches og_arrange(OgArranger* arranger, const float* values, const OgKeyboard* keyboard, float sung,
                     float seconds);
