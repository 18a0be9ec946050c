// Files whose headers or last bytes are wrong, and whose sound is all there.
#include "check.h"
#include "chunk_files.h"
#include "program.h"

#include <string.h>

static Sound noise(double seconds) {
  return add_noise(sound_new(44100, 2, seconds), 0.1);
}

// As a recorder leaves it that last wrote its header after a tenth of the sound.
static Sound write_stale(int format) {
  const Sound sound = noise(0.5), whole = write_sound("whole", sound, format);
  write_sound("early", sound_part(sound, 0, sound.frames / 10), format);
  shell("{ head -c 4200 early; tail -c +4201 whole; } >in");
  return whole;
}

TEST(sound_past_the_length_in_the_header_is_read_in_every_format) {
  static const int FORMATS[] = {
      SF_FORMAT_WAV | SF_FORMAT_PCM_16,   SF_FORMAT_WAV | SF_FORMAT_PCM_U8,
      SF_FORMAT_WAVEX | SF_FORMAT_PCM_24, SF_FORMAT_WAV | SF_FORMAT_FLOAT | SF_ENDIAN_BIG,
      SF_FORMAT_RF64 | SF_FORMAT_PCM_24,  SF_FORMAT_W64 | SF_FORMAT_PCM_16,
      SF_FORMAT_AIFF | SF_FORMAT_PCM_24,  SF_FORMAT_AIFF | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE,
      SF_FORMAT_CAF | SF_FORMAT_PCM_16,   SF_FORMAT_AU | SF_FORMAT_ULAW};
  for (size_t i = 0; i < OG_COUNT(FORMATS); ++i) {
    check_context("format %x", FORMATS[i]);
    const Sound whole = write_stale(FORMATS[i]);
    CHECK(refused(shell(COPY "in a.wav"), 0, "that its header gives; all of it is read"));
    CHECK(refused(shell("cat in | " COPY "- b.wav"), 0, "all of it is read"));
    CHECK(same_sound(read_sound("a.wav", NULL), whole) && same_sound(read_sound("b.wav", NULL), whole));
  }
}

TEST(so_it_is_when_compressed_or_read_twice_or_looped) {
  write_stale(SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM);
  CHECK(refused(shell(COPY "in a.wav"), 0, "all of it is read") && read_sound("a.wav", NULL).frames >= 22050);
  write_stale(SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  CHECK(refused(shell("cat in | offgrid stretch --duration 1 - a.wav"), 0, "all of it is read"));
  CHECK(refused(shell("cat in | " COPY "--loop - b.wav"), 0, "all of it is read"));
  CHECK(read_sound("a.wav", NULL).frames == 44100 && read_sound("b.wav", NULL).frames == 22050);
}

TEST(tags_after_such_sound_are_not_heard) {
  const Sound whole = write_stale(SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  append_chunk("in", "LIST", "INFOINAM\5\0\0\0Late\0", 18);
  append_chunk("in", "iXML", "<BWFXML/>", 9);
  CHECK(
      refused(shell(COPY "in a.wav && grep -q Late a.wav && grep -q BWFXML a.wav"), 0, "all of it is read"));
  CHECK(same_sound(read_sound("a.wav", NULL), whole));
}

TEST(padding_and_tags_after_a_true_length_are_not_taken_for_sound) {
  static const char* const TAILS[] = {"head -c 5000 /dev/zero", "printf 'stray bytes'",
                                      "printf 'LIST\\377\\377\\0\\0INFO%200s' x"};
  const Sound              whole   = write_sound("whole", noise(0.1), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  for (size_t i = 0; i < OG_COUNT(TAILS); ++i) {
    check_context("%s", TAILS[i]);
    CHECK(succeeded(shell("{ cat whole; %s; } >in && " COPY "in a.wav", TAILS[i])));
    CHECK(same_sound(read_sound("a.wav", NULL), whole));
  }
  CHECK(refused(shell("{ cat whole; printf TAG%%125s x; } >in && " COPY "in a.wav"), 0, "input's ID3 tag\n"));
  CHECK(same_sound(read_sound("a.wav", NULL), whole));
}

TEST(an_mp3_gives_all_the_sound_that_it_has) {
  static const struct {
    const char *making, *warning;
    double      seconds;
  } CASES[] = {
      {"cat bare.mp3; head -c 4000 /dev/zero", "padding or damage after", 1},
      {"cat bare.mp3; seq 9999", "padding or damage after", 1},
      {"cat whole.mp3; head -c 4000 /dev/zero", NULL, 1},
      {"head -c -100 whole.mp3", "is damaged: 0.0", 0.97},
      {"head -c -4000 whole.mp3; head -c 4000 /dev/zero", "is damaged: 0.2", 0.72},
      {"head -c 6000 whole.mp3; head -c 2000 /dev/zero; tail -c +8001 whole.mp3", "is damaged at 0.3 s", 0.8},
      {"cat whole.mp3 whole.mp3 whole.mp3", "all of it is read", 3},
      {"cat whole.mp3 mono.mp3", "changes its rate or channels at 1.0 s", 1}};
  write_sound("in.wav", noise(1), SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  REQUIRE(succeeded(shell("ffmpeg -v error -i in.wav whole.mp3 -write_xing 0 bare.mp3 -ac 1 mono.mp3")));
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].making);
    const Run run = shell("{ %s; } >in.mp3 && " COPY "in.mp3 a.wav", CASES[i].making);
    CHECK(CASES[i].warning ? refused(run, 0, CASES[i].warning) : succeeded(run));
    CHECK_BETWEEN(read_sound("a.wav", NULL).frames / 44100.0, CASES[i].seconds,
                  CASES[i].seconds * 1.05 + 0.06);
  }
}
