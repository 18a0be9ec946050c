// Scales as sets of notes, and the moves along them. Pitches are MIDI notes. [any thread]
#pragma once

#include "tune/params.h"

/// Bit 0 is every C, and bit 11 every B.
typedef uint32_t OgNoteSet;

static inline uint32_t og_pitch_class(int note) {
  return (uint32_t)(note % OG_PITCH_CLASSES + OG_PITCH_CLASSES) % OG_PITCH_CLASSES;
}

static inline bool og_has_note(OgNoteSet notes, int note) {
  return notes >> og_pitch_class(note) & 1U;
}

/// What the key, the scale and the switches among the table's `values` come to.
OgNoteSet og_scale_notes(const float* values);

/// An empty set counts as a full one, here and below.
int og_nearest_in(OgNoteSet notes, float pitch);

/// The note that many of the set's notes above `note`, which need not be one of them.
int og_steps_from(OgNoteSet notes, int note, int steps);
