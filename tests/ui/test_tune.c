// The corrector's window.
#include "check.h"
#include "effect/keyboard.h"
#include "hand.h"
#include "scenes.h"

static OgId key_of(uint32_t note) {
  return og_id(OG_PART_NODE, note + OG_MIDI_NOTES);
}

TEST(a_click_on_a_key_makes_the_scale_ones_own_and_is_undone_at_once) {
  Desk* desk = desk_open_stereo("tune");
  desk_set(desk, "key", 2);
  desk_set(desk, "scale", 1);
  hand_click(desk, key_of(60));
  CHECK(hand_reads(desk, "Custom") && hand_was_tidy(desk));
  CHECK(host_get(desk->host, "note_c") == 1 && host_get(desk->host, "note_c_sharp") == 1);
  CHECK(host_get(desk->host, "note_f") == 0 && host_get(desk->host, "note_f_sharp") == 1);
  hand_click(desk, key_of(66));
  CHECK(host_get(desk->host, "note_f_sharp") == 0 && host_get(desk->host, "note_c") == 1);

  for (int edit = 0; edit < 2; ++edit) hand_click(desk, og_id(OG_PART_FRAME, OG_FRAME_UNDO));
  CHECK(host_get(desk->host, "scale") == 1 && host_get(desk->host, "note_f") == 1);
}

TEST(the_roll_goes_to_the_singer_and_the_correction_is_shown) {
  Desk* desk = desk_open_stereo("tune");
  CHECK(og_is_empty(hand_find(desk, key_of(45))));
  const Sound flat = add_note(sound_new(DESK_RATE_HZ, 2, 1), 108, 0.1, 0);
  CHECK(hand_comes_to_read(desk, flat, "+32 ct") && hand_comes_to_read(desk, flat, "G2"));
  CHECK(!og_is_empty(hand_find(desk, key_of(45))));
}
