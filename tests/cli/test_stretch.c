// offgrid stretch on whole files.
#include "check.h"
#include "program.h"
#include "scenes.h"
#include "shifting.h"

enum { RATE = 48000 };

static Sound stretched(Sound in, const char* options) {
  write_sound("in.wav", in, FLOAT_WAV);
  CHECK(succeeded(shell("offgrid stretch %s in.wav out.wav", options)));
  return read_sound("out.wav", NULL);
}

TEST(the_length_is_exact_however_it_is_given) {
  static const struct {
    const char* options;
    uint32_t    in_frames, out_frames;
  } CASES[] = {
      {"--time 0.1", 20011, 2001},        {"--time 100", 301, 30100},      {"--time 1,5", 3, 5},
      {"--time 0.37", 4096, 1516},        {"--tempo 120:96", 8000, 10000}, {"--duration 0.25", 7001, 12000},
      {"--duration 0:01.5", 9001, 72000}, {"--tempo 1.5", 3000, 2000},     {"--tempo 3/4", 3000, 4000},
      {"--tempo 80%", 4000, 5000},        {"--tempo +25%", 5000, 4000},    {"--tempo -20%", 4000, 5000},
      {"--time 150%", 2000, 3000},        {"--time 2x", 100, 200},         {"--duration 250ms", 7001, 12000}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].options);
    const Sound in = sound_part(add_noise(sound_new(RATE, 1, 0.5), 0.1), 0, CASES[i].in_frames);
    CHECK(stretched(in, CASES[i].options).frames == CASES[i].out_frames);
  }
}

TEST(a_ratio_of_one_changes_nothing) {
  const Sound in = add_noise(sound_new(44100, 2, 0.3), 0.1);
  CHECK_BELOW(sound_residual_db(stretched(in, "--time 1"), in), -130);
}

TEST(a_pipe_gives_the_same_as_a_file) {
  const Sound from_file = stretched(add_noise(sound_new(RATE, 2, 0.3), 0.1), "--time 1.3");
  CHECK(succeeded(shell("cat in.wav | offgrid stretch --time 1.3 - piped.wav")));
  CHECK(same_sound(read_sound("piped.wav", NULL), from_file));
}

TEST(a_tone_stays_pure_at_the_extremes_and_can_be_transposed) {
  static const struct {
    const char* options;
    double      seconds, pitch;
  } CASES[] = {{"--time 0.1", 3, 1}, {"--time 8", 0.3, 1}, {"--time 0.75 --semitones -12", 1, 0.5}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].options);
    const Sound out =
        stretched(add_sine(sound_new(RATE, 1, CASES[i].seconds), 523, 0.5, 0), CASES[i].options);
    const Tone tone =
        fit_tone(out.samples[0] + 2 * out.frames / 5, out.frames / 5, 523 * CASES[i].pitch, RATE);
    CHECK_NEAR(tone.amplitude, 0.5, 0.002);
    CHECK_BELOW(tone.rest_db, -60);
  }
}

TEST(attacks_land_sharp_on_their_stretched_times) {
  uint32_t    onsets[HIT_COUNT];
  const Sound in = drum_hits(RATE, onsets);
  CHECK_BELOW(pre_echo_db(stretched(in, "--time 0.6"), onsets, 0.6), -40);
  CHECK_BELOW(pre_echo_db(stretched(in, "--time 1.7"), onsets, 1.7), -40);
}

TEST(a_chord_stays_clean) {
  const Sound out = stretched(add_triad(sound_new(RATE, 1, 1), 1), "--time 1.4");
  CHECK_BELOW(triad_rest_db(between(out, 0.4, 1.1), 1), -33);
}

TEST(a_speed_points_to_tempo) {
  write_sound("in.wav", add_noise(sound_new(RATE, 1, 0.1), 0.1), FLOAT_WAV);
  CHECK(refused(shell("offgrid stretch --speed 1.5 in.wav out.wav"), 0, "use --tempo 1.5\n"));
  CHECK(refused(shell("offgrid stretch --speed 75%% in.wav out.wav"), 0, "use --tempo 0.75\n"));
  CHECK(refused(shell("offgrid stretch --speed -1 in.wav out.wav"), 0, "--tempo"));
  CHECK(read_sound("out.wav", NULL).frames == RATE / 10);
  CHECK(succeeded(shell("offgrid stretch --semitones 1 in.wav out.wav")));
}

TEST(a_wrong_length_is_refused_with_its_cause) {
  write_sound("in.wav", add_noise(sound_new(RATE, 1, 0.1), 0.1), FLOAT_WAV);
  CHECK(refused(shell("offgrid stretch --time 101 in.wav out.wav"), 2, "the limits are 0.1 and 100"));
  CHECK(refused(shell("offgrid stretch --duration 1:00 in.wav out.wav"), 2, "600 times as long"));
  CHECK(refused(shell("offgrid stretch --time twice in.wav out.wav"), 2, "not 'twice'"));
  CHECK(refused(shell("offgrid stretch --duration 1: absent.wav out.wav"), 2, "such as 90 or 1:30"));
  CHECK(refused(shell("offgrid stretch --tempo 120:0 in.wav out.wav"), 2, "two tempos"));
  CHECK(refused(shell("offgrid stretch --tempo 120 in.wav out.wav"), 2, "given as FROM:TO"));
  CHECK(refused(shell("offgrid stretch --time 2 --tempo 1:2 in.wav out.wav"), 2, "both set the length"));
  CHECK(refused(shell("offgrid stretch --time 2 --speed 0.5 in.wav out.wav"), 2,
                "--speed is for the live effect"));
  CHECK(shell("test -e out.wav").status == 1);
}
