// Files that libsndfile lacks.
#include "check.h"
#include "program.h"

#include <string.h>

#define WITHOUT_FFMPEG "PATH=$(dirname \"$(command -v offgrid)\") "

static Sound write_input(int depth) {
  return write_sound("in.wav", add_sine(sound_new(48000, 2, 0.3), 440, 0.5, 0), SF_FORMAT_WAV | depth);
}

TEST(lossless_files_keep_their_depth_and_every_sample) {
  static const struct {
    const char* words;
    int         depth;
  } CASES[] = {{"-c:a alac -f ipod", SF_FORMAT_PCM_16},
               {"-f tta", SF_FORMAT_PCM_24},
               {"-c:a flac -f ogg", SF_FORMAT_PCM_24}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].words);
    const Sound in     = write_input(CASES[i].depth);
    int         format = 0;
    CHECK(succeeded(shell("ffmpeg -v error -y -i in.wav %s in && cat in | " COPY "- a.wav", CASES[i].words)));
    CHECK(same_sound(read_sound("a.wav", &format), in) && (format & SF_FORMAT_SUBMASK) == CASES[i].depth);
  }
}

TEST(a_flac_is_read_past_the_length_in_its_header) {
  const Sound in = write_input(SF_FORMAT_PCM_16);
  // Blocks so short that their numbers take two bytes, and then a length of 14336 for 14400.
  REQUIRE(succeeded(shell("ffmpeg -v error -i in.wav -frame_size 64 in.flac && " WITHOUT_FFMPEG COPY
                          "in.flac a.wav && "
                          "printf '\\0' | dd of=in.flac bs=1 seek=25 conv=notrunc status=none")));
  CHECK(refused(shell(COPY "in.flac a.wav"), 0, "all of it is read") &&
        same_sound(read_sound("a.wav", NULL), in));
  CHECK(refused(shell(WITHOUT_FFMPEG COPY "in.flac a.wav"), 1, "longer than its header says"));
}

TEST(a_flac_whose_rate_or_channels_change_keeps_its_length) {
  static const char* const CHANGES[] = {"-ac 1", "-ar 24000"};
  write_input(SF_FORMAT_PCM_16);
  for (size_t i = 0; i < OG_COUNT(CHANGES); ++i) {
    check_context("%s", CHANGES[i]);
    CHECK(succeeded(shell("f='ffmpeg -v error -i in.wav -f flac'; { $f -; $f -write_header 0 %s -; } | " COPY
                          "- a.wav",
                          CHANGES[i])));
    CHECK_NEAR(read_sound("a.wav", NULL).frames, 0.6 * 48000, 64);
  }
}

TEST(a_video_gives_its_sound_whatever_it_is_called) {
  const Sound in = write_input(SF_FORMAT_PCM_16);
  REQUIRE(succeeded(shell("ffmpeg -v error -f lavfi -i color=d=0.3:s=16x16 -i in.wav -c:v mpeg4 in.mp4 -c:v "
                          "mpeg4 -an mute.mp4")));
  CHECK(succeeded(shell(
      "for name in '-i $(touch x); y.mp4' concat:in.wav pipe:0 in.mp3; do cp in.mp4 \"./$name\" && " COPY
      "-- \"$name\" a.wav || exit; done; test ! -e x && offgrid stretch --duration 1 in.mp4 b.wav")));
  const Sound out = read_sound("a.wav", NULL);
  REQUIRE(out.frames >= in.frames && read_sound("b.wav", NULL).frames == 48000);
  CHECK_BELOW(sound_residual_db(sound_part(out, 0, in.frames), in), -20);
  CHECK(refused(shell(COPY "mute.mp4 c.wav"), 1,
                "mute.mp4 is an MPEG-4 or QuickTime file with no sound in it"));
}

TEST(a_chain_of_ogg_streams_is_not_cut_to_its_first) {
  const Sound in = write_input(SF_FORMAT_PCM_16);
  CHECK(succeeded(shell("for i in 1 2; do " COPY "in.wav - --format ogg; done | cat >in; " COPY "in a.wav")));
  CHECK_BETWEEN(read_sound("a.wav", NULL).frames, 1.9 * in.frames, 2.2 * in.frames);
  CHECK(refused(shell(WITHOUT_FFMPEG COPY "in b.wav"), 1, "(it has several streams); install ffmpeg"));
}

TEST(what_cannot_be_read_is_named_with_its_remedy) {
  write_input(SF_FORMAT_PCM_16);
  REQUIRE(succeeded(shell("ffmpeg -v error -i in.wav in.m4a in.aac in.flac -c:a flac in.mka")));
  CHECK(refused(shell(WITHOUT_FFMPEG COPY "in.m4a a.wav"), 1,
                "in.m4a is an MPEG-4 (.m4a) file, which libsndfile cannot read; install ffmpeg"));
  CHECK(refused(shell(WITHOUT_FFMPEG COPY "in.aac a.wav"), 1, "is an AAC file"));
  // As if of 12 bits.
  CHECK(refused(
      shell("printf '\\260' | dd of=in.flac bs=1 seek=21 conv=notrunc status=none;" WITHOUT_FFMPEG COPY
            "in.flac a.wav"),
      1, "is a FLAC file, which libsndfile cannot read"));
  CHECK(refused(shell("truncate -s 2000 in.m4a; " COPY "in.m4a a.wav"), 1,
                "damaged, or beyond ffmpeg (moov atom not found)"));
  CHECK(refused(shell("printf 'ffconcat version 1.0\\nfile in.wav\\n' >list.m4a; " COPY "list.m4a a.wav"), 1,
                "is a playlist"));
  CHECK(shell("test -e a.wav").status == 1);
  CHECK(refused(shell("truncate -s -2000 in.mka; " COPY "in.mka a.wav"), 0, "may be damaged or truncated"));
}

TEST(a_decoder_that_fails_half_way_leaves_no_output) {
  write_input(SF_FORMAT_PCM_16);
  CHECK(refused(
      shell("printf '#!/bin/sh\\ncat in.wav; echo Oops >&2; exit 1' >ffmpeg; chmod +x ffmpeg; seq 99 >in;"
            "PATH=$HOME:$PATH " COPY "in a.wav"),
      1, "ffmpeg failed to decode in (Oops)"));
  CHECK(!strcmp(shell("ls -A").out, "ffmpeg\nin\nin.wav\n"));
}
