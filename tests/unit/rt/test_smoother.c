#include "check.h"
#include "rt/smoother.h"
#include "signals.h"

static const double SECONDS = 0.02;

TEST(a_move_takes_the_same_time_at_every_rate_never_overshoots_and_lands_exactly) {
  static const double RATES_HZ[] = {8000, 44100, 384000};
  for (size_t r = 0; r < OG_COUNT(RATES_HZ); ++r) {
    const Sound sound    = sound_new(RATES_HZ[r], 1, 3 * SECONDS);
    float*      values   = sound.samples[0];
    OgSmoother  smoother = og_smoother(SECONDS, sound.rate_hz, -1);
    CHECK(og_smoother_resting(&smoother));
    smoother.target = 1;
    CHECK(!og_smoother_resting(&smoother));
    og_smoother_fill(&smoother, values, sound.frames);
    for (uint32_t i = 1; i < sound.frames; ++i) CHECK(values[i] >= values[i - 1] && values[i] <= 1);
    CHECK_NEAR((values[og_frames(SECONDS, sound.rate_hz)] + 1) / 2, 0.99, 0.002);
    CHECK(values[sound.frames - 1] == 1 && og_smoother_resting(&smoother));
  }
}

TEST(the_values_do_not_depend_on_how_they_are_fetched) {
  enum { FRAMES = 4000 };
  float      whole[FRAMES], pieces[FRAMES];
  OgSmoother one = og_smoother(SECONDS, 48000, 0.3f);
  one.target     = 0.9f;
  OgSmoother two = one;
  og_smoother_fill(&one, whole, FRAMES);
  for (uint32_t at = 0, frames = 0; at < FRAMES; at += frames) {
    frames = og_min_u32(random_below(50), FRAMES - at);
    og_smoother_fill(&two, pieces + at, frames);
  }
  for (int i = 0; i < FRAMES; ++i) CHECK(whole[i] == pieces[i]);
}

TEST(a_target_that_jumps_about_makes_no_click) {
  const Sound sound    = sound_new(48000, 1, 1);
  OgSmoother  smoother = og_smoother(SECONDS, sound.rate_hz, 0);
  for (uint32_t at = 0; at < sound.frames; at += 480) {
    smoother.target = (float)random_below(2);
    og_smoother_fill(&smoother, sound.samples[0] + at, 480);
  }
  CHECK_ABOVE(mean_power(sound.samples[0], sound.frames), 0.1);
  CHECK_BELOW(click_db(sound.samples[0], sound.frames, sound.rate_hz), -100);
}

TEST(a_jump_ends_a_move_at_once) {
  float      value    = 0;
  OgSmoother smoother = og_smoother(SECONDS, 48000, 0);
  smoother.target     = 1;
  og_smoother_fill(&smoother, &value, 1);
  og_smoother_jump(&smoother, 0.25f);
  CHECK(og_smoother_resting(&smoother));
  og_smoother_fill(&smoother, &value, 1);
  CHECK(value == 0.25f);
}
