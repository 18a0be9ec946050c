// A solo voice through the pitch shifter.
#include "check.h"
#include "pitch/pitch.h"
#include "render.h"
#include "scenes.h"
#include "shifting.h"

enum { RATE = 48000 };

static Sound shifted(Sound in, double semitones, OgMaterial material, OgVocoderMode mode) {
  return render_aligned(OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, semitones},
                             {OG_PITCH_MATERIAL, material}, {OG_PITCH_MODE, mode}),
                        in);
}

TEST(a_low_voice_keeps_its_pulses_unless_it_is_called_a_mix) {
  static const double SEMITONES[] = {-4, 0.3, 5};
  const Sound         in          = rough_pulses(RATE, random_between(90, 110));
  const double        before      = peakiness(between(in, 0.7, 1.1));
  for (int trial = 0; trial < 9; ++trial) {
    const OgVocoderMode mode      = (OgVocoderMode)(trial / 3);
    const double        semitones = SEMITONES[trial % 3];
    check_context("%g semitones in mode %d", semitones, mode);
    CHECK_NEAR(peakiness(between(shifted(in, semitones, OG_MATERIAL_VOICE, mode), 0.7, 1.1)) / before, 1,
               0.1);
    CHECK_NEAR(peakiness(between(shifted(in, semitones, OG_MATERIAL_AUTO, mode), 0.7, 1.1)) / before, 1, 0.1);
  }
  CHECK_BELOW(peakiness(between(shifted(in, 5, OG_MATERIAL_MIX, OG_VOCODER_STANDARD), 0.7, 1.1)) / before,
              0.7);
}

TEST(auto_takes_two_voices_or_drums_for_a_mix) {
  uint32_t    onsets[HIT_COUNT];
  const Sound duet     = add_sound(sung_vowel(RATE, 131, 1), sung_vowel(RATE, 185, 1.2), 1);
  const Sound sounds[] = {duet, drum_hits(RATE, onsets)};
  for (size_t i = 0; i < OG_COUNT(sounds); ++i) {
    check_context("sound %zu", i);
    CHECK_BELOW(sound_residual_db(shifted(sounds[i], 3, OG_MATERIAL_AUTO, OG_VOCODER_STANDARD),
                                  shifted(sounds[i], 3, OG_MATERIAL_MIX, OG_VOCODER_STANDARD)),
                -60);
  }
}

TEST(auto_does_not_pull_a_chord_of_pure_tones_on_to_one_series) {
  static const double CHORDS_HZ[][5] = {
      {311.13, 392, 466.16}, {196, 293.66, 493.88}, {415.3, 523.25}, {110, 165, 275, 440, 555}};
  for (size_t i = 0; i < OG_COUNT(CHORDS_HZ); ++i) {
    check_context("chord %zu", i);
    const Sound in = sound_new(RATE, 1, 0.8);
    for (size_t k = 0; k < 5 && CHORDS_HZ[i][k] > 0; ++k)
      add_sine(in, CHORDS_HZ[i][k], 0.1, random_between(0, 1));
    const Sound out = between(shifted(in, 3, OG_MATERIAL_AUTO, OG_VOCODER_STANDARD), 0.3, 0.7);
    for (size_t k = 0; k < 5 && CHORDS_HZ[i][k] > 0; ++k) {
      CHECK_NEAR(
          fit_tone(out.samples[0], out.frames, CHORDS_HZ[i][k] * og_semitones_to_ratio(3), RATE).amplitude,
          0.1, 0.003);
    }
  }
}

// Each note lies near a harmonic of the bass, and would be retuned to it.
TEST(auto_keeps_the_tempered_notes_of_an_open_chord) {
  static const int CHORDS[][4] = {{0, 19, 28, 34}, {0, 12, 19, 28}, {0, 19, 24, 34}};
  for (size_t trial = 0; trial < 2 * OG_COUNT(CHORDS); ++trial) {
    const int*   notes   = CHORDS[trial / 2];
    const double bass_hz = trial % 2 ? random_between(100, 130) : random_between(66, 80);
    check_context("chord %zu on %g Hz", trial / 2, bass_hz);
    const Sound in = sound_new(RATE, 1, 1.4);
    for (int n = 0; n < 4; ++n) {
      for (int h = 1; h <= 6; ++h)
        add_sine(in, h * bass_hz * og_semitones_to_ratio(notes[n]), 0.08 / h, random_between(0, 1));
    }
    const Sound  out    = between(shifted(in, 7, OG_MATERIAL_AUTO, OG_VOCODER_STANDARD), 0.6, 1.3);
    const double top_hz = bass_hz * og_semitones_to_ratio(notes[3] + 7);
    CHECK_NEAR(fit_tone(out.samples[0], out.frames, top_hz, RATE).amplitude, 0.08, 0.008);
  }
}

TEST(there_is_no_seam_where_a_voice_becomes_a_solo_and_stops_being_one) {
  const Sound in = sound_new(RATE, 1, 4), chord = add_triad(silence_like(in), 1);
  for (int h = 1; h <= 10; ++h) add_sine(in, 113 * h, 0.1 / h, 0);
  for (uint32_t i = 0; i < in.frames; ++i) {
    const float seconds = (float)i / RATE;
    in.samples[0][i] += chord.samples[0][i] * (og_fade(5 * (1 - seconds)) + og_fade(5 * (seconds - 3)));
  }
  const Sound out = between(shifted(in, 4, OG_MATERIAL_AUTO, OG_VOCODER_STANDARD), 0.2, 3.8);
  CHECK_BELOW(click_db(out.samples[0], out.frames, RATE), -80);
  for (uint32_t at = 0; at + 4800 <= out.frames; at += 2400) {
    CHECK_NEAR(gain_db(sound_part(out, at, 4800), sound_part(in, at + RATE / 5, 4800)), 0, 1);
  }
}

// The fundamental is by far the strongest partial of a high voice, and lands where there was only rumble.
TEST(a_lowered_fundamental_keeps_its_level_when_the_formants_are_kept) {
  const double freq_hz = random_between(300, 400), ratio = og_semitones_to_ratio(-7);
  const Sound  in = add_sine(add_noise(sound_new(RATE, 1, 0.8), 1e-4), 50, 0.002, 0);
  for (int h = 1; h <= 12; ++h) add_sine(in, h * freq_hz, 0.3 / (h * h), 0);
  for (OgMaterial material = OG_MATERIAL_AUTO; material <= OG_MATERIAL_MIX; ++material) {
    check_context("material %d", material);
    const Sound out   = between(render_aligned(OPEN(&og_pitch_effect, in, {OG_PITCH_SEMITONES, -7},
                                                    {OG_PITCH_FORMANT, 1}, {OG_PITCH_MATERIAL, material}),
                                               in),
                                0.3, 0.7);
    const Tone  first = fit_tone(out.samples[0], out.frames, freq_hz * ratio, RATE);
    const Tone  third =
        fit_tone(out.samples[0], out.frames, 3 * freq_hz * ratio, RATE); // Where the second was.
    CHECK_NEAR(2 * to_db(first.amplitude / third.amplitude), 11, 2);
  }
}
