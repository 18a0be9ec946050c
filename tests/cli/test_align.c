// `offgrid align`.
#include "../unit/align/kit.h"
#include "check.h"
#include "program.h"
#include "scenes.h"
#include "transform/offline/sinc.h"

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

static double figure(Run run, const char* label) {
  const char* line = strstr(run.out, label);
  return line ? strtod(line + strlen(label), NULL) : NAN;
}

TEST(a_stereo_file_is_measured_and_corrected_from_its_first_frame) {
  const Sound in  = write_pair();
  const Run   run = shell("offgrid align in.wav out.wav");
  CHECK(succeeded(run) && strstr(run.out, REPORT) && strstr(run.out, "left") && strstr(run.out, "inverted"));
  const Sound out = read_sound("out.wav", NULL);
  REQUIRE(same_sound(channels_of(out, 0, 1), channels_of(in, 0, 1)));
  CHECK_BELOW(sound_residual_db(between(out, 0.11, 3), between(channels_of(in, 0, 2), 0.11, 3)), -60);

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
  CHECK_NEAR(figure(run, "Delay:"), 12.5, 0.05);
}

TEST(a_delay_that_moves_gets_a_warning) {
  const Sound in = sound_new(8000, 2, 12);
  add_sound(between(in, 0, 4), microphone_pair(8000, 4, (Placing){8, 1, 40, 3500}), 1);
  add_sound(between(in, 4, 12), microphone_pair(8000, 8, (Placing){24, 1, 40, 3500}), 1);
  write_sound("in.wav", in, FLOAT_WAV);
  CHECK(refused(shell("offgrid align in.wav"), 0, "between 1.00 and 3.00 ms"));
}

TEST(a_kit_is_judged_by_the_whole_take_and_matching_the_phase_adds_to_its_sum) {
  write_sound("in.wav", play_kit(KIT_BARS KIT_BARS KIT_FILL KIT_FILL, 23), FLOAT_WAV);
  const Run run = shell("offgrid align in.wav out.wav && offgrid align --match_phase in.wav matched.wav");
  REQUIRE(succeeded(run));
  CHECK_NEAR(figure(run, "Delay:"), 23, 0.5);
  CHECK_BELOW(sum_loss_db(read_sound("matched.wav", NULL)), sum_loss_db(read_sound("out.wav", NULL)) - 0.05);
}

// `seconds` of the scene from `start` on, as a recorder hears it whose clock is `ppm` fast.
static Sound recording(Sound scene, double rate_hz, double start, double seconds, double ppm) {
  const Sound  sound = sound_new(rate_hz, 1, seconds);
  const double step  = scene.rate_hz / (rate_hz * (1 + 1e-6 * ppm));
  og_sinc_run(og_sinc_new(test_arena(), scene.frames, sound.frames, start * scene.rate_hz, step),
              scene.samples[0], sound.samples[0]);
  return sound;
}

TEST(another_recorder_is_brought_to_the_start_the_clock_and_the_rate_of_the_reference) {
  static const struct {
    double rate_hz, start, seconds, ppm;
  } CASES[]             = {{8000, -7.3, 30, 0},
                           {8000, 5.1, 14, -500},
                           {11025, -0.01, 20, 100},
                           {22050, 12.5, 20, 500},
                           {8000, 2, 20, -1000}};
  const Sound scene     = microphone_pair(8000, 48, (Placing){0, 1, 60, 3000});
  const Sound reference = write_sound("reference.wav", recording(scene, 8000, 0, 20, 0), FLOAT_WAV);
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("case %zu", i);
    const double start = CASES[i].start;
    write_sound("other.wav", recording(scene, CASES[i].rate_hz, start, CASES[i].seconds, CASES[i].ppm),
                FLOAT_WAV);
    const Run run = shell("offgrid align reference.wav other.wav out.wav");
    CHECK(succeeded(run));
    CHECK_NEAR(figure(run, "Offset:"), -start * (1 + 1e-6 * CASES[i].ppm), 3e-6);
    CHECK_NEAR(figure(run, "Drift:"), CASES[i].ppm, CASES[i].ppm ? 0.1 : 0);
    const Sound out = read_sound("out.wav", NULL);
    REQUIRE(out.rate_hz == reference.rate_hz && out.frames == reference.frames);
    const double from = fmax(start, 0) + 0.02;
    CHECK_BELOW(sound_residual_db(between(out, from, 19), between(reference, from, 19)), -45);
  }
}

TEST(several_files_are_brought_to_one_reference) {
  const Sound scene     = microphone_pair(8000, 12, (Placing){0, 1, 60, 3000});
  const Sound reference = write_sound("reference.wav", recording(scene, 8000, 2, 6, 0), FLOAT_WAV);
  write_sound("a.wav", recording(scene, 8000, 0.5, 10, 0), FLOAT_WAV);
  write_sound("b.wav", recording(scene, 16000, 1.25, 8, 200), FLOAT_WAV);
  REQUIRE(succeeded(shell("offgrid align -q --output-dir out reference.wav a.wav b.wav")));
  CHECK_BELOW(sound_residual_db(read_sound("out/a.wav", NULL), reference), -45);
  CHECK_BELOW(sound_residual_db(read_sound("out/b.wav", NULL), reference), -45);
}

TEST(a_kit_is_found_seconds_away_and_given_no_drift) {
  const Sound kit = play_kit(KIT_BARS KIT_FILL KIT_BARS KIT_BARS, 23);
  write_sound("reference.wav", channels_of(between(kit, 2.5, 16), 0, 1), FLOAT_WAV);
  write_sound("other.wav", channels_of(kit, 1, 1), FLOAT_WAV);
  const Run run = shell("offgrid align reference.wav other.wav out.wav");
  CHECK(succeeded(run) && figure(run, "Drift:") == 0);
  CHECK_NEAR(figure(run, "Delay:"), 2.5 * KIT_RATE_HZ + 23, 0.5);
  CHECK(refused(shell("offgrid align --near 2.5 --save-preset Far reference.wav other.wav out.wav"), 1,
                "a preset holds"));
  CHECK(refused(shell("offgrid align --range 50 reference.wav other.wav out.wav"), 1, "within 50 ms"));
}

TEST(one_loud_sound_that_comes_again_does_not_hide_the_true_offset) {
  const Sound talk = add_noise(sound_new(8000, 1, 20), 0.01), crash = add_noise(sound_new(8000, 1, 0.1), 0.2);
  const Sound reference = add_noise(copy_of(talk), 0.01),
              other     = add_noise(copy_of(between(talk, 4, 20)), 0.02);
  add_sound(between(reference, 9, 9.1), crash, 1);
  add_sound(between(other, 12, 12.1), crash, 1);
  write_sound("reference.wav", reference, FLOAT_WAV);
  write_sound("other.wav", other, FLOAT_WAV);
  const Run run = shell("offgrid align reference.wav other.wav out.wav");
  CHECK(succeeded(run));
  CHECK_NEAR(figure(run, "Offset:"), -4, 1e-4);
}

TEST(a_loop_is_called_ambiguous_unless_something_tells_its_bars_apart) {
  const Sound bar = add_noise(sound_new(8000, 1, 1.8), 0.1), loop = sound_new(8000, 1, 18);
  for (uint32_t at = 0; at < loop.frames; at += bar.frames)
    add_sound(sound_part(loop, at, bar.frames), bar, 1);
  write_sound("reference.wav", loop, FLOAT_WAV);
  write_sound("other.wav", between(loop, 3.7, 18), FLOAT_WAV);
  Run run = shell("offgrid align reference.wav other.wav out.wav");
  CHECK(refused(run, 0, "ambiguous"));
  CHECK_NEAR(remainder(figure(run, "Also fits:") + 3.7, 1.8), 0, 0.001);
  CHECK_BELOW(figure(run, "Confidence:"), 50);
  run = shell("offgrid align --near -3.6 reference.wav other.wav out.wav");
  CHECK(succeeded(run) && figure(run, "Offset:") == -3.7);

  add_noise(between(loop, 9, 12), 0.3);
  write_sound("reference.wav", loop, FLOAT_WAV);
  write_sound("other.wav", between(loop, 3.7, 18), FLOAT_WAV);
  run = shell("offgrid align reference.wav other.wav out.wav");
  CHECK(succeeded(run) && figure(run, "Offset:") == -3.7);
}

TEST(what_cannot_be_aligned_is_refused_with_the_reason) {
  write_sound("mono.wav", channels_of(write_pair(), 0, 1), FLOAT_WAV);
  write_sound("unrelated.wav", add_noise(sound_new(8000, 2, 1), 0.1), FLOAT_WAV);
  CHECK(refused(shell("offgrid align mono.wav out.wav"), 1, "not stereo"));
  CHECK(refused(shell("offgrid align mono.wav unrelated.wav out.wav"), 1, "no delay between"));
  CHECK(refused(shell("offgrid align --near soon mono.wav mono.wav out.wav"), 2, "takes seconds"));
  CHECK(refused(shell("offgrid align --near 1 in.wav out.wav"), 2, "two recordings"));
  CHECK(refused(shell("offgrid align unrelated.wav out.wav"), 1, "no delay"));
  CHECK(refused(shell("offgrid align --range 20 in.wav out.wav"), 1, "no delay within 20 ms"));
  CHECK(shell("test -e out.wav").status == 1);
}
