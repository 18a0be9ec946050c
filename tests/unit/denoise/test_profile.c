// Learning a profile, and keeping it.
#include "denoise/profile.h"
#include "denoising.h"
#include "effect/learned_format.h"

static bool has_profile(OgProcessor* denoiser) {
  og_processor_run(denoiser, NULL, NULL, 0);
  return og_processor_get(denoiser, OG_DENOISE_HAS_PROFILE) == 1;
}

static OgProcessor* idle(Sound like) {
  return DENOISER(like, {OG_DENOISE_LEARN, 0});
}

TEST(each_take_replaces_the_last_and_reads_its_level) {
  const Sound  like     = sound_new(RATE, 2, 1);
  OgProcessor* denoiser = idle(like);
  CHECK(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL) == OG_DENOISE_NO_NOISE_DB);
  for (int level_db = -20; level_db >= -120; level_db -= 50) {
    const Sound noise = add_noise(silence_like(like), og_db_to_gain(level_db));
    CHECK_NEAR(gain_on(teach(denoiser, noise), between(noise, 0, 0.5), 0.1), -20, 0.3);
    CHECK_NEAR(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL), level_db, 0.3);
    CHECK(has_profile(denoiser));
  }
}

TEST(silence_or_a_slip_of_the_button_leaves_the_profile) {
  const Sound  noise = hiss(RATE, 1, 1), loud = add_noise(silence_like(noise), 0.3);
  OgProcessor* denoiser = teach(idle(noise), noise);
  render(denoiser, loud);
  render(teach(denoiser, between(loud, 0, 0.1)), silence_like(noise));
  teach(denoiser, silence_like(noise));
  CHECK_NEAR(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL), -40, 0.3);
}

TEST(forgetting_empties_the_profile_and_what_is_saved) {
  const Sound  noise    = hiss(RATE, 1, 1.03);
  OgProcessor *denoiser = teach(idle(noise), noise), *reloaded = teach(idle(noise), noise);
  og_processor_set(denoiser, OG_DENOISE_FORGET, 1);
  CHECK(!has_profile(denoiser));
  CHECK_NEAR(gain_on(denoiser, noise, 0.1), 0, 1e-6);
  CHECK(!carry_learned(reloaded, denoiser, &og_denoise_effect));
  render(reloaded, noise);
  CHECK(!has_profile(denoiser) && !has_profile(reloaded));
}

TEST(a_reloaded_profile_gives_the_same_export) {
  const Sound  noise = add_hum(hiss(RATE, 2, 1), 50, 0.01), in = add_speech(copy_of(noise), 0.1);
  OgProcessor *denoiser = teach(idle(noise), noise), *reloaded = idle(noise);
  og_processor_reset(denoiser);
  REQUIRE(!carry_learned(reloaded, denoiser, &og_denoise_effect));
  const Sound out = render_aligned(denoiser, in);
  CHECK_BELOW(sound_residual_db(render_aligned(reloaded, in), out), -300);
  CHECK_ABOVE(sound_residual_db(out, in), -25);
}

// The same density of hiss, and the same whine, at any rate.
static Sound room(double rate_hz, uint32_t channels, double seconds) {
  return add_sine(add_noise(sound_new(rate_hz, channels, seconds), 0.01 * sqrt(rate_hz / 48000)), 3141, 0.02,
                  0);
}

TEST(a_profile_serves_any_rate_resolution_and_channel_count) {
  static const double RATES[] = {8000, 44100, 96000, 384000};
  const Sound         noise   = room(48000, 2, 2);
  OgProcessor*        learned = teach(idle(noise), noise);
  for (uint32_t i = 0; i < OG_COUNT(RATES); ++i) {
    check_context("%g Hz", RATES[i]);
    const Sound  in = room(RATES[i], 2 - i % 2, 0.4);
    OgProcessor* denoiser =
        DENOISER(in, {OG_DENOISE_RESOLUTION, (float)((i + 1) % OG_DENOISE_RESOLUTION_COUNT)});
    REQUIRE(!carry_learned(denoiser, learned, &og_denoise_effect));
    CHECK_NEAR(gain_on(denoiser, in, 0.1), -20, 0.5);
    // And it is no louder than it should be: noise 10 dB over it is sound.
    CHECK_ABOVE(gain_on(denoiser, add_noise(silence_like(in), 0.03 * sqrt(RATES[i] / 48000)), 0.1), -4);
  }
}

TEST(a_profile_written_by_its_description_is_understood_and_an_impossible_one_is_refused) {
  enum { CELLS = 1000, COUNT = OG_PROFILE_HEADER + CELLS };
  float values[COUNT] = {8, 1};
  for (int k = OG_PROFILE_HEADER; k < COUNT; ++k) values[k] = 1e-4f / CELLS;
  const Sound  noise    = hiss(RATE, 2, 0.5);
  OgProcessor* denoiser = idle(noise);
  REQUIRE(!offer_learned(denoiser, &og_denoise_effect, values, COUNT));

  static const OgSetting FAULTS[] = {{OG_PROFILE_CELL_HZ, 0},     {OG_PROFILE_CELL_HZ, 1e9f},
                                     {OG_PROFILE_ROWS, 0},        {OG_PROFILE_ROWS, 2},
                                     {OG_PROFILE_FOLLOWED, 0.5f}, {COUNT - 1, -1},
                                     {COUNT - 1, 1e30f}};
  for (size_t i = 0; i < OG_COUNT(FAULTS); ++i) {
    const float was         = values[FAULTS[i].param];
    values[FAULTS[i].param] = FAULTS[i].value;
    CHECK(offer_learned(denoiser, &og_denoise_effect, values, COUNT));
    values[FAULTS[i].param] = was;
  }
  CHECK(offer_learned(denoiser, &og_denoise_effect, values, OG_PROFILE_HEADER));
  CHECK_NEAR(gain_on(denoiser, noise, 0), -20, 0.3);
  CHECK_NEAR(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL), -40, 0.01);
}

TEST(a_profile_of_version_1_opens_whole) {
  enum { CELLS = 1000, COUNT = 2 + CELLS };
  float old[COUNT] = {8, 1};
  for (int k = 0; k < CELLS; ++k) old[2 + k] = 1e-9f * (float)(k + 1);
  const OgLearnedInfo first    = {.version = 1};
  uint8_t*            bytes    = OG_ARRAY(test_arena(), uint8_t, og_learned_encoded_size(COUNT));
  OgProcessor*        denoiser = idle(hiss(RATE, 1, 0.1));
  OgLearned*          learned  = og_processor_learned(denoiser);
  REQUIRE(!og_learned_restore(learned, bytes, og_learned_encode(&first, old, COUNT, bytes)));
  CHECK(has_profile(denoiser));
  const OgLearnedNow now = og_learned_now(learned);
  REQUIRE(now.count == OG_PROFILE_HEADER + CELLS);
  for (int k = 0; k < CELLS; ++k) CHECK(now.values[OG_PROFILE_HEADER + k] == old[2 + k]);
}

TEST(the_loudest_and_the_faintest_sounds_leave_it_finite_and_its_profile_loadable) {
  static const double LEVELS[] = {250, 1e-12, 1e-30};
  for (size_t i = 0; i < OG_COUNT(LEVELS) * OG_COUNT(LEVELS); ++i) {
    const double taught = LEVELS[i % OG_COUNT(LEVELS)], played = LEVELS[i / OG_COUNT(LEVELS)];
    check_context("%g, then %g", taught, played);
    const Sound  noise    = add_hum(add_noise(sound_new(8000, 2, 1), 0.01 * taught), 50, taught);
    OgProcessor* denoiser = teach(DENOISER(noise, {OG_DENOISE_ADAPTIVE, (float)(i % 2)}), noise);
    const Sound  in       = add_speech(add_noise(silence_like(noise), played), played);
    CHECK_BELOW(gain_db(render(denoiser, in), taught > played ? noise : in), 3);
    CHECK(!carry_learned(idle(noise), denoiser, &og_denoise_effect));
  }
}
