// `offgrid repair`.
#include "check.h"
#include "program.h"
#include "scenes.h"

#include <string.h>

TEST(it_mends_each_channel_and_says_what_it_did_and_what_gain_would_fit) {
  const Sound clean = add_noise(sound_new(16000, 3, 1), 1e-4);
  add_sine(clean, 100, 0.3, 0);
  for (uint32_t i = 0; i < clean.frames; ++i)
    clean.samples[0][i] *= 4 * og_fade((float)og_min_u32(i, clean.frames - i) / 2000);
  const Sound in = copy_of(clean);
  for (uint32_t i = 0; i < in.frames; ++i) in.samples[0][i] = og_clamp(in.samples[0][i], -1, 1);
  in.samples[1][5000] = in.samples[2][9000] = 0.9f;
  write_sound("in.wav", in, FLOAT_WAV);

  const Run run = shell("offgrid repair in.wav out.wav");
  REQUIRE(succeeded(run));
  CHECK(strstr(run.out, "Peaks rebuilt: 16") && strstr(run.out, "Clicks filled: 2\n"));
  // The true peak is at 1.58 dB, and the report rounds up.
  CHECK(strstr(run.out, "+1.6 dBFS, which --gain -1.6 brings") ||
        strstr(run.out, "+1.7 dBFS, which --gain -1.7 brings"));
  CHECK_BELOW(error_db(read_sound("out.wav", NULL), clean, clean), error_db(in, clean, clean) - 20);
}

TEST(an_undamaged_file_comes_through_a_pipe_unchanged_with_the_report_beside_it) {
  const Sound in  = write_sound("in.wav", add_speech(add_noise(sound_new(44100, 2, 1), 1e-3), 0.1),
                                SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  const Run   run = shell("cat in.wav | offgrid repair - - > out.wav");
  CHECK(run.status == 0 && strstr(run.err, "Peaks rebuilt: 0\nClicks filled: 0\n"));
  CHECK(same_sound(read_sound("out.wav", NULL), in));
}
