// After a stretch, a shift or a change of level, a tag is either true or gone with a warning.
#include "check.h"
#include "chunk_files.h"
#include "program.h"
#include "tags/follow.h"

#include <string.h>

enum { RATE = 48000 };

static const OgChange SLOWER = {1.25}, UP_A_TONE = {1, .semitones = 2};

TEST(each_kind_of_text_is_corrected_or_lost) {
  const struct {
    const char *key, *text;
    OgChange    change;
    const char* result;
  } CASES[] = {{"BPM", "120", SLOWER, "96"},
               {"TEMPO", "97,5", {0.9}, "108.33"},
               {"BPM", "fast", SLOWER, NULL},
               {"BPM", "fast", UP_A_TONE, "fast"},
               {"BPM", "120", {1, .loses_timing = true}, NULL},
               {"BPM", "120", {1, .shift_seconds = 3}, "120"},
               {"LOOPSTART", "100", {1, .shift_seconds = 3}, NULL},
               {"LOOPSTART", "22052", SLOWER, "27565"},
               {"LOOP_END", "1:00.4", SLOWER, "00:01:15.500"},
               {"LOOPSTART", "100", {1, .rate_hz = 2 * RATE}, "200"},
               {"LENGTH", "100", {1, .rate_hz = 2 * RATE}, "100"},
               {"LENGTH", "2000", SLOWER, "2500"},
               {"CHAPTER002", "00:50:00.000", SLOWER, "01:02:30.000"},
               {"CHAPTER002NAME", "10", SLOWER, "10"},
               {"CUESHEET", "x", SLOWER, NULL},
               {"CUESHEET", "x", UP_A_TONE, "x"},
               {"LYRICS", "[00:12.50] La", SLOWER, NULL},
               {"LYRICS", "[Chorus] La", SLOWER, "[Chorus] La"},
               {"INITIALKEY", "Am", UP_A_TONE, "Bm"},
               {"KEY", "E♭ major", {1, .semitones = -4}, "B major"},
               {"KEY", "bbm", {1, .semitones = 3}, "c#m"},
               {"KEY", "C", {1, .semitones = 1}, "Db"},
               {"KEY", "8A", UP_A_TONE, "10A"},
               {"KEY", "12d", {1, .semitones = -1}, "5d"},
               {"KEY", "odd", UP_A_TONE, NULL},
               {"KEY", "A#", {1, .semitones = -12}, "A#"},
               {"KEY", "Am", {1, .semitones = -0.32}, "Am"},
               {"KEY", "Am", {1, .semitones = 0.5}, NULL},
               {"KEY", "Am", {1, .semitones = NAN}, NULL},
               {"ROOTNOTE", "60", UP_A_TONE, "62"},
               {"REPLAYGAIN_TRACK_GAIN", "-3 dB", {1}, NULL},
               {"R128_ALBUM_GAIN", "-512", {1}, NULL},
               {"COMMENT:ITUNNORM", "0", {1}, NULL},
               {"TITLE", "120", SLOWER, "120"}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s=%s", CASES[i].key, CASES[i].text);
    OgTags tags = {0};
    og_offer_text(&tags, CASES[i].key, CASES[i].text);
    tags = og_follow(&tags, og_move_of(CASES[i].change, RATE));
    CHECK(CASES[i].result ? tags.first && !strcmp(tags.first->text, CASES[i].result) && !tags.lost
                          : !tags.first && tags.lost);
  }
}

TEST(a_loop_ends_where_its_sound_does) {
  OgTags tags = {0};
  og_offer_text(&tags, "LOOPSTART", "1");
  og_offer_text(&tags, "LOOPLENGTH", "3");
  tags = og_follow(&tags, og_move_of((OgChange){1.5}, RATE));
  CHECK(!strcmp(tags.first->text, "2") && !strcmp(tags.last->text, "4"));
}

TEST(texts_follow_in_every_format) {
  static const char* const KINDS[] = {"flac", "ogg", "opus", "mp3", "aiff", "m4a", "mka", "caf"};
  REQUIRE(succeeded(
      shell("for kind in flac ogg opus mp3 aiff m4a mka caf; do case $kind in mp3 | aiff) bpm=TBPM key=TKEY "
            ";; *) bpm=BPM key=INITIALKEY ;; esac;"
            "set -- $@ -write_id3v2 1 -movflags use_metadata_tags -metadata $bpm=120 -metadata $key=Am "
            "-metadata REPLAYGAIN_TRACK_GAIN=-3 in.$kind; done; ffmpeg -v error -f lavfi -i "
            "sine=d=0.1:r=48000 $@")));
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    check_context("%s", KINDS[i]);
    const Run run = shell("offgrid stretch --tempo 120:96 --semitones 2 in.%s a --format %s && "
                          "ffprobe -v error -of flat -show_entries format_tags:stream_tags a",
                          KINDS[i], i < 5 ? KINDS[i] : "flac");
    CHECK(refused(run, 0, "a is without the input's loudness tags\n"));
    CHECK(strstr(run.out, "BPM=\"96\"") && strstr(run.out, "KEY=\"Bm\"") && !strstr(run.out, "GAIN"));
  }
}

static void write_input(const char* name, int container) {
  write_sound(name, add_sine(sound_new(RATE, 1, 0.1), 440, 0.1, 0), container | SF_FORMAT_PCM_16);
}

// All ones if there is no such field.
static uint64_t field(const char* name, const char* id, size_t offset, unsigned size) {
  const OgBytes body = read_chunk(name, id);
  if (offset + size > body.size) return UINT64_MAX;
  return og_get_number(body.data + offset, size, strstr(name, "aiff") ? OG_BIG_ENDIAN : OG_LITTLE_ENDIAN);
}

TEST(the_root_notes_of_a_wav_follow_a_shift) {
  write_input("in.wav", SF_FORMAT_WAV);
  append_chunk("in.wav", "smpl", (uint8_t[36]){[12] = 45, [19] = 0x80}, 36);
  append_chunk("in.wav", "inst", (uint8_t[7]){45, (uint8_t)-50, 0, 0, 127, 1, 127}, 7);
  append_chunk("in.wav", "acid", (uint8_t[24]){3, [4] = 57}, 24);
  REQUIRE(succeeded(shell(
      "offgrid pitch --semitones 175ct in.wav a.wav && offgrid pitch --semitones 3 --mix 0 in.wav b.wav")));
  CHECK(field("a.wav", "smpl", 12, 4) == 47 && field("a.wav", "smpl", 16, 4) == 0x40000000);
  CHECK(field("a.wav", "inst", 0, 1) == 47 && field("a.wav", "inst", 1, 1) == (uint8_t)-25);
  CHECK(field("a.wav", "acid", 4, 2) == 59 && field("b.wav", "smpl", 12, 4) == 45);
  CHECK(refused(shell("offgrid pitch --shift_hz 30 in.wav a.wav"), 0,
                "input's sampler settings, tempo and key\n"));
  CHECK(refused(shell("offgrid pitch --semitones 7 --mix 0.5 in.wav a.wav"), 0, "sampler settings"));
  CHECK(!read_chunk("a.wav", "smpl").size);
}

TEST(those_of_an_aiff_follow_too_and_reach_a_wav) {
  write_input("in.aiff", SF_FORMAT_AIFF);
  append_chunk("in.aiff", "INST", (uint8_t[20]){60, 0, 0, 127, 1, 127}, 20);
  append_chunk("in.aiff", "basc", (uint8_t[84]){[3] = 1, [9] = 48, [17] = 1}, 84);
  REQUIRE(succeeded(shell("offgrid stretch --time 2 --semitones -5 in.aiff a.aiff")));
  CHECK(field("a.aiff", "INST", 0, 1) == 55 && field("a.aiff", "basc", 8, 2) == 43);
  CHECK(refused(shell("offgrid pitch --semitones 1 in.aiff a.wav"), 0, "input's tempo and key\n"));
  CHECK(field("a.wav", "smpl", 12, 4) == 61);
}

TEST(times_in_broadcast_chunks_follow_or_are_lost) {
  static const char IXML[] = "<BWFXML><SYNC_POINT_LIST>7</SYNC_POINT_LIST><TAKE>3</TAKE></BWFXML>",
                    XMP[]  = "xmpDM:tempo='90'";
  write_input("in.wav", SF_FORMAT_WAV);
  append_chunk("in.wav", "cart", (uint8_t[2048]){[684] = 'I', 'N', 'T', 'e', 100}, 2048);
  append_chunk("in.wav", "iXML", IXML, sizeof IXML - 1);
  append_chunk("in.wav", "_PMX", XMP, sizeof XMP - 1);
  CHECK(refused(shell("offgrid stretch --time 2 in.wav a.wav && grep -Eq '<BWFXML> +<TAKE>3' a.wav"), 0,
                "input's sync points, XMP\n"));
  CHECK(field("a.wav", "cart", 688, 4) == 200);
  CHECK(succeeded(
      shell("offgrid pitch --semitones 1 in.wav a.wav && grep -q 'LIST>7' a.wav && grep -q xmpDM a.wav")));
  CHECK(strstr(shell("offgrid stretch --speed 0.5 in.wav a.wav").err,
               "input's cart chunk, sync points, XMP\n"));
}

TEST(a_time_stamp_follows_a_shift_and_a_new_rate) {
  uint8_t body[602] = {0};
  OgTags  tags      = {0};
  og_put_number(body + 338, 8, OG_LITTLE_ENDIAN, 3600 * RATE);
  og_add_tag(&tags, (OgTag){OG_TAG_CHUNK, "bext", "", {body, sizeof body}});
  tags = og_follow(&tags, og_move_of((OgChange){1, .shift_seconds = 10, .rate_hz = 44100}, RATE));
  CHECK(og_get_number(tags.first->bytes.data + 338, 8, OG_LITTLE_ENDIAN) == 3590 * 44100 && !tags.lost);
}

TEST(id3_frames_that_are_not_text_stay_while_they_are_true) {
  static const char ID3[] = "ID3\3\0\0\0\0\0\x3f"
                            "POPM\0\0\0\x08\0\0fan\0\xff\0\0\0"
                            "PRIV\0\0\0\x0a\0\0TRAKTOR4\0x"
                            "RVA2\0\0\0\x0f\0\0track\0\1\2\0\x20\0\0\0\0\0";
  write_input("in.wav", SF_FORMAT_WAV);
  append_chunk("in.wav", "id3 ", ID3, sizeof ID3);
  CHECK(refused(shell("offgrid eq in.wav a.mp3 && grep -q TRAKTOR4 a.mp3 && ! grep -q RVA2 a.mp3"), 0,
                "input's loudness tags\n"));
  CHECK(refused(
      shell("offgrid pitch --semitones 1 a.mp3 b.mp3 && grep -q POPM b.mp3 && ! grep -q TRAKTOR4 b.mp3"), 0,
      "input's ID3 frame PRIV\n"));
  CHECK(refused(shell(COPY "b.mp3 a.flac"), 0, "input's ID3 frame POPM\n"));
}
