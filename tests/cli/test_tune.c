// `offgrid tune`.
#include "../unit/tune/singing.h"
#include "program.h"

#include <string.h>

static void write_line(Line line) {
  write_sound("in.wav", sing(16000, 1, 3.2, line), FLOAT_WAV);
}

static void check_lands(const char* options, double note) {
  check_context("%s", options);
  REQUIRE(succeeded(shell("offgrid tune %s in.wav out.wav", options)));
  CHECK_BELOW(intonation(read_sound("out.wav", NULL), note, 2.9, 3.1).worst, 2);
}

TEST(a_key_is_written_with_sharps_or_flats_and_is_major_unless_a_scale_is_given) {
  write_line((Line){{61.2}});
  check_lands("", 61);
  check_lands("--key A --scale minor", 62);
  check_lands("--key Bb", 62);
  check_lands("--key bb --scale minor", 61);
  check_lands("--key F#", 61);
  check_lands("--key C --scale chromatic", 61);
  CHECK(refused(shell("offgrid tune --key Am in.wav out.wav"), 2, "not 'Am'; major or minor is for --scale"));
  CHECK(refused(shell("offgrid tune --key '' in.wav out.wav"), 2, "--key takes a note"));
}

TEST(it_finds_the_key_prints_it_and_corrects_to_it) {
  write_line((Line){{57.1, 59.8, 64.2, 62, 65.1, 59, 57, 57.6}});
  const Run run = shell("cat in.wav | offgrid tune --key auto - - > out.wav");
  CHECK(run.status == 0 && strstr(run.err, "Key: A minor") && !strstr(run.err, "--tuning"));
  CHECK_BELOW(intonation(read_sound("out.wav", NULL), 57, 3.05, 3.15).worst, 3);
  write_line((Line){{57, 60, 64, 62, 65, 59, 55, 57}});
  CHECK(strstr(shell("offgrid tune --key auto --scale major in.wav").out, "Key: C major"));
}

TEST(it_finds_the_key_of_a_take_that_is_flat_throughout_and_says_how_flat) {
  Line line = {{63, 67, 70, 68, 65, 62, 72, 63}};
  for (int i = 0; i < 8; ++i) line.notes[i] += -0.4 + (i % 2 ? 0.15 : -0.15);
  write_line(line);
  const Run run = shell("offgrid tune --key auto in.wav");
  CHECK(succeeded(run) && strstr(run.out, "Key: D# major, with 100%"));
  CHECK(strstr(run.out, "40 cents flat") && strstr(run.out, "--tuning 4"));
}

TEST(it_refuses_what_it_cannot_do_and_writes_nothing) {
  write_sound("in.wav", add_noise(sound_new(16000, 2, 2), 0.1), FLOAT_WAV);
  write_sound("three.wav", sound_new(16000, 3, 1), FLOAT_WAV);
  CHECK(refused(shell("offgrid tune --key auto in.wav out.wav"), 1, "too few sung notes"));
  CHECK(refused(shell("offgrid tune three.wav out.wav"), 1, "channels"));
  CHECK(refused(shell("offgrid tune in.wav"), 2, "needs an OUTPUT"));
  CHECK(refused(shell("offgrid tune --key auto --save-preset Mine"), 2, "needs a file"));
  CHECK(shell("test -e out.wav").status == 1);
}
