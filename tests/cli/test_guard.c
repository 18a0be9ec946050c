// --guard and --bitrate: what the output's codec is given.
#include "check.h"
#include "program.h"

#include <stdlib.h>
#include <string.h>

static double peak_db(Sound sound) {
  double peak = 0;
  for (uint32_t c = 0; c < sound.channels; ++c) {
    for (uint32_t i = 0; i < sound.frames; ++i) peak = fmax(peak, fabsf(sound.samples[c][i]));
  }
  return to_db(peak * peak);
}

static Sound write_noise(double rms, double seconds) {
  return write_sound("in.wav", add_noise(sound_new(48000, 2, seconds), rms), FLOAT_WAV);
}

TEST(the_guard_lowers_just_enough_and_says_how_much) {
  static const char* const OUTPUTS[] = {"--format flac a", "--depth 16 - | cat >a", "--format wav a",
                                        "--format mp3 a",  "--format ogg a",        "--format opus a"};
  const Sound              in        = write_noise(0.5, 0.3);
  for (size_t i = 0; i < OG_COUNT(OUTPUTS); ++i) {
    check_context("%s", OUTPUTS[i]);
    const Run run = shell(COPY "--guard in.wav %s", OUTPUTS[i]);
    REQUIRE(refused(run, 0, "lowered by "));
    const Sound  out  = read_sound("a", NULL);
    const double told = strtod(strstr(run.err, " by ") + 4, NULL);
    REQUIRE(out.frames == in.frames);
    CHECK_BETWEEN(peak_db(out), i < 3 ? -0.11 : -2, 0);
    if (i < 3)
      CHECK_BELOW(sound_residual_db(out, add_sound(silence_like(in), in, og_db_to_gain(-told))), -44);
    if (i > 2) CHECK(refused(shell(COPY "in.wav %s", OUTPUTS[i]), 0, "add --guard"));
  }
}

TEST(the_guard_leaves_alone_what_fits_and_sees_what_a_codec_adds) {
  const Sound in = write_noise(0.5, 0.3);
  for (uint32_t c = 0; c < in.channels; ++c) {
    for (uint32_t i = 0; i < in.frames; ++i) in.samples[c][i] = og_clamp(in.samples[c][i], -0.99f, 0.99f);
  }
  write_sound("in.wav", in, FLOAT_WAV);
  CHECK(succeeded(shell(COPY "in.wav a.flac && " COPY "--guard in.wav b.flac && cmp a.flac b.flac")));
  CHECK(refused(shell(COPY "--guard --bitrate 96 in.wav a.mp3"), 0, "lowered by"));
  CHECK_BETWEEN(peak_db(read_sound("a.mp3", NULL)), -2, 0);
}

// Of the whole file, by its size.
static double kbps(const char* name) {
  return strtod(shell("wc -c <%s", name).out, NULL) * 8e-3 * 48000 / read_sound(name, NULL).frames;
}

TEST(a_bit_rate_is_given_and_then_kept) {
  static const struct {
    const char *name, *typed;
    double      kbps, tolerance;
  } CASES[] = {{"a.mp3", "320k", 320, 0.06},
               {"a.mp3", "64000", 64, 0.06},
               {"a.opus", "96", 96, 0.2},
               {"a.ogg", "'160 kb/s'", 160, 0.25}};
  write_noise(0.1, 1.5);
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    const char* name = CASES[i].name;
    check_context("%s at %s", name, CASES[i].typed);
    REQUIRE(succeeded(shell("offgrid eq --bitrate %s in.wav %s", CASES[i].typed, name)));
    const double first = kbps(name);
    CHECK_NEAR(first / CASES[i].kbps, 1, CASES[i].tolerance);
    REQUIRE(succeeded(shell("offgrid eq %s %s", name, name)));
    CHECK_NEAR(kbps(name) / first, 1, CASES[i].tolerance / 2);
  }
  REQUIRE(succeeded(shell("ffmpeg -v error -i in.wav -b:a 90k in.m4a && offgrid eq in.m4a a.mp3")));
  CHECK_NEAR(kbps("a.mp3"), 96, 6);
}

TEST(a_bit_rate_that_cannot_be_had_is_told) {
  write_noise(0.1, 0.1);
  CHECK(refused(shell(COPY "--bitrate 500 in.wav a.mp3"), 0, "a.mp3 gets 320 kb/s"));
  CHECK(refused(shell(COPY "--bitrate 128 in.wav a.flac"), 2, "cannot have --bitrate"));
}
