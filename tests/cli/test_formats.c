// What comes out for each kind of file.
#include "check.h"
#include "program.h"

#include <string.h>

static Sound some_sound(uint32_t channels) {
  return add_sine(add_noise(sound_new(48000, channels, 0.2001), 0.003), 440, 0.5, 0);
}

TEST(lossless_files_keep_their_format_and_every_sample) {
  static const struct {
    const char* extension;
    int         format;
  } KINDS[] = {{"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_U8},   {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16},
               {"WAV", SF_FORMAT_WAVEX | SF_FORMAT_PCM_24}, {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_32},
               {"wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT},    {"wav", SF_FORMAT_WAV | SF_FORMAT_DOUBLE},
               {"wav", SF_FORMAT_WAV | SF_FORMAT_ULAW},     {"rf64", SF_FORMAT_RF64 | SF_FORMAT_PCM_24},
               {"w64", SF_FORMAT_W64 | SF_FORMAT_FLOAT},    {"flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
               {"flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24}, {"aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_24},
               {"caf", SF_FORMAT_CAF | SF_FORMAT_ALAC_16},  {"au", SF_FORMAT_AU | SF_FORMAT_PCM_16}};
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    check_context("format %x", KINDS[i].format);
    const Sound in = write_sound("in", some_sound(2), KINDS[i].format);
    CHECK(succeeded(shell(COPY "in a.%s && mv a.%s out", KINDS[i].extension, KINDS[i].extension)));
    int format = 0;
    CHECK(same_sound(read_sound("out", &format), in) && format == KINDS[i].format);
  }
}

TEST(the_extension_chooses_the_format_and_the_depth_is_the_nearest_that_it_has) {
  static const struct {
    const char* words;
    int         from, to;
  } CASES[] = {{"a.flac", SF_FORMAT_WAV | SF_FORMAT_FLOAT, SF_FORMAT_FLAC | SF_FORMAT_PCM_24},
               {"a.flac", SF_FORMAT_WAV | SF_FORMAT_PCM_U8, SF_FORMAT_FLAC | SF_FORMAT_PCM_S8},
               {"a.wav", SF_FORMAT_FLAC | SF_FORMAT_PCM_S8, SF_FORMAT_WAV | SF_FORMAT_PCM_U8},
               {"a", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, SF_FORMAT_WAV | SF_FORMAT_PCM_24},
               {"a.wav", SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM, SF_FORMAT_WAV | SF_FORMAT_PCM_16},
               {"a.wav", SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_WAV | SF_FORMAT_FLOAT},
               {"a.wav", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, SF_FORMAT_WAV | SF_FORMAT_FLOAT},
               {"a.ogg", SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_OGG | SF_FORMAT_VORBIS},
               {"a.opus", SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_OGG | SF_FORMAT_OPUS},
               {"a.mp3", SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III},
               {"a.wav --depth float", SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_WAV | SF_FORMAT_FLOAT},
               {"a.wav --format aiff", SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_AIFF | SF_FORMAT_PCM_16}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("format %x to %s", CASES[i].from, CASES[i].words);
    const Sound in = write_sound("in", some_sound(2), CASES[i].from);
    CHECK(succeeded(shell(COPY "in %s && mv a* out", CASES[i].words)));
    int         format = 0;
    const Sound out    = read_sound("out", &format);
    if (CHECK(format == CASES[i].to && out.frames == in.frames)) CHECK_BELOW(sound_residual_db(out, in), -20);
  }
}

TEST(a_format_that_cannot_hold_the_sound_is_refused) {
  write_sound("six.wav", some_sound(6), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  write_sound("odd.wav", sound_new(44100, 1, 0.1), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  CHECK(refused(shell(COPY "six.wav a.mp3"), 1, "cannot hold 6 channels"));
  CHECK(refused(shell(COPY "odd.wav a.opus"), 1, "sample rates"));
  CHECK(refused(shell(COPY "odd.wav a.m4a"), 2, "cannot write .m4a"));
  CHECK(refused(shell(COPY "odd.wav a.flac --depth float"), 2, "cannot have --depth float"));
  CHECK(refused(shell(COPY "odd.wav a.wav --depth 17"), 2, "not '17'"));
  CHECK(!strcmp(shell("ls -A").out, "odd.wav\nsix.wav\n"));
}

TEST(dither_carries_a_tone_below_the_last_bit_without_distortion) {
  const double step = 1 / 32768.0;
  const Sound  in   = write_sound("in.wav", add_sine(sound_new(48000, 2, 2), 1000, 0.4 * step, 0), FLOAT_WAV);
  REQUIRE(
      succeeded(shell(COPY "--depth 16 in.wav a.wav && " COPY "--depth 16 in.wav b.wav && cmp a.wav b.wav")));
  const Sound out = read_sound("a.wav", NULL);
  REQUIRE(out.frames == in.frames);
  CHECK_NEAR(fit_tone(out.samples[0], out.frames, 1000, 48000).amplitude / step, 0.4, 0.01);
  CHECK_BELOW(fit_tone(out.samples[0], out.frames, 3000, 48000).amplitude / step, 0.01);
  // Triangular dither and rounding together have the power of a quarter of a step squared, in each channel
  // apart.
  CHECK_NEAR(sound_residual_db(out, in), to_db(0.25 / 0.08), 0.2);
  CHECK_NEAR(residual_db(out.samples[0], out.samples[1], out.frames), to_db(0.5 / 0.33), 0.2);
}

TEST(loud_samples_are_clipped_with_a_warning_and_never_wrap) {
  const Sound in = write_sound("in.wav", add_sine(sound_new(48000, 1, 0.1), 100, 2, 0), FLOAT_WAV);
  for (int bits = 8; bits <= 32; bits += 8) {
    CHECK(refused(shell(COPY "--depth %d in.wav a.wav", bits), 0,
                  "clipped in a.wav, the loudest at +6.0 dBFS"));
    const Sound out = read_sound("a.wav", NULL);
    REQUIRE(out.frames == in.frames);
    for (uint32_t i = 0; i < in.frames; ++i)
      CHECK_NEAR(out.samples[0][i], og_clamp(in.samples[0][i], -1, 1), 0.012);
  }
  CHECK(succeeded(shell(COPY "--quiet --depth 16 in.wav a.wav")));
  CHECK(succeeded(shell("cat in.wav | " COPY "--depth 16 - b.wav 2>&- && cmp a.wav b.wav")));
  CHECK(succeeded(shell(COPY "in.wav a.wav")) && same_sound(read_sound("a.wav", NULL), in));
}

TEST(companded_samples_do_not_wrap_either) {
  const Sound loud = add_sine(sound_new(8000, 1, 0.1), 100, 0.9, 0);
  for (int law = SF_FORMAT_ULAW; law <= SF_FORMAT_ALAW; ++law) {
    write_sound("in.wav", loud, SF_FORMAT_WAV | law);
    CHECK(refused(shell("offgrid eq --gain 6 in.wav a.wav"), 0, "clipped"));
    const Sound out = read_sound("a.wav", NULL);
    REQUIRE(out.frames == loud.frames);
    for (uint32_t i = 0; i < out.frames; ++i)
      CHECK_NEAR(out.samples[0][i], og_clamp(2 * loud.samples[0][i], -1, 1), 0.06);
  }
}

TEST(an_mp3_that_does_not_state_its_length_is_read_to_its_end) {
  // Its first frames are large and the rest small, so that a guess from the first falls far short.
  const Sound sound = sound_new(44100, 1, 3);
  add_noise(sound_part(sound, 0, 10000), 0.1);
  write_sound("in.wav", sound, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  REQUIRE(
      succeeded(shell("ffmpeg -v error -i in.wav -q:a 0 -write_xing 0 in.mp3 && " COPY "in.mp3 out.wav")));
  CHECK_BETWEEN(read_sound("out.wav", NULL).frames, sound.frames, sound.frames + 3 * 1152);
  CHECK(succeeded(shell("(seq 200; cat in.mp3) >late.mp3 && " COPY "late.mp3 late.wav")));
  CHECK(same_sound(read_sound("late.wav", NULL), read_sound("out.wav", NULL)));
  CHECK(
      succeeded(shell("ffmpeg -v error -i in.wav -c:a libmp3lame inside.wav && " COPY "inside.wav out.wav")));
  CHECK_BETWEEN(read_sound("out.wav", NULL).frames, sound.frames, sound.frames + 3 * 1152);
  CHECK(refused(shell(COPY "in.wav a.mp3 && cat a.mp3 a.mp3 >two.mp3 && " COPY "two.mp3 out.wav"), 0,
                "goes on after the 3.0 s"));
}
