// How the denoiser finds noise by itself, and what it leaves alone.
#include "denoising.h"

TEST(it_finds_hiss_rumble_and_hum_within_a_second_and_a_half) {
  const Sound noises[] = {hiss(RATE, 1, 2.5), add_rumble(sound_new(RATE, 2, 2.5), 0.05),
                          add_hum(hiss(RATE, 2, 2.5), 50, 0.1), add_hum(hiss(44100, 1, 2.5), 60, 0.1)};
  for (size_t i = 0; i < OG_COUNT(noises); ++i) {
    check_context("noise %zu", i);
    OgProcessor* denoiser = DENOISER(noises[i], ADAPTIVE);
    CHECK_NEAR(gain_on(denoiser, noises[i], 1.5), -20, 1.5);
    CHECK_NEAR(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL),
               to_db(mean_power(noises[i].samples[0], noises[i].frames)), 2);
    CHECK(og_processor_get(denoiser, OG_DENOISE_HAS_PROFILE) == 0);
  }
}

TEST(it_follows_noise_up_and_down_under_speech) {
  static const double LEVELS_DB[] = {-50, -38, -56};
  const Sound         like        = sound_new(RATE, 1, 3.5);
  OgProcessor*        denoiser    = DENOISER(like, ADAPTIVE);
  for (size_t i = 0; i < OG_COUNT(LEVELS_DB); ++i) {
    render(denoiser, add_speech(add_noise(silence_like(like), og_db_to_gain(LEVELS_DB[i])), 0.1));
    CHECK_NEAR(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL), LEVELS_DB[i], 1.5);
  }
}

TEST(it_spares_held_music_even_from_the_first_frame) {
  const Sound         chord = sound_new(RATE, 1, 6), sung = add_note(silence_like(chord), 147, 0.1, 0.03);
  static const double NOTES_HZ[] = {49.0, 146.8, 246.9, 349.2};
  for (size_t i = 0; i < OG_COUNT(NOTES_HZ); ++i) add_note(chord, NOTES_HZ[i], 0.05, 0);
  const Sound music[] = {chord, sung};
  for (size_t i = 0; i < OG_COUNT(music); ++i) {
    const Sound out = render_aligned(DENOISER(chord, ADAPTIVE), add_noise(copy_of(music[i]), 0.001));
    CHECK_BELOW(error_db(out, music[i], music[i]), -33);
  }
}

TEST(a_whine_is_noise_only_once_it_has_outlasted_any_note) {
  const Sound in  = add_sine(hiss(8000, 1, 18), 1234, 0.1, 0);
  const Sound out = render_aligned(DENOISER(in, ADAPTIVE), in);
  CHECK_NEAR(gain_db(between(out, 14, 15), between(in, 14, 15)), 0, 0.2);
  CHECK_NEAR(gain_db(between(out, 17, 17.8), between(in, 17, 17.8)), -20, 1);
}

TEST(a_keynote_that_is_struck_again_and_again_is_never_noise) {
  const Sound music = add_sine(sound_new(8000, 1, 18), 220, 0.2, 0);
  for (uint32_t i = 0; i < music.frames; ++i) music.samples[0][i] *= expf(-4 * fmodf((float)i / 8000, 0.7f));
  const Sound out = render_aligned(DENOISER(music, ADAPTIVE), add_noise(copy_of(music), 1e-4));
  CHECK_BELOW(error_db(between(out, 17, 17.8), between(music, 17, 17.8), music), -35);
}

TEST(digital_silence_stays_silent_and_does_not_make_it_forget) {
  const Sound  noise    = add_hum(hiss(RATE, 2, 2), 50, 0.02);
  OgProcessor* denoiser = DENOISER(noise, ADAPTIVE);
  render(denoiser, noise);
  const Sound pause = render(denoiser, silence_like(noise));
  CHECK_BELOW(gain_db(between(pause, 0.1, 0.5), noise), -80);
  CHECK_BELOW(gain_db(between(pause, 0.5, 2), noise), -300);
  CHECK_NEAR(gain_on(denoiser, between(noise, 0, 0.5), 0.05), -20, 0.5);
}

TEST(with_a_profile_it_starts_from_there_and_returns_to_it) {
  const Sound  noise = hiss(RATE, 1, 4), louder = add_sound(silence_like(noise), noise, 4);
  OgProcessor* denoiser = teach(DENOISER(noise, ADAPTIVE), between(noise, 0, 1));
  og_processor_reset(denoiser);
  CHECK_NEAR(gain_on(denoiser, between(noise, 1, 1.5), 0), -20, 0.5);
  CHECK_NEAR(gain_on(denoiser, louder, 3), -20, 0.5);
  og_processor_set(denoiser, OG_DENOISE_ADAPTIVE, 0);
  CHECK_ABOVE(gain_on(denoiser, between(louder, 0, 1), 0.3), -3);
  CHECK_NEAR(og_processor_get(denoiser, OG_DENOISE_NOISE_LEVEL), -40, 0.3);
}

TEST(a_reopened_or_reactivated_one_is_clean_from_the_first_frame_and_both_sound_the_same) {
  const Sound  noise = add_hum(hiss(RATE, 2, 4), 50, 0.01), start = between(noise, 0, 0.5);
  OgProcessor *played = DENOISER(noise, ADAPTIVE), *reopened = DENOISER(noise, ADAPTIVE);
  render(played, noise);
  REQUIRE(!carry_learned(reopened, played, &og_denoise_effect));
  og_processor_reset(played);
  const Sound out = render_aligned(reopened, start);
  CHECK_NEAR(gain_db(between(out, 0.02, 0.4), noise), -20, 1);
  CHECK_BELOW(sound_residual_db(render_aligned(played, start), out), -300);

  CHECK(og_processor_get(reopened, OG_DENOISE_HAS_PROFILE) == 0);
  og_processor_set(reopened, OG_DENOISE_ADAPTIVE, 0);
  CHECK_NEAR(gain_on(reopened, between(noise, 0, 1), 0.5), 0, 1e-6);
}

TEST(the_followed_noise_is_saved_again_only_when_it_has_settled_somewhere_new) {
  const Sound      noise = hiss(RATE, 1, 8), fade = copy_of(noise);
  OgProcessor*     denoiser = DENOISER(noise, ADAPTIVE);
  const OgLearned* learned  = og_processor_learned(denoiser);
  render(denoiser, noise);
  for (uint32_t i = 0; i < fade.frames; ++i) fade.samples[0][i] *= (float)og_db_to_gain(-6.0 * i / RATE);
  render(denoiser, fade);
  CHECK(og_learned_changes(learned) == 1);
  render(denoiser, add_sound(silence_like(noise), noise, 4));
  OgProcessor* reopened = DENOISER(noise, ADAPTIVE);
  REQUIRE(!carry_learned(reopened, denoiser, &og_denoise_effect));
  render(reopened, between(noise, 0, 0.01));
  CHECK_NEAR(og_processor_get(reopened, OG_DENOISE_NOISE_LEVEL), -28, 1);
}

TEST(the_followed_noise_never_replaces_a_profile) {
  const Sound  noise    = hiss(RATE, 1, 6);
  OgProcessor* denoiser = teach(DENOISER(noise, ADAPTIVE), between(noise, 0, 1));
  render(denoiser, between(noise, 1, 1.2));
  const uint32_t changes = og_learned_changes(og_processor_learned(denoiser));
  render(denoiser, add_sound(silence_like(noise), noise, 4));
  CHECK(og_learned_changes(og_processor_learned(denoiser)) == changes);
}
