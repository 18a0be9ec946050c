#include "effect/keyboard.h"

static void release(OgKeyboard* keyboard, uint8_t note) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < keyboard->held_count; ++i) {
    if (keyboard->held[i] != note) keyboard->held[kept++] = keyboard->held[i];
  }
  keyboard->held_count = kept;
}

void og_keyboard_event(OgKeyboard* keyboard, const OgEvent* event) {
  if (event->kind == OG_NOTE_ON || event->kind == OG_NOTE_OFF) release(keyboard, event->note);
  if (event->kind == OG_NOTE_ON && event->note < OG_MIDI_NOTES)
    keyboard->held[keyboard->held_count++] = event->note;
  if (event->kind == OG_ALL_NOTES_OFF) keyboard->held_count = 0;
  if (event->kind == OG_PITCH_BEND) keyboard->bend = event->bend;
}
