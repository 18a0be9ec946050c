// Hum that strays, the whine of motors, and the notes that are like them.
#include "denoising.h"

// Twelve harmonics of a frequency that changes at a steady rate, over faint hiss.
static Sound drifting_hum(double seconds, double start_hz, double hz_a_second) {
  const Sound sound = add_noise(sound_new(RATE, 1, seconds), 2e-4);
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double time = i / RATE, turns = time * (start_hz + 0.5 * hz_a_second * time);
    for (int n = 1; n <= 12; ++n)
      sound.samples[0][i] += (float)(0.01 / n * sin(2 * OG_PI * n * turns + n * n));
  }
  return sound;
}

// How much of the noise is left under a loud note that begins after 2.5 s of it.
static double left_under_a_note_db(Sound noise, bool learn) {
  const Sound  behind = between(noise, 2.5, 5), note = add_note(silence_like(behind), 207, 0.1, 0.01);
  OgProcessor* denoiser = DENOISER(noise, {learn ? OG_DENOISE_LEARN : OG_DENOISE_ADAPTIVE, 1});
  render(denoiser, between(noise, 0, 2.5));
  og_processor_set(denoiser, OG_DENOISE_LEARN, 0);
  const Sound out = render_aligned(denoiser, add_sound(copy_of(note), behind, 1));
  return error_db(between(out, 0, 2.4), between(note, 0, 2.4), behind);
}

TEST(hum_that_is_off_pitch_or_drifts_is_taken_from_under_a_note) {
  static const double CASES[][2] = {{48.2, 0}, {49.4, 0}, {51.5, 0}, {58.9, 0}, {62.2, 0}, {50.3, 0.05}};
  for (size_t i = 0; i < 2 * OG_COUNT(CASES); ++i) {
    check_context("%g Hz, %s", CASES[i / 2][0], i % 2 ? "learned" : "adaptive");
    CHECK_BELOW(left_under_a_note_db(drifting_hum(5, CASES[i / 2][0], CASES[i / 2][1]), i % 2), -12);
  }
}

TEST(a_learned_whine_is_taken_from_beside_a_partial_of_a_note) {
  const Sound noise =
      add_sine(add_sine(add_noise(sound_new(RATE, 2, 5), 2e-4), 437, 0.01, 0), 1013, 0.005, 0);
  CHECK_BELOW(left_under_a_note_db(noise, true), -14);
}

TEST(strayed_hum_is_found_under_a_voice_that_never_pauses) {
  const Sound hum = drifting_hum(6, 48.6, 0), voice = add_note(silence_like(hum), 880, 0.1, 0.03);
  const Sound out = render_aligned(DENOISER(hum, ADAPTIVE), add_sound(copy_of(voice), hum, 1));
  CHECK_BELOW(error_db(between(out, 4.5, 5.8), between(voice, 4.5, 5.8), hum), -12);
}

TEST(a_bass_note_near_the_mains_is_spared_if_it_is_in_tune_or_dies_away_or_was_heard_to_begin) {
  const Sound organ = add_note(sound_new(RATE, 1, 5), 58.27, 0.1, 0), late = silence_like(organ);
  const Sound string = add_note(silence_like(organ), 49.3, 0.1, 0);
  for (uint32_t i = 0; i < string.frames; ++i) string.samples[0][i] *= (float)og_db_to_gain(-2.0 * i / RATE);
  add_note(between(late, 1, 5), 49.3, 0.1, 0);
  const Sound notes[] = {organ, string, late};
  for (size_t i = 0; i < OG_COUNT(notes); ++i) {
    check_context("note %zu", i);
    const Sound out = render_aligned(DENOISER(organ, ADAPTIVE), add_noise(copy_of(notes[i]), 1e-4));
    CHECK_BELOW(error_db(out, notes[i], notes[i]), -40);
  }
}

TEST(a_note_that_falls_on_a_harmonic_of_the_hum_is_spared) {
  const Sound hum = drifting_hum(5, 50, 0), note = silence_like(hum);
  add_note(between(note, 2, 5), 350, 0.1, 0);
  const Sound out = render_aligned(DENOISER(hum, ADAPTIVE), add_sound(copy_of(note), hum, 1));
  CHECK_BELOW(error_db(between(out, 3, 4.8), between(note, 3, 4.8), hum), -6);
}

TEST(the_whine_of_a_fan_goes_with_its_rush) {
  const Sound fan = add_sine(add_sine(hiss(RATE, 1, 3), 1290, 0.006, 0), 3170, 0.004, 0);
  CHECK_NEAR(gain_on(DENOISER(fan, ADAPTIVE), fan, 1.5), -20, 0.5);
}

TEST(a_tone_that_outlasts_the_pauses_is_noise_unless_it_is_a_note) {
  static const double CASES[][2] = {{1290, -20}, {440, 0}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    const Sound in = add_sine(add_noise(sound_new(RATE, 1, 8), 3e-4), CASES[i][0], 0.01, 0);
    for (int word = 0; word < 6; ++word)
      add_note(between(in, word + 0.5, word + 1), 130 + 11 * word, 0.1, 0.03);
    CHECK_NEAR(gain_on(DENOISER(in, ADAPTIVE), in, 6.5), CASES[i][1], 0.5);
  }
}

static double tone_gain_db(Sound out, Sound in, double freq_hz) {
  return 2 * to_db(fit_tone(out.samples[0], out.frames, freq_hz, RATE).amplitude /
                   fit_tone(in.samples[0], in.frames, freq_hz, RATE).amplitude);
}

TEST(tones_and_broad_noise_each_fall_by_their_own_amount) {
  static const float CASES[][2] = {{0, 18}, {18, -18}, {10, 8}};
  for (size_t i = 0; i < 2 * OG_COUNT(CASES); ++i) {
    const float reduction = CASES[i / 2][0], tonal = CASES[i / 2][1];
    check_context("%g and %g dB, %zu channels", reduction, tonal, 1 + i % 2);
    const Sound  noise    = add_sine(hiss(RATE, 1 + i % 2, 4), 1013, 0.05, 0);
    OgProcessor* denoiser = DENOISER(noise, {OG_DENOISE_REDUCTION, reduction}, {OG_DENOISE_TONAL, tonal});
    teach(denoiser, between(noise, 0, 2));
    const Sound in  = between(noise, 2, 3.8),
                out = between(render_aligned(denoiser, between(noise, 2, 4)), 0, 1.8);
    CHECK_NEAR(tone_gain_db(out, in, 1013), -reduction - tonal, 2);
    const double rest_db = fit_tone(out.samples[0], out.frames, 1013, RATE).rest_db;
    CHECK_NEAR(rest_db + to_db(mean_power(out.samples[0], out.frames) / 1e-4), -reduction, 2.5);
  }
}

TEST(tilt_turns_the_reduction_about_1_khz) {
  static const double AT_HZ[] = {250, 1000, 4000};
  const Sound         noise   = hiss(RATE, 1, 4);
  // Too faint to pass for sound, but enough to be measured.
  for (int i = 0; i < 3; ++i) add_sine(between(noise, 2, 4), AT_HZ[i], 5e-4, 0);
  for (int tilt = -3; tilt <= 3; tilt += 6) {
    OgProcessor* denoiser = teach(DENOISER(noise, {OG_DENOISE_TILT, (float)tilt}), between(noise, 0, 2));
    const Sound  in       = between(noise, 2, 3.8);
    const Sound  out      = between(render_aligned(denoiser, between(noise, 2, 4)), 0, 1.8);
    for (int i = 0; i < 3; ++i) CHECK_NEAR(tone_gain_db(out, in, AT_HZ[i]), -20 - 2 * (i - 1) * tilt, 1.5);
  }
}
