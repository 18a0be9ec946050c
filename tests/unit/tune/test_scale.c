// Scales, and the moves along them.
#include "check.h"
#include "tune/scale.h"

enum { C = 60, D = 62, E = 64, F = 65, G = 67, A = 69, B = 71, WHITE_KEYS = 0xab5 };

static OgNoteSet notes_of(int key, OgScaleName scale) {
  float values[OG_MAX_PARAMS];
  og_default_values(&og_tune_info, values);
  values[OG_TUNE_KEY]   = (float)(key % OG_PITCH_CLASSES);
  values[OG_TUNE_SCALE] = (float)scale;
  return og_scale_notes(values);
}

static OgNoteSet note(int number) {
  return 1U << og_pitch_class(number);
}

TEST(each_mode_is_the_white_keys_from_its_own_note) {
  CHECK(notes_of(C, OG_SCALE_MAJOR) == WHITE_KEYS && notes_of(D, OG_SCALE_DORIAN) == WHITE_KEYS);
  CHECK(notes_of(E, OG_SCALE_PHRYGIAN) == WHITE_KEYS && notes_of(F, OG_SCALE_LYDIAN) == WHITE_KEYS);
  CHECK(notes_of(G, OG_SCALE_MIXOLYDIAN) == WHITE_KEYS && notes_of(A, OG_SCALE_MINOR) == WHITE_KEYS);
  CHECK(notes_of(B, OG_SCALE_LOCRIAN) == WHITE_KEYS);
}

TEST(the_other_scales_differ_from_those_as_they_should) {
  const OgNoteSet black_keys = 0xfffU ^ WHITE_KEYS;
  CHECK(notes_of(A, OG_SCALE_HARMONIC_MINOR) == (WHITE_KEYS ^ note(G) ^ note(G + 1)));
  CHECK(notes_of(C, OG_SCALE_MELODIC_MINOR) == (WHITE_KEYS ^ note(E) ^ note(E - 1)));
  CHECK(notes_of(F + 1, OG_SCALE_MAJOR_PENTATONIC) == black_keys);
  CHECK(notes_of(E - 1, OG_SCALE_MINOR_PENTATONIC) == black_keys);
  CHECK(notes_of(E - 1, OG_SCALE_BLUES) == (black_keys | note(A)));
  CHECK(notes_of(D, OG_SCALE_WHOLE_TONE) == 0x555 && notes_of(D, OG_SCALE_CHROMATIC) == 0xfff);
  CHECK(og_tune_info.params[OG_TUNE_SCALE].maximum == OG_SCALE_CUSTOM);
}

TEST(the_nearest_note_and_the_steps_keep_to_the_set) {
  CHECK(og_nearest_in(WHITE_KEYS, 60.9f) == C && og_nearest_in(WHITE_KEYS, 61.1f) == D);
  CHECK(og_nearest_in(note(A), 62.9f) == A - 12 && og_nearest_in(0, 61.4f) == 61);
  CHECK(og_steps_from(WHITE_KEYS, C, 2) == E && og_steps_from(WHITE_KEYS, D, 2) == F);
  CHECK(og_steps_from(WHITE_KEYS, C, -7) == C - 12 && og_steps_from(WHITE_KEYS, C + 1, -1) == C);
  CHECK(og_steps_from(note(C), C, -14) == C - 168 && og_steps_from(0, C, 3) == C + 3);
}
