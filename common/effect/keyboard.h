// Which MIDI notes are held, and where the pitch wheel is. [audio thread]
#pragma once

#include "effect/effect.h"

enum { OG_MIDI_NOTES = 128, OG_MIDDLE_C = 60 };

/// Starts out as `{0}`.
typedef struct {
  uint8_t  held[OG_MIDI_NOTES]; ///< In the order in which they were pressed.
  uint32_t held_count;
  float    bend;
} OgKeyboard;

/// Ignores events that are not a keyboard's.
void og_keyboard_event(OgKeyboard* keyboard, const OgEvent* event);
