// Standard input and output, and the headers that programs write when they cannot know the length.
#include "check.h"
#include "program.h"
#include "sound/reader.h"

#include <stdio.h>
#include <string.h>

// An odd number of bytes, and more than a pipe holds.
static Sound write_input(void) {
  return write_sound("in.wav", add_noise(sound_new(48000, 1, 24001 / 48000.0), 0.1),
                     SF_FORMAT_WAV | SF_FORMAT_PCM_24);
}

TEST(streams_from_other_programs_are_read_whole_from_a_pipe_or_a_file) {
  static const char* const SOURCES[] = {"cat in.wav",
                                        "ffmpeg -v error -i in.wav -c:a pcm_s24le -f wav -",
                                        "ffmpeg -v error -i in.wav -c:a pcm_s24le -rf64 always -f wav -",
                                        "ffmpeg -v error -i in.wav -f flac -",
                                        "ffmpeg -v error -i in.wav -c:a pcm_s24le -f w64 -",
                                        "sox in.wav -t raw - | sox -V1 -t s24 -r 48000 - -t wav -",
                                        "sox in.wav -t raw - | sox -V1 -t s24 -r 48000 - -t au -",
                                        "{ printf 'RIFF\\0\\0\\0\\0'; head -c 40 in.wav | tail -c 32; printf "
                                        "'\\0\\0\\0\\0'; tail -c +45 in.wav; }",
                                        COPY "in.wav -",
                                        COPY "in.wav - --format flac"};
  const Sound              in        = write_input();
  for (size_t i = 0; i < OG_COUNT(SOURCES); ++i) {
    check_context("%s", SOURCES[i]);
    CHECK(succeeded(shell("%s | tee saved | " COPY "- a.wav && " COPY "saved b.wav", SOURCES[i])));
    CHECK(same_sound(read_sound("a.wav", NULL), in) && same_sound(read_sound("b.wav", NULL), in));
  }
  CHECK(!strcmp(shell("ls -A").out, "a.wav\nb.wav\nin.wav\nsaved\n"));
}

TEST(other_programs_read_what_is_piped_to_them) {
  static const char* const LINES[] = {
      COPY "in.wav - | cat >out.wav",
      COPY "in.wav - >out.wav",
      COPY "<(cat in.wav) /dev/stdout | sox -t wav - out.wav",
      "cat in.wav | " COPY "- - | ffmpeg -v error -y -i - -c:a pcm_s24le out.wav",
      "ffmpeg -v error -i in.wav -c:a pcm_s24le -f wav - | " COPY "- - | sox -V1 -t wav - out.wav",
      "mkfifo pipe; cat pipe >out.wav & " COPY "in.wav pipe && wait && test -p pipe"};
  const Sound in = write_input();
  for (size_t i = 0; i < OG_COUNT(LINES); ++i) {
    check_context("%s", LINES[i]);
    CHECK(succeeded(shell("rm -f out.wav; %s", LINES[i])) && same_sound(read_sound("out.wav", NULL), in));
  }
}

TEST(an_endless_stream_flows_through) {
  const Run run = shell("sox -V1 -t s16 -r 8000 /dev/zero -t wav - | " COPY "- - | head -c 100000 | wc -c");
  CHECK(!strcmp(run.out, "100000\n") && !*run.err);
}

static void check_two_passes(const char* source, Sound expected) {
  char command[512], path[32];
  snprintf(command, sizeof command, "cd %s && %s", scratch(""), source);
  FILE* pipe = popen(command, "r");
  REQUIRE(pipe);
  snprintf(path, sizeof path, "/dev/fd/%d", fileno(pipe));
  OgReader*   reader = og_reader_open(path, OG_MANY_PASSES);
  const Sound got    = sound_new(48000, 1, 1);
  CHECK(reader->frames == expected.frames && !pclose(pipe));
  for (int start = 5000; start >= 1000; start -= 4000) {
    const uint32_t rest = expected.frames - start;
    og_reader_seek(reader, start);
    CHECK(og_read(reader, got.samples, got.frames) == rest && og_read(reader, got.samples, 0) == 0);
    CHECK(same_sound(sound_part(got, 0, rest), sound_part(expected, start, rest)));
  }
}

TEST(a_pipe_can_be_read_twice_and_its_length_known) {
  const Sound in = write_input();
  check_two_passes("cat in.wav", in);
  check_two_passes("ffmpeg -v error -i in.wav -c:a pcm_s24le -f wav -", in);
  check_two_passes("ffmpeg -v error -i in.wav -f flac -", in);
  check_two_passes("cat in.mp3", write_sound("in.mp3", in, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III));
}
