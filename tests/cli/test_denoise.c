// `offgrid denoise`.
#include "check.h"
#include "host.h"
#include "program.h"
#include "scenes.h"

#include <stdlib.h>
#include <string.h>

// Noise alone, but for speech from 0.5 to 2 s.
static Sound write_input(void) {
  const Sound in = add_noise(sound_new(16000, 2, 3.5), 0.01);
  add_speech(between(in, 0.5, 2), 0.1);
  return write_sound("in.wav", in, FLOAT_WAV);
}

TEST(however_it_gets_the_noise_the_first_frames_are_already_clean) {
  static const char* const LINES[] = {
      "offgrid denoise --reduction 20 --noise noise.wav in.wav out.wav",
      "offgrid denoise --reduction 20 --noise-range 2,2:3.5 in.wav out.wav",
      "offgrid denoise --reduction 20 --noise in.wav --noise-range 2.2: in.wav out.wav",
      "cat in.wav | offgrid denoise --reduction 20 --noise-range :0.5 - out.wav",
      "cat in.wav | offgrid denoise --reduction 20 - out.wav"};
  const Sound in = write_input();
  write_sound("noise.wav", add_noise(sound_new(32000, 1, 1), 0.01 * sqrt(2)), FLOAT_WAV);
  for (size_t i = 0; i < OG_COUNT(LINES); ++i) {
    check_context("%s", LINES[i]);
    CHECK(succeeded(shell("rm -f out.wav; %s", LINES[i])));
    const Sound out = read_sound("out.wav", NULL);
    REQUIRE(out.channels == in.channels && out.frames == in.frames);
    CHECK_NEAR(gain_db(between(out, 0, 0.2), between(in, 0, 0.2)), -20, 1);
    CHECK_BELOW(error_db(between(out, 0.55, 0.85), between(in, 0.55, 0.85), between(in, 0.55, 0.85)), -17);
  }
}

// The host reads LV2_PATH once, so no other case here may load a plugin.
TEST(a_saved_preset_brings_its_profile_to_the_program_and_to_a_host) {
  const Sound in = write_input();
  REQUIRE(succeeded(
      shell("offgrid denoise --reduction 20 --noise-range 2.2: --save-preset A in.wav a.wav &&"
            "offgrid denoise --reduction 20 --noise in.wav --noise-range 2.2: --save-preset B &&"
            "offgrid denoise --preset B --save-preset C &&"
            "for p in A B C; do offgrid denoise --preset $p in.wav b.wav && cmp a.wav b.wav || exit; done")));

  REQUIRE(!setenv("LV2_PATH", shell("printf %%s $BUNDLE_PATH:$HOME.lv2").out, 1));
  Host* host = host_open("urn:offgrid:denoise#stereo", (HostSetup){in.rate_hz});
  REQUIRE(host);
  CHECK(host_load_preset(host, shell("printf file://%%s $HOME.lv2/*-c-*/stereo.ttl").out));
  const Sound out = host_render(host, in, 512);
  CHECK(host_get(host, "has_profile") == 1 && host_get(host, "adaptive") == 0);
  CHECK_NEAR(gain_db(between(out, 2.5, 3.5), between(in, 2.5, 3.5)), -20, 1);
  host_close(host);

  CHECK(refused(shell("sed -i 's/learned> \"\\(.\\{40\\}\\)/&AAAA/' .lv2/*-c-*/*o.ttl; offgrid denoise "
                      "--preset C --save-preset D"),
                1, "noise profile in preset 'C'"));
  CHECK(refused(shell("offgrid denoise --noise-range 0:1 --save-preset D"), 2, "needs a file"));
  CHECK(refused(shell("offgrid denoise --save-preset D absent.wav out.wav"), 1, "absent.wav"));
  CHECK(!strcmp(shell("ls .lv2 | wc -l").out, "3\n"));
}

TEST(each_of_many_channels_loses_its_own_noise) {
  static const char* const OPTIONS[] = {"", "--noise-range 2.2:"};
  const Sound              stereo = write_input(), in = sound_new(16000, 4, 3.5); // The last is silent.
  for (uint32_t c = 0; c < 3; ++c) {
    for (uint32_t i = 0; i < in.frames; ++i) in.samples[c][i] = stereo.samples[c % 2][i] / (float)(1 + 9 * c);
  }
  write_sound("four.wav", in, FLOAT_WAV);
  for (size_t i = 0; i < OG_COUNT(OPTIONS); ++i) {
    CHECK(succeeded(shell("offgrid denoise --reduction 20 %s four.wav out.wav", OPTIONS[i])));
    const Sound out = read_sound("out.wav", NULL);
    REQUIRE(out.channels == in.channels && out.frames == in.frames);
    for (uint32_t c = 0; c < 3; ++c) {
      CHECK_NEAR(to_db(mean_power(out.samples[c], 3200) / mean_power(in.samples[c], 3200)), -20, 1.5);
      CHECK_BELOW(residual_db(out.samples[c] + 8800, in.samples[c] + 8800, 4800), -15);
    }
  }
  CHECK(refused(shell("offgrid denoise --noise four.wav in.wav out.wav"), 1, "four.wav has 4 channels"));
  CHECK(refused(shell("offgrid denoise --noise four.wav --save-preset A"), 1, "one or two"));
}

TEST(noise_that_cannot_be_learned_is_refused_with_the_reason) {
  static const struct {
    const char* options;
    int         status;
    const char* reason;
  } CASES[] = {{"--noise-range 2", 2, "two times"},       {"--noise-range 1:2x", 2, "two times"},
               {"--noise-range 2:1", 2, "end after"},     {"--noise-range 9:10", 1, "after the end"},
               {"--noise-range 1:1.1", 1, "too little"},  {"--noise silence.wav", 1, "digital silence"},
               {"--noise missing.wav", 1, "missing.wav"}, {"--adaptive off", 2, "--noise"}};
  write_input();
  write_sound("silence.wav", sound_new(16000, 1, 1), FLOAT_WAV);
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].options);
    CHECK(refused(shell("offgrid denoise %s in.wav out.wav", CASES[i].options), CASES[i].status,
                  CASES[i].reason));
    CHECK(shell("test -e out.wav").status == 1);
  }
}

TEST(the_shortest_noise_that_is_accepted_is_enough) {
  write_input();
  CHECK(succeeded(shell("offgrid denoise --noise-range 0.1:0.35 in.wav out.wav")));
}

TEST(a_whine_that_lasts_the_whole_file_is_gone_from_the_start_and_a_long_note_stays) {
  const Sound music = sound_new(8000, 1, 12), whine = add_sine(silence_like(music), 1290, 0.01, 0);
  add_sine(between(music, 0, 7), 331, 0.03, 0);
  for (int note = 0; note < 12; ++note)
    add_note(between(music, note, note + 1), 500 + 7 * note, note % 2 ? 0.03 : 0.2, 0.01);
  write_sound("in.wav", add_noise(add_sound(copy_of(music), whine, 1), 1e-4), FLOAT_WAV);
  REQUIRE(succeeded(shell("offgrid denoise --reduction 20 in.wav out.wav")));
  CHECK_BELOW(error_db(between(read_sound("out.wav", NULL), 0.5, 6), between(music, 0.5, 6), whine), -14);
}

TEST(hum_that_shows_only_at_the_end_is_taken_from_under_a_minute_of_sound) {
  const Sound music = sound_new(8000, 1, 64), hum = add_hum(silence_like(music), 49.4, 0.003);
  for (int note = 0; note < 31; ++note)
    add_note(between(music, 2 * note, 2 * note + 2), 98 * og_semitones_to_ratio(note * 5 % 12), 0.1, 0);
  write_sound("in.wav", add_noise(add_sound(copy_of(music), hum, 1), 1e-5), FLOAT_WAV);
  REQUIRE(succeeded(shell("offgrid denoise --reduction 20 in.wav out.wav")));
  CHECK_BELOW(error_db(between(read_sound("out.wav", NULL), 1, 10), between(music, 1, 10), hum), -6);
}
