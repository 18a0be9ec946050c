// A seamless loop stays so.
#include "check.h"
#include "chunk_files.h"
#include "program.h"

enum { RATE = 24000 };

static const double PARTIALS_HZ[] = {110, 165, 275, 440, 555};

// Each partial fits a whole number of times in a fifth of a second.
static void write_chord(const char* name, double seconds, int container) {
  const Sound chord = sound_new(RATE, 2, seconds);
  for (size_t i = 0; i < OG_COUNT(PARTIALS_HZ); ++i)
    add_sine(chord, PARTIALS_HZ[i], 0.1, random_between(0, 1));
  for (uint32_t i = 0; i < chord.frames; ++i) chord.samples[1][i] *= -0.5f;
  write_sound(name, chord, container | SF_FORMAT_PCM_24);
}

TEST(played_round_and_round_it_has_no_click_and_no_partial_dips) {
  static const struct {
    const char* words;
    double      seconds, ratio, semitones;
  } CASES[] = {{"stretch --tempo 128:120", 1, 128 / 120.0},
               {"stretch --time 0.61 --semitones 3", 2, 0.61, 3},
               {"stretch --time 5.03", 0.2, 5.03},
               {"pitch --semitones -2", 1.2, 1, -2}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].words);
    write_chord("in.wav", CASES[i].seconds, SF_FORMAT_WAV);
    REQUIRE(succeeded(
        shell("cat in.wav | offgrid %s --loop - a.wav && sox a.wav a.wav twice.wav", CASES[i].words)));
    const Sound twice = read_sound("twice.wav", NULL);
    REQUIRE(twice.frames == 2 * lround(CASES[i].seconds * RATE * CASES[i].ratio));
    CHECK_BELOW(click_db(twice.samples[0], twice.frames, RATE), -80);
    double worst_db = 0;
    for (size_t k = 0; k < OG_COUNT(PARTIALS_HZ); ++k) {
      const double hz = PARTIALS_HZ[k] * og_semitones_to_ratio(CASES[i].semitones);
      for (uint32_t at = 0; at + RATE / 5 < twice.frames; at += RATE / 20)
        worst_db = fmax(worst_db,
                        fabs(2 * to_db(fit_tone(twice.samples[0] + at, RATE / 5, hz, RATE).amplitude / 0.1)));
    }
    CHECK_BELOW(worst_db, 1.5);
    for (uint32_t at = 0; at < twice.frames; ++at) twice.samples[1][at] *= -2;
    CHECK_BELOW(residual_db(twice.samples[1], twice.samples[0], twice.frames), -50);
  }
}

TEST(it_starts_where_it_did_however_short_it_is) {
  for (uint32_t frames = 1; frames < RATE; frames *= 23) {
    const Sound in =
        write_sound("in.wav", add_noise(sound_new(RATE, 1, (double)frames / RATE), 0.1), FLOAT_WAV);
    REQUIRE(succeeded(shell("offgrid stretch --time 1 --loop in.wav a.wav")));
    CHECK_BELOW(sound_residual_db(read_sound("a.wav", NULL), in), -100);
  }
}

// Whether it gets the one by default, and the two differ.
static bool is_treated_as(const char* name, bool loop) {
  return succeeded(shell("s='offgrid stretch -q --time 1.1 --format au'; $s %s plain && $s --loop %s loop && "
                         "$s --no-loop %s once && "
                         "! cmp -s loop once && cmp plain %s",
                         name, name, name, loop ? "loop" : "once"));
}

static void write_sampler_loop(uint32_t first, uint32_t last) {
  uint8_t body[60] = {[12] = 60, [28] = 1};
  og_put_number(body + 44, 4, OG_LITTLE_ENDIAN, first);
  og_put_number(body + 48, 4, OG_LITTLE_ENDIAN, last);
  write_chord("in.wav", 0.2, SF_FORMAT_WAV);
  append_chunk("in.wav", "smpl", body, sizeof body);
}

TEST(a_file_that_marks_itself_as_one_whole_loop_needs_no_option) {
  enum { FRAMES = RATE / 5 };
  write_sampler_loop(0, FRAMES - 1);
  CHECK(is_treated_as("in.wav", true));
  write_sampler_loop(100, FRAMES - 1);
  CHECK(is_treated_as("in.wav", false));
  for (int one_shot = 0; one_shot < 2; ++one_shot) {
    write_chord("in.wav", 0.2, SF_FORMAT_WAV);
    append_chunk("in.wav", "acid", (uint8_t[24]){one_shot, [12] = 1, [22] = 0x96, 0x43}, 24);
    CHECK(is_treated_as("in.wav", !one_shot));
  }
  write_chord("in.aiff", 0.2, SF_FORMAT_AIFF);
  append_chunk("in.aiff", "basc", (uint8_t[84]){[3] = 1, [7] = 1, [13] = 4, [15] = 4}, 84);
  CHECK(is_treated_as("in.aiff", true));
  REQUIRE(succeeded(shell("ffmpeg -v error -i in.aiff -metadata LOOPSTART=0 -metadata LOOPLENGTH=%d in.flac "
                          "-metadata LOOPSTART=0 -metadata LOOPLENGTH=99 part.flac",
                          FRAMES)));
  CHECK(is_treated_as("in.flac", true) && is_treated_as("part.flac", false));
}
