// Hears a line of pitch as notes, slides between them, and vibrato about them. Pitches are MIDI notes.
// [audio thread]
#pragma once

#include <stdbool.h>

/// Starts out as `{0}`, and goes back to that when the voice stops.
typedef struct {
  bool  sliding;     ///< Into a note, or from one to the next.
  float note;        ///< The middle of the note so far: steady enough to choose a target by.
  float centre;      ///< The pitch of the moment, less its vibrato.
  float age_seconds; ///< Of the note or the slide.

  // The rest is its own.
  bool  begun;
  float smooth, smoother, band, low;
  float way, extreme, since_extreme_seconds, since_turn_seconds;
  float turns[3],
      turn_seconds[2]; ///< Where the pitch last turned round, newest first, and the times between.
  float depth;         ///< Of a vibrato that has been recognised, either way.
} OgMelody;

/// Takes the pitch of the next `seconds`.
void og_melody_follow(OgMelody* melody, float pitch, float seconds);

/// How far a one-pole filter with this time constant moves in `seconds`.
float og_approach(float seconds, float constant_seconds);
