#include "check.h"
#include "program.h"

#include <string.h>

static void write_inputs(void) {
  write_sound("in.wav", add_noise(sound_new(48000, 2, 0.1), 0.05), FLOAT_WAV);
  CHECK(succeeded(shell("printf 'Preamp: -3 dB\\nFilter 1: ON PK Fc 900 Hz Gain 4,5 dB Q 2\\n' > eq.txt")));
}

TEST(an_import_and_its_saved_preset_sound_like_the_same_options) {
  write_inputs();
  CHECK(
      succeeded(shell("offgrid eq --gain -3 --b1_on --b1_freq 900 --b1_gain 4.5 --b1_q 3 in.wav typed.wav")));
  CHECK(succeeded(shell("offgrid eq --b1_q 3 --import eq.txt in.wav imported.wav")));
  CHECK(shell("offgrid eq --import eq.txt --b1_q 3 --save-preset 'My \"cans\"'").status == 0);
  CHECK(succeeded(shell("offgrid eq --preset 'My \"cans\"' in.wav saved.wav")));
  const Sound typed = read_sound("typed.wav", NULL);
  CHECK(typed.channels == 2 && !same_sound(typed, read_sound("in.wav", NULL)));
  CHECK(same_sound(read_sound("imported.wav", NULL), typed));
  CHECK(same_sound(read_sound("saved.wav", NULL), typed));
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
  CHECK(refused(shell("offgrid eq --import room.txt in.wav out.wav"), 0, "higher --resolution"));
  CHECK(strstr(shell("offgrid eq --import room.txt --save-preset room").err, "higher --resolution"));
  CHECK(succeeded(shell("offgrid eq --import room.txt --resolution highest in.wav out.wav")));
  CHECK(succeeded(shell("offgrid eq --b1_on --b1_type lowcut --b1_freq 300 --b1_slope 6000 in.wav out.wav")));
}
