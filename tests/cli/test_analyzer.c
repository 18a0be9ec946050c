#include "check.h"
#include "program.h"

#include <stdlib.h>
#include <string.h>

enum { RATE = 16000 };

// The number after occurrence `index` of a JSON key; NaN if there is none.
static double field(const char* json, const char* key, int index) {
  char quoted[64];
  snprintf(quoted, sizeof quoted, "\"%s\": ", key);
  for (; (json = strstr(json, quoted)); --index) {
    json += strlen(quoted);
    if (index == 0) return strncmp(json, "null", 4) ? strtod(json, NULL) : NAN;
  }
  return NAN;
}

// Standard output, from a run that must succeed.
static const char* analyse(const char* arguments) {
  const Run run = shell("offgrid analyzer %s", arguments);
  CHECK(succeeded(run));
  return run.out;
}

// Column `column`, from 1, of the CSV row that has the most in column `by` among those that meet `condition`.
static double best_row(const char* condition, int by, int column) {
  return strtod(
      shell("awk -F, 'NR > 1 && (%s) && (!n++ || $%d > most) { most = $%d; it = $%d } END { print it }' "
            "out.csv",
            condition, by, by, column)
          .out,
      NULL);
}

static void write_two_tones(void) {
  write_sound("a.wav", add_sine(add_sine(sound_new(RATE, 2, 1), 441.234, 0.5, 0), 1500.5, 0.005, 0),
              FLOAT_WAV);
}

TEST(it_lists_the_peaks_as_a_table_or_json) {
  write_two_tones();
  const char* table = analyse("a.wav");
  CHECK(strstr(table, "441.2340        -6.02  A4      +4.8\n") && strstr(table, "Resolution: 14.88 Hz"));
  CHECK(!strcmp(shell("cat a.wav | offgrid analyze -").out, table));

  const char* json = analyse("--json --tuning 441.234 --tilt 6 a.wav");
  CHECK_NEAR(field(json, "freq_hz", 0), 441.234, 1e-4);
  CHECK_NEAR(field(json, "cents", 0), 0, 1e-3);
  CHECK_NEAR(field(json, "freq_hz", 1), 1500.5, 1e-3);
  CHECK_NEAR(field(json, "level_db", 1), -46.0206, 1e-3);
  CHECK(isnan(field(json, "level_db", 2)));
  CHECK_NEAR(field(analyse("--json --freq_low 1k a.wav"), "freq_hz", 0), 1500.5, 1e-3);
  CHECK(succeeded(shell("offgrid analyzer --json a.wav | python3 -m json.tool")));
}

TEST(the_spectrum_goes_out_on_the_axis_asked_for) {
  write_two_tones();
  analyse("--csv spectrum --axis linear --freq_low 400 --freq_high 502.3 a.wav > out.csv");
  CHECK(!strcmp(shell("head -n 1 out.csv; wc -l < out.csv").out, "freq_hz,mean_db,highest_db\n1025\n"));
  CHECK_NEAR(best_row("1", 2, 1), 441.2, 1e-3);
  CHECK_NEAR(best_row("1", 2, 2), -6.021, 0.002);
}

static void write_two_notes(void) {
  const Sound sound = sound_new(RATE, 1, 2);
  add_sine(sound_part(sound, 0, RATE / 2), 220, 0.5, 0);
  add_sine(sound_part(sound, RATE, RATE), 330, 0.5, 0);
  write_sound("a.wav", sound, FLOAT_WAV);
}

TEST(pitch_goes_out_over_time) {
  write_two_notes();
  analyse("--csv pitch a.wav > out.csv");
  CHECK_NEAR(best_row("$1 < 0.4", 1, 2), 220, 0.01);
  CHECK_NEAR(best_row("$3 == \"A3\"", 1, 1), 0.55, 0.1);
  CHECK(!strcmp(shell("grep ^0.8 out.csv | cut -d, -f2- | uniq").out, ",,,,\n"));
  CHECK_NEAR(best_row("$1 < 1.5", 1, 5), 1.96, 0.01);
}

TEST(a_part_or_a_channel_can_be_chosen) {
  write_two_notes();
  const char* json = analyse("--json --end 0.5 a.wav");
  CHECK_NEAR(field(json, "freq_hz", 0), 220, 1e-4);
  CHECK_NEAR(field(json, "level_db", 0), -6.0206, 1e-3);
  CHECK_NEAR(field(shell("cat a.wav | offgrid analyzer --json --start 1 -").out, "seconds", 0), 1, 1e-9);

  const Sound three = sound_new(RATE, 3, 0.3);
  add_sine((Sound){RATE, 1, three.frames, {three.samples[1]}}, 700, 0.1, 0);
  write_sound("three.wav", three, FLOAT_WAV);
  CHECK_NEAR(field(analyse("--json --channel 2 three.wav"), "level_db", 0), -20, 1e-3);
  CHECK(refused(shell("offgrid analyzer three.wav"), 1, "--channel"));
  CHECK(refused(shell("offgrid analyzer --channel 4 three.wav"), 1, "no channel 4"));
}

TEST(silent_short_and_spoilt_files_get_sensible_answers) {
  write_sound("silent.wav", sound_new(RATE, 1, 0.5), FLOAT_WAV);
  CHECK(strstr(analyse("silent.wav"), "No peaks") && strstr(analyse("--json silent.wav"), "\"pitch\": null"));
  CHECK(!strcmp(analyse("--modulation silent.wav"), "No peaks.\n"));

  write_sound("short.wav", add_sine(sound_new(RATE, 1, 0.1), 1000, 0.5, 0), FLOAT_WAV);
  const Run run = shell("offgrid analyzer --json short.wav");
  CHECK(run.status == 0 && strstr(run.err, "shortened") && field(run.out, "window_ms", 0) == 100);
  CHECK(refused(shell("offgrid analyzer --modulation short.wav"), 1, "too short"));
  CHECK(refused(shell("offgrid analyzer --start 5 short.wav"), 1, "less than 10 ms"));

  const Sound spoilt     = add_sine(sound_new(RATE, 1, 1), 1000, 0.5, 0);
  spoilt.samples[0][900] = 1e30f;
  write_sound("spoilt.wav", spoilt, FLOAT_WAV);
  CHECK_NEAR(field(analyse("--json spoilt.wav"), "level_db", 0), -6.02, 0.01);
}

TEST(options_that_clash_are_refused) {
  write_two_tones();
  static const char* const CASES[][2] = {
      {"--zoom 2", "needs --modulation"},      {"--json --csv pitch", "give one"},
      {"--csv notes", "spectrum or pitch"},    {"--modulation --zoom 0", "--zoom takes"},
      {"--modulation --shear nan", "--shear"}, {"--modulation --csv pitch", "no pitch"},
      {"--start 2 --end 1", "after --start"},  {"--png ./a.wav", "overwrite"},
      {"--png - --json", "give one"},          {"--channel 1 --source side", "not both"},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i][0]);
    CHECK(refused(shell("offgrid analyzer %s a.wav", CASES[i][0]), 2, CASES[i][1]));
  }
}

static void write_tremolo(double pitch_hz, double tremolo_hz) {
  const Sound sound = sound_new(RATE, 1, 5);
  for (int k = 1; k * pitch_hz < 7000; ++k) add_sine(sound, k * pitch_hz, 0.1 / k, random_between(0, 1));
  for (uint32_t k = 0; k < sound.frames; ++k) {
    sound.samples[0][k] *= (float)(1 + 0.6 * sin(2 * OG_PI * tremolo_hz * k / RATE));
  }
  write_sound("a.wav", sound, FLOAT_WAV);
}

TEST(tremolo_and_harmonic_spacing_are_peaks_of_the_modulation_spectrum) {
  const double pitch_hz = random_between(270, 400), tremolo_hz = random_between(3, 7);
  write_tremolo(pitch_hz, tremolo_hz);
  const char* json = analyse("--modulation --json a.wav");
  CHECK_NEAR(field(json, "spacing_hz", 0), pitch_hz, 0.005 * pitch_hz);
  CHECK_NEAR(field(json, "rate_hz", 0), 0, 0.01);
  int first_on_rate_axis = 0;
  while (field(json, "cycles_per_khz", first_on_rate_axis) > 0) ++first_on_rate_axis;
  CHECK_NEAR(field(json, "rate_hz", first_on_rate_axis), tremolo_hz, 0.01);

  analyse("--modulation --zoom 4 --csv spectrum a.wav > out.csv");
  CHECK_NEAR(best_row("1", 1, 1), 8, 1e-9);
  CHECK_NEAR(best_row("$2 == 0 && $1 > 1", 3, 1), tremolo_hz, 0.02);
}

TEST(a_shear_or_a_turn_stands_a_glide_upright) {
  const double slope = -1200; // Hz a second.
  const Sound  sound = sound_new(RATE, 1, 3);
  for (uint32_t k = 0; k < sound.frames; ++k) {
    const double t      = (double)k / RATE;
    sound.samples[0][k] = (float)(0.5 * sin(2 * OG_PI * (6000 + 0.5 * slope * t) * t));
  }
  write_sound("a.wav", sound, FLOAT_WAV);
  const char* json = analyse("--modulation --json a.wav");
  CHECK_NEAR(field(json, "glide_hz_per_second", 0), slope, 6);
  CHECK_NEAR(field(json, "glide_degrees", 0), -31, 0.15); // A line is 1/64 s, and a band 31.2 Hz.

  // Where the ridge crosses 3 cycles a kHz.
  static const struct {
    const char* view;
    double      rate_hz;
  } VIEWS[] = {{"", 3.6}, {"--shear -1200", 0}, {"--shear 600", 5.4}, {"--rotate -31", 0}};
  for (size_t i = 0; i < OG_COUNT(VIEWS); ++i) {
    check_context("%s", VIEWS[i].view);
    CHECK(succeeded(shell("offgrid analyzer --modulation %s --csv spectrum a.wav > out.csv", VIEWS[i].view)));
    CHECK_NEAR(best_row("$2 > 2.97 && $2 < 3.03", 3, 1), VIEWS[i].rate_hz, 0.1);
  }
}

#if WITH_PNG
#include <cairo.h>

// The green of a pixel, counted from the left of the charts; -1 if the picture cannot be read.
static int brightness(const char* name, double x, int y) {
  enum { LEFT = 72 };
  cairo_surface_t* image = cairo_image_surface_create_from_png(scratch(name));
  int              green = -1;
  if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS) {
    const void* row = cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
    green           = (int)(((const uint32_t*)row)[LEFT + (int)x] >> 8U & 0xffU);
  }
  cairo_surface_destroy(image);
  return green;
}

TEST(the_pictures_show_things_where_their_axes_say) {
  write_two_notes();
  // Under a name that is not UTF-8.
  CHECK(succeeded(shell(
      "cp a.wav $'\\xff.wav' && offgrid analyzer --freq_low 110 --freq_high 880 --png a.png $'\\xff.wav'")));
  const double first = 1023 / 3.0, second = 1023 * log2(3) / 3;
  CHECK(brightness("a.png", first, 510) > 200 && brightness("a.png", second, 510) < 40);
  CHECK(brightness("a.png", second, 950) > 200 && brightness("a.png", first, 950) < 40);

  write_tremolo(250, 5);
  CHECK(shell("offgrid analyzer --modulation --shear 2000 --png - a.wav > b.png").status == 0);
  // 4 cycles a kHz, sheared from 0 to 8 Hz.
  CHECK(brightness("b.png", 512 + 8 * 16, 463) > 200 && brightness("b.png", 512, 463) < 40);
  CHECK(refused(shell("offgrid analyzer --png missing/a.png a.wav"), 1, "missing/a.png"));
}
#else
TEST(a_build_without_cairo_says_so) {
  write_two_tones();
  CHECK(refused(shell("offgrid analyzer --png a.png a.wav"), 1, "needs cairo"));
  CHECK(shell("test -e a.png").status == 1);
}
#endif
