// The qualities of the shifted sound.
#include "check.h"
#include "pitch/pitch.h"
#include "render.h"
#include "scenes.h"
#include "shifting.h"

enum { RATE = 48000, LIVE = 0, STANDARD = 1, FINE = 2 };

static Sound shifted(Sound in, double semitones, int mode) {
  return render_aligned(OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, semitones}, {OG_PITCH_MODE, mode}),
                        in);
}

static Tone steady_tone(Sound sound, double freq_hz) {
  const Sound middle = between(sound, 0.25, 0.55);
  return fit_tone(middle.samples[0], middle.frames, freq_hz, sound.rate_hz);
}

static Sound sine(double rate_hz, double freq_hz) {
  return add_sine(sound_new(rate_hz, 1, 0.7), freq_hz, 0.5, random_between(0, 1));
}

TEST(a_sine_stays_pure_and_level_at_any_shift) {
  for (int trial = 0; trial < 18; ++trial) {
    const int    mode      = trial % 3;
    const float  semitones = (float)random_between(-24, mode == LIVE ? 12 : 24);
    const double freq_hz   = (mode == LIVE ? 200 : 80) * exp2(random_between(0, 4.5));
    check_context("%.1f Hz by %.2f semitones in mode %d", freq_hz, semitones, mode);
    const Tone tone = steady_tone(shifted(sine(RATE, freq_hz), semitones, mode),
                                  freq_hz * og_semitones_to_ratio(semitones));
    CHECK_NEAR(tone.amplitude, 0.5, 0.001);
    CHECK_BELOW(tone.rest_db, mode == LIVE ? -60 : semitones <= 12 ? -80 : -58);
  }
}

TEST(it_works_alike_at_every_rate_within_its_latency) {
  static const double RATES[] = {8000, 22050, 44100, 96000, 384000}, MOST_SECONDS[] = {0.03, 0.1, 0.1};
  for (size_t i = 0; i < 3 * OG_COUNT(RATES); ++i) {
    const int   mode = (int)(i % 3);
    const Sound in   = sine(RATES[i / 3], 500);
    check_context("mode %d at %.0f Hz", mode, in.rate_hz);
    OgProcessor* processor = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, 5}, {OG_PITCH_MODE, mode});
    CHECK_BELOW(og_processor_get(processor, OG_LATENCY) / in.rate_hz, MOST_SECONDS[mode]);
    if (mode != STANDARD) continue;
    CHECK_BELOW(steady_tone(render_aligned(processor, in), 500 * og_semitones_to_ratio(5)).rest_db, -80);
  }
}

TEST(what_would_pass_the_nyquist_frequency_does_not_fold_back) {
  const Sound in = sine(RATE, 15000);
  CHECK_BELOW(gain_db(between(shifted(in, 12, STANDARD), 0.25, 0.55), between(in, 0.25, 0.55)), -100);
}

TEST(ultrasound_can_be_shifted_down_into_hearing) {
  const Sound  in        = sine(192000, 90000);
  OgProcessor* processor = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, -24}, {OG_PITCH_SHIFT_HZ, -2000});
  CHECK_NEAR(steady_tone(render_aligned(processor, in), 20500).amplitude, 0.5, 0.001);
}

TEST(the_close_partials_of_a_chord_stay_apart) {
  static const double MOST_DB[] = {[STANDARD] = -33, [FINE] = -58};
  const Sound         in        = add_triad(sound_new(RATE, 1, 1.2), 1);
  for (int trial = 0; trial < 4; ++trial) {
    const int mode = STANDARD + trial % 2, semitones = trial < 2 ? -7 : 5;
    check_context("%d semitones in mode %d", semitones, mode);
    const Sound out = between(shifted(in, semitones, mode), 0.4, 1.0);
    CHECK_BELOW(triad_rest_db(out, og_semitones_to_ratio(semitones)), MOST_DB[mode]);
  }
}

TEST(a_voice_keeps_its_vibrato) {
  const double ratio = og_semitones_to_ratio(4);
  const Sound  in = sung_vowel(RATE, 130, 1), ideal = between(sung_vowel(RATE, 130 * ratio, ratio), 0.1, 0.8);
  for (int mode = LIVE; mode <= FINE; ++mode) {
    check_context("mode %d", mode);
    CHECK_BELOW(spectrogram_error_db(between(shifted(in, 4, mode), 0.1, 0.8), ideal), -30);
  }
}

TEST(formants_stay_or_move_apart_from_the_pitch) {
  static const float CASES[][3] = {{5, 1, 0}, {-5, 1, 0}, {0, 0, 3}, {4, 1, -3}, {4, 0, -2}};
  const Sound        in         = sung_vowel(RATE, 130, 1);
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    const float semitones = CASES[i][0], keep = CASES[i][1], shift = CASES[i][2];
    check_context("pitch %g, keep %g, formant shift %g", semitones, keep, shift);
    const Sound  ideal     = sung_vowel(RATE, 130 * og_semitones_to_ratio(semitones),
                                        og_semitones_to_ratio(keep ? shift : shift + semitones));
    OgProcessor* processor = OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, semitones},
                                  {OG_PITCH_FORMANT, keep}, {OG_PITCH_FORMANT_SHIFT, shift});
    CHECK_BELOW(
        spectrogram_error_db(between(render_aligned(processor, in), 0.1, 0.8), between(ideal, 0.1, 0.8)),
        -16);
  }
}

TEST(the_frequency_shift_adds_to_every_frequency) {
  static const float CASES[][2] = {{0, 5}, {0, -333.3f}, {7, 2000}, {-12, -100}};
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    const float semitones = CASES[i][0], shift_hz = CASES[i][1];
    check_context("%g semitones and %g Hz", semitones, shift_hz);
    const Sound  in = sine(RATE, 700);
    OgProcessor* processor =
        OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, semitones}, {OG_PITCH_SHIFT_HZ, shift_hz});
    const Tone tone =
        steady_tone(render_aligned(processor, in), 700 * og_semitones_to_ratio(semitones) + shift_hz);
    CHECK_NEAR(tone.amplitude, 0.5, 0.001);
    CHECK_BELOW(tone.rest_db, -80);
  }
}

TEST(what_is_shifted_below_zero_does_not_come_back_mirrored) {
  const Sound in  = sine(RATE, 300);
  const Sound out = render_aligned(OPEN(&og_pitch_effect, in, {OG_PITCH_SHIFT_HZ, -800}), in);
  CHECK_BELOW(gain_db(between(out, 0.25, 0.55), between(in, 0.25, 0.55)), -80);
}

TEST(attacks_are_sharp_on_time_and_as_loud) {
  uint32_t    onsets[HIT_COUNT];
  const Sound in = drum_hits(RATE, onsets);
  for (int trial = 0; trial < 12; ++trial) {
    const int mode = trial % 3, semitones = (int[]){-12, -3, 5, 12}[trial / 3];
    check_context("%d semitones in mode %d", semitones, mode);
    const Sound out = shifted(in, semitones, mode);
    CHECK_BELOW(pre_echo_db(out, onsets, 1), -32);
    CHECK_NEAR(gain_db(out, in), 0, 2.5);
  }
}

TEST(a_held_note_carries_on_under_attacks) {
  uint32_t    onsets[HIT_COUNT];
  const Sound hits = drum_hits(RATE, onsets),
              in   = add_sine(add_sound(sound_new(RATE, 1, 1.6), hits, 0.3), 110, 0.3, 0);
  const Sound out  = between(shifted(in, 7, STANDARD), 0.15, 1.45);
  CHECK_NEAR(fit_tone(out.samples[0], out.frames, 110 * og_semitones_to_ratio(7), RATE).amplitude, 0.3,
             0.005);
}

TEST(noise_keeps_its_level) {
  const Sound in = add_rumble(sound_new(RATE, 2, 1.5), 0.1), hiss = add_noise(sound_new(RATE, 2, 1), 0.1);
  for (int trial = 0; trial < 6; ++trial) {
    const int mode = trial % 3;
    check_context("mode %d", mode);
    CHECK_NEAR(trial < 3 ? gain_db(shifted(in, 7, mode), in) : gain_db(shifted(hiss, -7, mode), hiss), 0,
               mode == LIVE ? 1.4 : 1);
  }
}

TEST(every_mixture_of_the_channels_is_shifted_alike) {
  const Sound in = add_speech(add_noise(sound_new(RATE, 3, 0.8), 0.02), 0.2);
  for (uint32_t i = 0; i < in.frames; ++i)
    in.samples[2][i] = 0.5f * in.samples[0][i] - 0.8f * in.samples[1][i];
  const Sound out = shifted(in, 6, STANDARD), mixture = sound_new(RATE, 1, 0.8);
  for (uint32_t i = 0; i < in.frames; ++i)
    mixture.samples[0][i] = 0.5f * out.samples[0][i] - 0.8f * out.samples[1][i];
  CHECK_BELOW(residual_db(out.samples[2], mixture.samples[0], out.frames), -110);
}

TEST(a_silent_channel_stays_silent) {
  const Sound in = add_speech(sound_new(RATE, 2, 0.5), 0.2);
  for (uint32_t i = 0; i < in.frames; ++i) in.samples[1][i] = 0;
  CHECK(mean_power(shifted(in, -4, STANDARD).samples[1], in.frames) == 0);
}
