// `offgrid align`.
#include "check.h"
#include "program.h"
#include "scenes.h"

#include <stdlib.h>
#include <string.h>

static const char* const REPORT = "Delay:      -1600.250 frames, -100.0156 ms, -3430.54 cm\n";

static Sound write_pair(void) {
  return write_sound("in.wav", microphone_pair(16000, 4, (Placing){-1600.25, -1, 40, 7000}), FLOAT_WAV);
}

static Sound channels_of(Sound sound, uint32_t channel, uint32_t count) {
  for (uint32_t c = 0; c < count; ++c) sound.samples[c] = sound.samples[channel];
  sound.channels = count;
  return sound;
}

TEST(a_stereo_file_is_measured_and_corrected_from_its_first_frame) {
  const Sound in  = write_pair();
  const Run   run = shell("offgrid align in.wav out.wav");
  CHECK(succeeded(run) && strstr(run.out, REPORT) && strstr(run.out, "left") && strstr(run.out, "inverted"));
  const Sound out = read_sound("out.wav", NULL);
  REQUIRE(same_sound(channels_of(out, 0, 1), channels_of(in, 0, 1)));
  CHECK_BELOW(sound_residual_db(between(out, 0.11, 3), between(channels_of(in, 0, 2), 0.11, 3)), -65);

  CHECK(!strcmp(shell("offgrid align in.wav").out, run.out));
  CHECK(strstr(shell("cat in.wav | offgrid align - - >piped.wav").err, REPORT));
  CHECK(same_sound(read_sound("piped.wav", NULL), out));
  CHECK(strstr(shell("offgrid align in.wav /dev/stdout | cmp - piped.wav").err, REPORT));
}

TEST(every_channel_of_another_file_is_brought_to_the_reference) {
  const Sound in = write_pair();
  write_sound("reference.wav", channels_of(in, 0, 1), FLOAT_WAV);
  const Sound other = write_sound("other.wav", between(channels_of(in, 1, 3), 0, 2.9), FLOAT_WAV);
  CHECK(succeeded(shell("offgrid align reference.wav other.wav out.wav")));
  const Sound out = read_sound("out.wav", NULL);
  REQUIRE(out.channels == other.channels && out.frames == other.frames);
  CHECK_BELOW(sound_residual_db(between(out, 0.11, 2.9), between(channels_of(in, 0, 3), 0.11, 2.9)), -52);
}

TEST(a_saved_alignment_is_applied_without_measuring) {
  write_pair();
  write_sound("silence.wav", sound_new(32000, 2, 0.1), FLOAT_WAV);
  const Run run = shell("offgrid align --range 150 --save-preset Kit in.wav a.wav >/dev/null && offgrid "
                        "align --preset Kit in.wav b.wav && cmp a.wav b.wav");
  CHECK(succeeded(run) && strstr(run.out, REPORT));
  CHECK(strstr(shell("offgrid align --preset Kit silence.wav").out, "-3200.50"));
  CHECK(refused(shell("offgrid align --preset Kit --range 20 in.wav"), 1, "longer --range"));
}

TEST(a_sound_shorter_than_the_window_is_enough) {
  write_sound("in.wav", microphone_pair(16000, 0.2, (Placing){12.5, 1, 40, 7000}), FLOAT_WAV);
  const Run run = shell("offgrid align in.wav");
  REQUIRE(succeeded(run));
  CHECK_NEAR(strtod(run.out + strlen("Delay:"), NULL), 12.5, 0.05);
}

TEST(a_delay_that_moves_gets_a_warning) {
  const Sound in = sound_new(8000, 2, 12);
  add_sound(between(in, 0, 4), microphone_pair(8000, 4, (Placing){8, 1, 40, 3500}), 1);
  add_sound(between(in, 4, 12), microphone_pair(8000, 8, (Placing){24, 1, 40, 3500}), 1);
  write_sound("in.wav", in, FLOAT_WAV);
  CHECK(refused(shell("offgrid align in.wav"), 0, "between 1.00 and 3.00 ms"));
}

TEST(what_cannot_be_aligned_is_refused_with_the_reason) {
  write_sound("mono.wav", channels_of(write_pair(), 0, 1), FLOAT_WAV);
  write_sound("unrelated.wav", add_noise(sound_new(8000, 2, 1), 0.1), FLOAT_WAV);
  CHECK(refused(shell("offgrid align mono.wav out.wav"), 1, "not stereo"));
  CHECK(refused(shell("offgrid align mono.wav unrelated.wav out.wav"), 1, "one sample rate"));
  CHECK(refused(shell("offgrid align unrelated.wav out.wav"), 1, "no delay"));
  CHECK(refused(shell("offgrid align --range 20 in.wav out.wav"), 1, "no delay within 20 ms"));
  CHECK(shell("test -e out.wav").status == 1);
}
