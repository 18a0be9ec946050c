// Hears a line of pitch as notes, slides between them, and vibrato about them. Pitches are MIDI notes.
// [audio thread]
#pragma once

#include <stdbool.h>

/// Starts out as `{0}`, and goes back to that when the voice stops.
typedef struct {
  bool  sliding;     ///< Into a note, or from one to the next.
  bool  leaping;     ///< Moving too quickly for the notes on the way to be heard.
  float note;        ///< The middle of the note so far: steady enough to choose a target by.
  float centre;      ///< The pitch of the moment, less its vibrato.
  float age_seconds; ///< Of the note or the slide.

  // The rest is its own.
  float smooth, smoother; ///< The pitch, through one filter and through two.
  float band, low;        ///< The vibrato filter's state.
  float way, extreme;     ///< Up (1) or down (-1), and the furthest that it has gone that way.
  float since_extreme_seconds, since_turn_seconds;
  float turns[3];        ///< Where the pitch last turned round, newest first.
  float turn_seconds[2]; ///< Between those.
  int   even_swings;     ///< In a row.
  float depth;           ///< Of a vibrato that has been recognised, either way.
} OgMelody;

/// Takes the pitch of the next `seconds`.
void og_melody_follow(OgMelody* melody, float pitch, float seconds);

/// How far a one-pole filter with this time constant moves in `seconds`.
float og_approach(float seconds, float constant_seconds);
