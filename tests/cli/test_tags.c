// What a file says about itself comes through, or its loss is told.
#include "check.h"
#include "containers/bytes.h"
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
                          "%%030000d 1) in.flac")));
  CHECK(refused(shell(COPY "in.flac a.aiff"), 0, "a.aiff is without the input's title, album\n"));
  CHECK(refused(shell(COPY "in.flac a.wav"), 0, "input's title\n") && has_tag("a.wav", SF_STR_ALBUM, "A"));
  CHECK(refused(shell(COPY "in.flac a.au"), 0, "input's title, album\n"));
  CHECK(read_sound("a.aiff", NULL).frames == 4410);
}

TEST(flac_and_mp3_keep_every_tag_and_their_cover_art) {
  static const char* const KINDS[] = {"flac", "mp3"};
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    const char* kind = KINDS[i];
    check_context("%s", kind);
    REQUIRE(succeeded(
        shell("ffmpeg -v error -y -f lavfi -i sine=d=0.2 -f lavfi -i color=d=0.04 -map 0 -map 1 -c:v png "
              "-disposition:v attached_pic -metadata composer=Ravel -metadata title=Boléro -f %s in",
              kind)));
    const Run run = shell(COPY "in a.%s && mv a.%s out && " COPY
                               "in - --format %s >piped && cmp out piped && " PROBE "out",
                          kind, kind, kind);
    CHECK(succeeded(run) && strstr(run.out, "composer=Ravel") && strstr(run.out, "title=Boléro") &&
          strstr(run.out, "=png"));
    CHECK_BELOW(sound_residual_db(read_sound("out", NULL), read_sound("in", NULL)), i ? -20 : -300);
    CHECK(refused(shell(COPY "in a.ogg"), 0, "a.ogg is without the input's less common tags, cover art\n"));
  }
}

TEST(the_loss_of_a_tag_that_libsndfile_does_not_read_is_told) {
  static const char* const KINDS[] = {"ogg", "opus", "flac", "mp3"};
  for (size_t i = 0; i < OG_COUNT(KINDS); ++i) {
    const char* kind = KINDS[i];
    check_context("%s", kind);
    REQUIRE(
        succeeded(shell("ffmpeg -v error -f lavfi -i sine=d=0.2 -metadata title=A plain.%s -metadata title=A "
                        "-metadata album_artist=B more.%s",
                        kind, kind)));
    CHECK(succeeded(shell(COPY "plain.%s a.ogg", kind)) && has_tag("a.ogg", SF_STR_TITLE, "A"));
    CHECK(refused(shell(COPY "more.%s a.ogg", kind), 0, "a.ogg is without the input's less common tags\n"));
  }
}

TEST(a_description_is_kept_as_the_comment) {
  REQUIRE(
      succeeded(shell("ffmpeg -v error -f lavfi -i sine=d=0.2 -metadata DESCRIPTION=Live in.ogg "
                      "-metadata DESCRIPTION=Dry in.flac && " COPY "in.ogg a.wav && " COPY "in.flac a.mp3")));
  CHECK(has_tag("a.wav", SF_STR_COMMENT, "Live") && has_tag("a.mp3", SF_STR_COMMENT, "Dry"));
}

TEST(chapters_are_kept_unless_they_would_be_wrong) {
  REQUIRE(succeeded(shell(
      "printf ';FFMETADATA1\\n[CHAPTER]\\nTIMEBASE=1/1000\\nSTART=100\\nEND=200\\n' >chapters &&"
      "ffmpeg -v error -f lavfi -i sine=d=0.2 -i chapters in.mp3 -metadata CHAPTER001=00:00:00.100 in.flac"
      " -metadata METADATA_BLOCK_PICTURE=AAAA in.ogg")));
  CHECK(strstr(shell(COPY "in.mp3 a.mp3 && " PROBE "a.mp3").out, "start=100"));
  CHECK(refused(shell("offgrid stretch --time 2 in.mp3 a.mp3"), 0, "chapters"));
  CHECK(refused(shell("offgrid stretch --time 2 in.flac a.flac"), 0, "chapters"));
  CHECK(refused(shell(COPY "in.ogg a.ogg"), 0, "cover art"));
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
    REQUIRE(succeeded(shell("%s && grep -q '<SCENE>12A' a.wav", CASES[i].line)));
    const Marks* got   = read_marks("a.wav");
    const double ratio = CASES[i].ratio;
    CHECK(got->broadcast.time_reference_low == 123456 && !strcmp(got->broadcast.description, "Take 3"));
    CHECK(got->broadcast.loudness_value == 0x7fff); // EBU Tech 3285's "not measured".
    CHECK(got->cues.cue_count == 1 && got->cues.cue_points[0].sample_offset == 778 * ratio);
    CHECK(!strcmp(got->cues.cue_points[0].name, "Verse") &&
          og_get_number(got->list + 34, 4, OG_LITTLE_ENDIAN) == 512 * ratio);
    CHECK(got->instrument.basenote == 57 && got->instrument.loops[0].start == 1000 * ratio &&
          got->instrument.loops[0].end == 9600 * ratio);
    CHECK(og_get_number(got->list + 26, 4, OG_LITTLE_ENDIAN) == 22); // With the list's two bytes of padding.
    CHECK(got->loop.bpm == 120 / ratio);
  }
}

TEST(markers_pass_between_wav_and_aiff_and_what_cannot_is_named) {
  write_marked();
  CHECK(refused(shell("offgrid stretch --time 2 in.wav a.aiff"), 0,
                "input's Broadcast Wave data, sampler settings, tempo, regions or marker names, iXML\n"));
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
