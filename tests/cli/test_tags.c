// What a file says about itself comes through, or its loss is told.
#include "check.h"
#include "chunk_files.h"
#include "program.h"

#include <string.h>

#define PROBE \
  "ffprobe -v error -of compact -show_entries format_tags:stream=codec_name:stream_tags:chapter=start "

static SNDFILE* create(const char* name, int format) {
  return sf_open(scratch(name), SFM_WRITE, &(SF_INFO){0, 48000, 1, format | SF_FORMAT_PCM_16});
}

static void finish(SNDFILE* file) {
  const Sound sound = add_noise(sound_new(48000, 1, 0.2), 0.1);
  sf_writef_float(file, sound.samples[0], sound.frames);
  sf_close(file);
}

static void write_titled(const char* title) {
  SNDFILE* file = create("in.wav", SF_FORMAT_WAV);
  sf_set_string(file, SF_STR_TITLE, title);
  sf_set_string(file, SF_STR_COMMENT, "Take 3");
  finish(file);
}

static bool has_tag(const char* name, int kind, const char* text) {
  SNDFILE*   file = sf_open(scratch(name), SFM_READ, &(SF_INFO){0});
  const bool has  = sf_get_string(file, kind) && !strcmp(sf_get_string(file, kind), text);
  sf_close(file);
  return has;
}

TEST(text_survives_a_chain_of_formats_and_pipes) {
  write_titled("Étude \"1\" 日本");
  REQUIRE(succeeded(shell(COPY "in.wav a.flac && " COPY "a.flac a.ogg && " COPY "a.ogg a.mp3 && " COPY
                               "a.mp3 - | " COPY "- a.aiff && " COPY "a.aiff a.wav")));
  CHECK(has_tag("a.wav", SF_STR_TITLE, "Étude \"1\" 日本") && has_tag("a.wav", SF_STR_COMMENT, "Take 3"));
  CHECK(strstr(shell(PROBE "a.mp3").out, "title=Étude \"1\" 日本"));
}

TEST(text_in_a_windows_code_page_becomes_utf8_where_that_is_the_rule) {
  write_titled("Caf\xe9 \x80\x81");
  REQUIRE(succeeded(shell("for kind in flac ogg mp3 wav; do " COPY "in.wav a.$kind || exit; done")));
  CHECK(has_tag("a.flac", SF_STR_TITLE, "Café €?") && has_tag("a.ogg", SF_STR_TITLE, "Café €?"));
  CHECK(has_tag("a.mp3", SF_STR_TITLE, "Café €?") && has_tag("a.wav", SF_STR_TITLE, "Caf\xe9 \x80\x81"));
}

TEST(text_that_a_format_cannot_hold_is_named) {
  REQUIRE(succeeded(shell("ffmpeg -v error -f lavfi -i sine=d=0.1 -metadata album=A -metadata title=$(printf "
                          "%%030000d 1) -metadata mood=Blue in.flac")));
  CHECK(refused(shell(COPY "in.flac a.caf"), 0, "a.caf is without the input's mood, title\n"));
  CHECK(has_tag("a.caf", SF_STR_ALBUM, "A"));
  CHECK(refused(shell(COPY "in.flac a.au"), 0, "input's album, mood, title\n"));
  CHECK(refused(shell(COPY "in.flac - --format ogg | cat >a.ogg"), 0, "input's mood, title\n"));
  CHECK(succeeded(shell(COPY "in.flac a.wav && " COPY "a.wav a.aiff && " COPY "a.aiff a.flac")));
  CHECK(has_tag("a.wav", SF_STR_ALBUM, "A") && strstr(shell(PROBE "a.flac").out, "0001"));
}

TEST(every_text_and_the_cover_art_pass_through_every_format_that_has_tags) {
  static const char* const KINDS[] = {"mp3", "flac", "ogg", "wav", "opus", "aiff", "rf64"};
  REQUIRE(
      succeeded(shell("ffmpeg -v error -f lavfi -i sine=d=0.2:r=48000 -f lavfi -i "
                      "rgbtestsrc=d=0.04,noise=alls=9 -map 0 -map 1 "
                      "-c:v png -disposition:v attached_pic -metadata composer=Ravel -metadata title=Boléro "
                      "-metadata album_artist=Us last.m4a -map 1 -c:v png cover.png")));
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    check_context("%s", KINDS[i]);
    const Run run = shell(COPY "last.* next --format %s && rm last.* && mv next last.%s && " COPY
                               "last.* seen.mp3 && " PROBE "seen.mp3",
                          KINDS[i], KINDS[i]);
    CHECK(succeeded(run) && strstr(run.out, "=Ravel") && strstr(run.out, "=Boléro") &&
          strstr(run.out, "=Us") && strstr(run.out, "=png"));
  }
  CHECK(succeeded(shell(COPY "last.* - | " COPY "- - --format flac >a.flac && "
                             "ffmpeg -v error -i a.flac -c copy out.png && cmp cover.png out.png")));
  CHECK(read_sound("a.flac", NULL).frames >= 9600);
}

TEST(standard_output_gets_the_same_file_as_a_name_does) {
  write_titled("Odd");
  CHECK(succeeded(shell("for kind in wav flac mp3 aiff; do " COPY "in.wav a.$kind && " COPY
                        "in.wav - --format $kind >b && cmp a.$kind b || exit; done")));
}

TEST(every_item_of_an_info_list_is_kept) {
  static const char LIST[] = "INFOIENG\4\0\0\0Ann\0ISBJ\5\0\0\0Rain\0\0IXYZ\2\0\0\0?\0";
  write_titled("A");
  append_chunk("in.wav", "LIST", LIST, sizeof LIST - 1);
  REQUIRE(succeeded(shell(COPY "in.wav a.wav && " COPY "in.wav a.flac")));
  const char *wav = shell(PROBE "a.wav").out, *flac = shell(PROBE "a.flac").out;
  CHECK(strstr(wav, "IENG=Ann") && strstr(wav, "ISBJ=Rain") && strstr(wav, "IXYZ=?") &&
        strstr(wav, "title=A"));
  CHECK(strstr(flac, "ENGINEER=Ann") && strstr(flac, "SUBJECT=Rain") && strstr(flac, "IXYZ=?"));
  append_chunk("in.wav", "strc", LIST, 8);
  CHECK(refused(shell(COPY "in.wav a.wav"), 0, "input's 'strc' chunk\n"));
}

TEST(adm_of_any_size_is_kept_until_its_times_are_wrong) {
  enum { SIZE = 2000001 };
  static const char XML[] = "<audioObject/><loudnessMetadata a='1'><x>-23</x></loudnessMetadata><kept/>";
  char*             axml  = memset(OG_ARRAY(test_arena(), char, SIZE), '\n', SIZE);
  write_titled("A");
  append_chunk("in.wav", "chna", "\1\0\1\0\1\0ATU_00000001", 18);
  append_chunk("in.wav", "axml", memcpy(axml, XML, sizeof XML - 1), SIZE);
  CHECK(refused(shell("offgrid eq in.wav a.rf64"), 0, "input's loudness tags\n"));
  CHECK(succeeded(shell(COPY "a.rf64 - | " COPY "- a.wav && grep -q ATU_00000001 a.wav && "
                             "grep -Eq '<audioObject/> {53}<kept/>' a.wav")));
  CHECK(read_chunk("a.wav", "axml").size == SIZE && read_sound("a.wav", NULL).frames == 9600);
  CHECK(refused(shell("offgrid stretch --time 2 a.wav b.wav"), 0, "input's ADM\n") &&
        !read_chunk("b.wav", "chna").size);
}

TEST(a_description_is_kept_as_the_comment) {
  REQUIRE(
      succeeded(shell("ffmpeg -v error -f lavfi -i sine=d=0.2 -metadata DESCRIPTION=Live in.ogg "
                      "-metadata DESCRIPTION=Dry in.flac && " COPY "in.ogg a.wav && " COPY "in.flac a.mp3")));
  CHECK(has_tag("a.wav", SF_STR_COMMENT, "Live") && has_tag("a.mp3", SF_STR_COMMENT, "Dry"));
}

TEST(chapters_follow_a_stretch_or_their_loss_is_told) {
  REQUIRE(succeeded(
      shell("printf ';FFMETADATA1\\n[CHAPTER]\\nTIMEBASE=1/1000\\nSTART=100\\nEND=200\\n' >chapters &&"
            "ffmpeg -v error -f lavfi -i sine=d=0.2 -i chapters in.mp3 in.mka -metadata "
            "CHAPTER001=00:00:00.100 in.flac")));
  CHECK(strstr(shell("offgrid stretch --time 1.5 in.mp3 a.mp3 && " PROBE "a.mp3").out, "start=150"));
  CHECK(strstr(shell("offgrid stretch --time 1.5 in.flac a.ogg && " PROBE "a.ogg").out, "start=150"));
  CHECK(refused(shell(COPY "in.mp3 a.flac"), 0, "input's chapters\n"));
  CHECK(refused(shell(COPY "in.mka a.flac"), 0, "input's chapters\n"));
}

TEST(a_cue_sheet_stays_in_a_flac_until_its_times_are_wrong) {
  // With the track that ends every sheet, and no other.
  write_titled("A");
  REQUIRE(succeeded(
      shell(COPY "in.wav a.flac && { head -c 42 a.flac; printf '\\5\\0\\1\\260SHEET'; head -c 390 /dev/zero;"
                 "printf '\\1'; head -c 8 /dev/zero; printf '\\377'; head -c 27 /dev/zero; tail -c +43 "
                 "a.flac; } >in.flac")));
  CHECK(succeeded(shell("offgrid eq in.flac a.flac && grep -q SHEET a.flac")));
  CHECK(
      refused(shell("offgrid stretch --time 2 in.flac a.flac && ! grep -q SHEET a.flac"), 0, "cue sheet\n"));
}

// A region of 512 frames with a name; a loop of four beats at 120 a minute; a field recorder's notes.
static struct {
  char     id[5];
  unsigned size;
  char     bytes[64];
} chunks[] = {{"LIST", 50, "adtllabl\x0a\0\0\0\1\0\0\0Verse\0ltxt\x14\0\0\0\1\0\0\0\0\2\0\0rgn "},
              {"acid", 24, "\2\0\0\0\x39\0\0\x80\0\0\0\0\4\0\0\0\4\0\4\0\0\0\xf0\x42"},
              {"iXML", 35, "<BWFXML><SCENE>12A</SCENE></BWFXML>"}};

static void write_marked(void) {
  static SF_CUES    cues      = {1, {{.indx = 1, .position = 778, .sample_offset = 778}}};
  SF_BROADCAST_INFO broadcast = {
      .description = "Take 3", .time_reference_low = 123456, .loudness_value = -2300};
  SF_INSTRUMENT instrument = {.basenote = 57, .loop_count = 1, .loops = {{SF_LOOP_FORWARD, 1000, 9600}}};
  SNDFILE*      file       = create("in.wav", SF_FORMAT_WAV);
  sf_command(file, SFC_SET_BROADCAST_INFO, &broadcast, sizeof broadcast);
  sf_command(file, SFC_SET_CUE, &cues, sizeof cues);
  sf_command(file, SFC_SET_INSTRUMENT, &instrument, sizeof instrument);
  for (size_t i = 0; i < OG_COUNT(chunks); ++i) {
    SF_CHUNK_INFO chunk = {.id_size = 4, .datalen = chunks[i].size, .data = chunks[i].bytes};
    memcpy(chunk.id, chunks[i].id, sizeof chunks[i].id);
    sf_set_chunk(file, &chunk);
  }
  finish(file);
}

typedef struct {
  SF_BROADCAST_INFO broadcast;
  SF_CUES           cues;
  SF_INSTRUMENT     instrument;
  SF_LOOP_INFO      loop;
  uint8_t           list[64];
} Marks;

static const Marks* read_marks(const char* name) {
  Marks*   marks = OG_NEW(test_arena(), Marks);
  SNDFILE* file  = sf_open(scratch(name), SFM_READ, &(SF_INFO){0});
  sf_command(file, SFC_GET_BROADCAST_INFO, &marks->broadcast, sizeof marks->broadcast);
  sf_command(file, SFC_GET_CUE, &marks->cues, sizeof marks->cues);
  sf_command(file, SFC_GET_INSTRUMENT, &marks->instrument, sizeof marks->instrument);
  sf_command(file, SFC_GET_LOOP_INFO, &marks->loop, sizeof marks->loop);
  SF_CHUNK_INFO list = {"LIST", 4, sizeof marks->list, marks->list};
  sf_get_chunk_data(sf_get_chunk_iterator(file, &list), &list);
  sf_close(file);
  return marks;
}

TEST(a_wav_keeps_its_time_stamp_and_its_markers_loops_and_tempo_follow_a_stretch) {
  static const struct {
    const char* line;
    double      ratio;
  } CASES[] = {{COPY "in.wav a.wav", 1},
               {"cat in.wav | " COPY "- - | cat >a.wav", 1},
               {"offgrid denoise in.wav a.rf64 && offgrid stretch --time 1.5 a.rf64 a.wav", 1.5},
               {"cat in.wav | offgrid stretch --tempo 120:240 - a.wav", 0.5}};
  write_marked();
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].line);
    REQUIRE(refused(shell("%s && grep -q '<SCENE>12A' a.wav", CASES[i].line), 0, "input's loudness tags\n"));
    const Marks* got   = read_marks("a.wav");
    const double ratio = CASES[i].ratio;
    CHECK(got->broadcast.time_reference_low == 123456 && !strcmp(got->broadcast.description, "Take 3"));
    CHECK(got->broadcast.loudness_value == 0x7fff); // EBU Tech 3285's "not measured".
    CHECK(got->cues.cue_count == 1 && got->cues.cue_points[0].sample_offset == 778 * ratio);
    CHECK(!strcmp(got->cues.cue_points[0].name, "Verse") &&
          og_get_number(got->list + 34, 4, OG_LITTLE_ENDIAN) == 512 * ratio);
    CHECK(got->instrument.basenote == 57 && got->instrument.loops[0].start == 1000 * ratio &&
          got->instrument.loops[0].end == 9600 * ratio);
    CHECK(got->loop.bpm == 120 / ratio);
  }
}

TEST(markers_pass_between_wav_and_aiff_and_what_cannot_is_named) {
  write_marked();
  CHECK(refused(shell("offgrid stretch --time 2 in.wav a.aiff"), 0,
                "Broadcast Wave data, sampler settings, regions or marker names, tempo and key, iXML\n"));
  CHECK(succeeded(shell("offgrid stretch --time 1.5 a.aiff b.aiff")));
  CHECK(!strcmp(read_marks("b.aiff")->cues.cue_points[0].name, "Verse"));
  CHECK(refused(shell(COPY "b.aiff a.wav"), 0, "input's marker names\n"));
  CHECK(read_marks("a.wav")->cues.cue_points[0].sample_offset == 778 * 3);
  CHECK(refused(shell(COPY "in.wav a.flac"), 0, "markers, sampler settings"));
}

TEST(tags_after_the_samples_are_kept_from_a_file_and_missed_from_a_pipe) {
  SNDFILE* file = create("in.wav", SF_FORMAT_WAV);
  sf_writef_float(file, (float[]){0.5f}, 1);
  sf_set_string(file, SF_STR_TITLE, "Late");
  sf_close(file);
  CHECK(succeeded(shell(COPY "in.wav a.wav")) && has_tag("a.wav", SF_STR_TITLE, "Late"));
  CHECK(refused(shell("cat in.wav | " COPY "- a.wav"), 0, "a pipe brings too late"));
}
