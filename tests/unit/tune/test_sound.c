// What the corrector keeps of the sound, and how it behaves as a stream.
#include "scenes.h"
#include "singing.h"

#define CHOIR                                                                               \
  HARMONY(0, LEVEL, 1), HARMONY(1, LEVEL, 1), HARMONY(2, LEVEL, 1), HARMONY(3, LEVEL, 1), { \
    OG_TUNE_DRIFT, 1                                                                        \
  }

TEST(breath_and_a_voice_with_nothing_to_correct_pass_at_the_reported_latency) {
  static const double RATES_HZ[] = {8000, 44100, 192000};
  for (size_t i = 0; i < OG_COUNT(RATES_HZ); ++i) {
    check_context("%g Hz", RATES_HZ[i]);
    const Sound  breath = add_noise(sound_new(RATES_HZ[i], 2, 0.5), 0.1);
    OgProcessor* tuner  = TUNER(breath, HARD, {OG_TUNE_SEMITONES, 5}, {OG_TUNE_FORMANT_SHIFT, -4});
    CHECK_BELOW(sound_residual_db(render_aligned(tuner, breath), breath), -120);
    CHECK_BELOW(latency_of(tuner) / RATES_HZ[i], 0.03);

    const Sound speech = add_speech(add_noise(sound_new(RATES_HZ[i], 2, 1), 1e-3), 0.1);
    CHECK_BELOW(sound_residual_db(render_aligned(TUNER(speech, {OG_TUNE_AMOUNT, 0}), speech), speech), -100);
  }
}

TEST(a_consonant_after_a_corrected_note_is_untouched) {
  const Sound in = sing(16000, 1, 0.8, (Line){{50.4}}), hiss = between(in, 0.5, 0.8);
  add_noise(add_sound(hiss, copy_of(hiss), -1), 0.02);
  CHECK_BELOW(sound_residual_db(between(render_aligned(TUNER(in, AS_IT_COMES), in), 0.53, 0.8),
                                between(in, 0.53, 0.8)),
              -120);
}

// The RMS distance in dB of the partials from the vowel's curve, moved by `semitones`; level aside.
static double envelope_error_db(Sound sound, double note, double semitones) {
  const double freq_hz = hz_of(note), ratio = og_semitones_to_ratio(semitones);
  double       sum = 0, squares = 0;
  int          count = 0;
  for (int n = 2; n * freq_hz < 2500 * ratio; ++n, ++count) {
    const double error =
        20 * log10(cabs(wave_at(sound, n * freq_hz, 0.45, 0.1) / vowel(n * freq_hz / ratio)));
    sum += error;
    squares += error * error;
  }
  return sqrt((squares - sum * sum / count) / count);
}

TEST(the_formants_stay_when_the_pitch_moves_and_move_by_their_own_control) {
  static const float MOVES[][2] = {{-12, 0}, {-5, 0}, {4, 0}, {12, 0}, {0, -5}, {0, 7}, {3, 3}};
  const Sound        in         = sing(32000, 1, 0.6, (Line){{45.3}});
  for (size_t i = 0; i < OG_COUNT(MOVES); ++i) {
    check_context("pitch %g, formants %g", (double)MOVES[i][0], (double)MOVES[i][1]);
    const Sound out =
        render_aligned(TUNER(in, {OG_TUNE_SEMITONES, MOVES[i][0]}, {OG_TUNE_FORMANT_SHIFT, MOVES[i][1]}), in);
    CHECK_BELOW(envelope_error_db(out, 45 + MOVES[i][0], MOVES[i][1]), 1);
    CHECK_NEAR(gain_db(between(out, 0.3, 0.55), between(in, 0.3, 0.55)), 0, 2);
  }
}

TEST(a_voice_that_is_all_fundamental_keeps_its_level_and_its_place_when_it_is_raised) {
  const Sound in = add_sine(sound_new(32000, 2, 0.6), hz_of(69), 0.3, 0);
  for (uint32_t i = 0; i < in.frames; ++i) in.samples[1][i] *= 0.25f;
  for (int semitones = 3; semitones <= 12; semitones += 3) {
    check_context("%d semitones", semitones);
    const Sound out =
        between(render_aligned(TUNER(in, {OG_TUNE_SEMITONES, (float)semitones}), in), 0.3, 0.55);
    const Tone left = fit_tone(out.samples[0], out.frames, hz_of(69 + semitones), 32000);
    CHECK_BETWEEN(left.amplitude, 0.2, 0.35);
    CHECK_BELOW(left.rest_db, -20);
    CHECK_NEAR(fit_tone(out.samples[1], out.frames, hz_of(69 + semitones), 32000).amplitude / left.amplitude,
               0.25, 1e-3);
  }
}

static void set_at_random(OgProcessor* tuner) {
  const uint32_t row   = OG_COMMON_PARAM_COUNT + random_below(OG_TUNE_SUNG - OG_COMMON_PARAM_COUNT);
  const float    place = og_clamp((float)random_between(-0.3, 1.3), 0, 1);
  og_processor_set(tuner, row, og_param_from_normal(&og_tune_info.params[row], place));
}

TEST(controls_and_notes_jump_without_clicks) {
  const Sound  in = add_sine(sound_new(48000, 2, 6), 113, 0.1, 0), out = silence_like(in);
  OgProcessor* tuner = TUNER(in, CHOIR);
  for (uint32_t at = 0; at < in.frames; at += 1000) {
    if (at > 9000) set_at_random(tuner);
    press(tuner, (uint8_t)(45 + random_below(6)), random_below(2));
    render_into(tuner, sound_part(in, at, 1000), sound_part(out, at, 1000), 250);
  }
  CHECK_BELOW(click_db(out.samples[0] + 4800, out.frames - 4800, 48000), -75);
}

// The lowest voice and the furthest formant shifts make the grains read furthest ahead.
TEST(the_output_does_not_depend_on_the_block_size_or_on_what_came_before_a_reset) {
  for (int shift = -12; shift <= 12; shift += 12) {
    check_context("formants %d", shift);
    const Sound  in = add_noise(sing(8000, 2, 2, (Line){{35.6, 47, 36, 60, 88, 50}, 0.1, 0.2, 5}), 1e-3);
    OgProcessor* tuner =
        TUNER(in, CHOIR, HARMONY(0, DELAY, 0), HARMONY(1, INTERVAL, 14), HARMONY(2, DELAY, 100),
              {OG_TUNE_SCALE, OG_SCALE_MINOR}, {OG_TUNE_FORMANT_SHIFT, (float)shift});
    const Sound whole = silence_like(in), cut = silence_like(in);
    render_into(tuner, in, whole, 4096);
    for (uint32_t block = 1; block < 100; block += 36) {
      og_processor_reset(tuner);
      render_into(tuner, in, cut, block);
      CHECK_BELOW(sound_residual_db(cut, whole), -200);
    }
  }
}
