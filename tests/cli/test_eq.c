#include "check.h"
#include "program.h"

#include <string.h>

static void write_inputs(void) {
  write_sound("in.wav", add_noise(sound_new(48000, 2, 0.1), 0.05), FLOAT_WAV);
  CHECK(succeeded(shell("printf 'Preamp: -3 dB\\nFilter 1: ON PK Fc 900 Hz Gain 4,5 dB Q 2\\n' > eq.txt")));
}

// The gain of a tone through the command, in each channel.
static void check_tone(const char* options, double rate_hz, double freq_hz, double left_db, double right_db) {
  check_context("%s at %g Hz", options, freq_hz);
  write_sound("tone.wav", add_sine(sound_new(rate_hz, 2, 0.5), freq_hz, 0.1, 0), FLOAT_WAV);
  REQUIRE(succeeded(shell("offgrid eq %s tone.wav out.wav", options)));
  const Sound out = between(read_sound("out.wav", NULL), 0.2, 0.3);
  for (uint32_t c = 0; c < 2; ++c) {
    const double amplitude = fit_tone(out.samples[c], out.frames, freq_hz, rate_hz).amplitude;
    CHECK_NEAR(20 * log10(amplitude / 0.1), c ? right_db : left_db, 0.02);
  }
}

TEST(an_import_is_changed_by_other_options_and_kept_in_a_preset) {
  write_inputs();
  check_tone("--import eq.txt", 48000, 900, 1.5, 1.5);
  check_tone("--b1_gain 1 --import eq.txt", 48000, 900, -2, -2);

  // At 48 kHz the bilinear transform puts this two octaves above the bell.
  CHECK(succeeded(shell("echo 'Filter: ON PK Fc 12000 Hz Gain 6 dB Q 1' > air.txt")));
  const double high_hz = atan(4) / OG_PI * 48000, a = pow(10, 0.3);
  const double high_db = 10 * log10((225 + 16 * a) / (225 + 16 / a));
  CHECK(shell("offgrid eq --import air.txt --save-preset 'My \"cans\"'").status == 0);
  check_tone("--preset 'My \"cans\"'", 48000, high_hz, high_db, high_db);
  check_tone("--preset 'My \"cans\"'", 96000, high_hz, high_db, high_db);
}

TEST(imports_add_up_and_can_go_to_one_channel) {
  write_inputs();
  CHECK(
      succeeded(shell("echo 'GraphicEQ: 450 -4; 1800 0' > g.txt; printf 'Channel: R\\nPreamp: 1' > r.txt")));
  check_tone("--import eq.txt --import <(cat g.txt)", 44100, 900, -0.5, -0.5);
  check_tone("--import-left eq.txt --import-right g.txt --import r.txt", 44100, 900, 1.5, -1);
  CHECK(refused(shell("offgrid eq --import-left r.txt in.wav out.wav"), 1, "for the other channel"));
}

TEST(includes_are_found_as_windows_writes_them) {
  CHECK(succeeded(
      shell("mkdir -p apo/Sub && cd apo && echo 'Preamp: -1 dB' > 'Caf\xc3\xa9 #1.txt' && "
            "printf 'Preamp: -2 dB\\nChannel: L\\nInclude: ..\\\\caf\xe9 #1.TXT' > Sub/a.txt && "
            "printf '%%s\\r\\n' 'Channel: R' 'Include: C:\\Program Files\\EqualizerAPO\\config\\sub\\A.txt' "
            "'Preamp: -4 dB' > config.txt")));
  check_tone("--import apo/config.txt", 44100, 900, -1, -6);
}

TEST(includes_that_cannot_be_followed_name_their_file_and_line) {
  CHECK(
      succeeded(shell("printf '\\nInclude: b.txt' > a.txt; echo 'Include: ./a.txt' > b.txt; mkfifo pipe; "
                      "echo 'Include: pipe' > p.txt; echo 'Include: none' > n.txt; "
                      "for i in {1..20}; do echo \"Include: $((i + 1))\" > $i; done; echo 'Preamp: 0' > 21; "
                      "yes 'Include: 21' | head -300 > many.txt || true")));
  CHECK(refused(shell("offgrid eq --import a.txt --save-preset x"), 1,
                "b.txt, line 1: './a.txt' is being read"));
  CHECK(refused(shell("offgrid eq --import p.txt --save-preset x"), 1, "not an ordinary file"));
  CHECK(refused(shell("offgrid eq --import n.txt --save-preset x"), 1, "n.txt, line 1: cannot find 'none'"));
  CHECK(refused(shell("offgrid eq --import 1 --save-preset x"), 1,
                "17, line 1: files are included more than 16"));
  CHECK(refused(shell("offgrid eq --import many.txt --save-preset x"), 1, "line 257"));
  CHECK(shell("offgrid eq --import 5 --save-preset x").status == 0);
}

TEST(a_match_gives_the_input_the_tone_of_the_reference) {
  const Sound reference = write_sound("reference.wav", add_noise(sound_new(32000, 2, 2), 0.05), FLOAT_WAV);
  CHECK(succeeded(shell("offgrid eq --b1_on --b1_freq 3k --b1_gain -9 reference.wav dull.wav")));
  CHECK(succeeded(shell("cat dull.wav | offgrid eq --match reference.wav --save-preset m - out.wav")));
  const Sound out = read_sound("out.wav", NULL), level = silence_like(out);
  CHECK_ABOVE(sound_residual_db(read_sound("dull.wav", NULL), reference), -12);
  CHECK_BELOW(sound_residual_db(add_sound(level, out, pow(10, gain_db(reference, out) / 20)), reference),
              -32);
  CHECK(succeeded(shell("offgrid eq --preset m dull.wav again.wav")) &&
        same_sound(read_sound("again.wav", NULL), out));

  write_sound("silence.wav", sound_new(32000, 1, 0.1), FLOAT_WAV);
  CHECK(refused(shell("offgrid eq --match silence.wav dull.wav out.wav"), 1, "silence.wav is silent"));
}

TEST(a_failed_import_names_its_cause_and_writes_nothing) {
  write_inputs();
  CHECK(refused(shell("offgrid eq --import none.txt in.wav out.wav"), 1, "cannot read none.txt"));
  CHECK(refused(shell("offgrid eq --import . in.wav out.wav"), 1, "cannot read ."));
  CHECK(refused(shell("offgrid eq --import in.wav in.wav out.wav"), 1, "cannot import in.wav"));
  CHECK(refused(
      shell("echo 'Filter: ON AP Fc 90 Hz Q 1' >> eq.txt; offgrid eq --import eq.txt --save-preset x"), 1,
      "eq.txt, line 3"));
  write_sound("mono.wav", sound_new(48000, 1, 0.01), FLOAT_WAV);
  CHECK(refused(shell("printf 'Channel: R\\nFilter: ON HP Fc 90 Hz' > eq.txt; offgrid eq --import eq.txt "
                      "mono.wav out.wav"),
                1, "not stereo"));
  CHECK(succeeded(shell("test ! -e out.wav -a ! -e .lv2")));
}

TEST(a_band_too_narrow_for_the_resolution_is_reported) {
  write_inputs();
  CHECK(succeeded(shell("echo 'Filter: ON PK Fc 45 Hz Gain -9 dB Q 6' > room.txt")));
  CHECK(refused(shell("offgrid eq --import room.txt in.wav out.wav"), 0, "'--resolution high'"));
  CHECK(succeeded(shell("offgrid eq --import room.txt --resolution high in.wav out.wav")));
  CHECK(strstr(shell("offgrid eq --import room.txt --save-preset room").err, "higher --resolution"));
  CHECK(succeeded(shell("echo 'Filter: ON PK Fc 30 Hz Gain 12 dB Q 15' > mode.txt")));
  CHECK(refused(shell("offgrid eq --import mode.txt in.wav out.wav"), 0,
                "'--phase minimum --resolution highest'"));
  CHECK(succeeded(shell("offgrid eq --b1_on --b1_type lowcut --b1_freq 300 --b1_slope 6000 in.wav out.wav")));
}
