// The harmony voices.
#include "singing.h"

static const double RATE_HZ = 16000;

#define ALONE {OG_TUNE_LEAD, 0}, HARMONY(0, LEVEL, 1)

TEST(a_third_is_major_or_minor_as_the_key_has_it) {
  static const double THIRDS[] = {61, 62, 64, 66};
  const Sound         in       = sing(RATE_HZ, 1, 2, (Line){{57.3, 58.8, 60.8, 62.3}});
  const Sound out = render_aligned(TUNER(in, ALONE, {OG_TUNE_KEY, 9}, {OG_TUNE_SCALE, OG_SCALE_MAJOR}), in);
  for (int i = 0; i < 4; ++i) CHECK_BELOW(intonation(out, THIRDS[i], 0.5 * i + 0.3, 0.5 * i + 0.45).worst, 2);
}

TEST(an_interval_beyond_two_octaves_is_folded_and_stays_in_tune) {
  const Sound in  = sing(RATE_HZ, 1, 0.8, (Line){{72.3}});
  const Sound out = render_aligned(
      TUNER(in, ALONE, {OG_TUNE_SCALE, OG_SCALE_MAJOR_PENTATONIC}, HARMONY(0, INTERVAL, -14)), in);
  CHECK_BELOW(intonation(out, 72 - 22, 0.4, 0.6).worst, 2);
}

static double level_db(Sound sound, double note, double seconds) {
  return 20 * log10(cabs(wave_at(sound, hz_of(note), seconds, 0.2)) + 1e-12);
}

TEST(the_voices_that_are_up_share_a_held_chord_and_are_silent_without_one) {
  const Sound  in    = sing(RATE_HZ, 1, 0.6, (Line){{57.3}});
  OgProcessor* tuner = TUNER(in, ALONE, HARMONY(2, LEVEL, 1), {OG_TUNE_MIDI, OG_TUNE_MIDI_HARMONY});
  CHECK(mean_power(render_aligned(tuner, in).samples[0], in.frames) == 0);

  static const uint8_t CHORD[] = {60, 64, 67};
  for (int i = 0; i < 3; ++i) press(tuner, CHORD[i], true);
  const Sound two = render_aligned(tuner, in);
  CHECK(level_db(two, 60, 0.4) > -35 && level_db(two, 64, 0.4) > -35 && level_db(two, 67, 0.4) < -60);
  press(tuner, 60, false);
  const Sound next = render_aligned(tuner, in);
  CHECK(level_db(next, 60, 0.4) < -60 && level_db(next, 64, 0.4) > -35 && level_db(next, 67, 0.4) > -35);
}

TEST(a_late_voice_comes_in_late_and_on_its_note) {
  const Sound  in = sing(RATE_HZ, 1, 1, (Line){{57.3}}), out = silence_like(in);
  OgProcessor* tuner = TUNER(in, ALONE, HARMONY(0, DELAY, 100), {OG_TUNE_MIDI, OG_TUNE_MIDI_HARMONY});
  render_into(tuner, between(in, 0, 0.5), between(out, 0, 0.5), 64);
  press(tuner, 64, true);
  render_into(tuner, between(in, 0.5, 1), between(out, 0.5, 1), 64);
  CHECK(mean_power(out.samples[0], og_frames(0.6, RATE_HZ)) == 0);
  CHECK_BELOW(intonation(out, 64, 0.635, 0.9).worst, 5);
}

TEST(a_voice_has_its_level_its_place_and_its_delay) {
  const Sound in = add_noise(sound_new(RATE_HZ, 2, 0.5), 0.1);
  for (uint32_t i = 0; i < in.frames; ++i) in.samples[1][i] = in.samples[0][i];
  OgProcessor* tuner =
      TUNER(in, {OG_TUNE_LEAD, 0}, HARMONY(3, LEVEL, 0.5f), HARMONY(3, PAN, 0.6f), HARMONY(3, DELAY, 70));
  const Sound out  = render_aligned(tuner, in);
  const Sound late = add_sound(silence_like(between(in, 0, 0.4)), between(in, 0, 0.4), 0.5);
  for (uint32_t i = 0; i < late.frames; ++i) {
    late.samples[0][i] *= sqrtf(0.4f);
    late.samples[1][i] *= sqrtf(1.6f);
  }
  CHECK_BELOW(sound_residual_db(between(out, 0.07, 0.47), late), -100);
}

TEST(a_delay_that_jumps_in_a_held_note_leaves_its_pitch_alone_and_is_exact_afterwards) {
  const Sound  in = sing(RATE_HZ, 1, 1, (Line){{57}}), out = silence_like(in);
  OgProcessor* tuner = TUNER(in, ALONE, HARMONY(0, DELAY, 0));
  for (int fifth = 0; fifth < 5; ++fifth) {
    render_into(tuner, between(in, 0.2 * fifth, 0.2 * fifth + 0.2),
                between(out, 0.2 * fifth, 0.2 * fifth + 0.2), 64);
    og_processor_set(tuner, OG_HARMONY_ROW(0, OG_HARMONY_DELAY), fifth % 2 ? 3 : 90);
  }
  CHECK_BELOW(intonation(out, 59, 0.15, 0.95).worst, 3);
  const Sound breath = add_noise(silence_like(in), 0.1);
  CHECK_BELOW(
      sound_residual_db(between(render_aligned(tuner, breath), 0.59, 0.99), between(breath, 0.5, 0.9)), -100);
}

TEST(drift_lets_each_voice_stray_in_its_own_way_and_leaves_the_lead) {
  const Sound in = sing(8000, 1, 6, (Line){{64}});
  Sound       voices[2];
  for (uint32_t voice = 0; voice < 2; ++voice) {
    voices[voice] = render_aligned(TUNER(in, {OG_TUNE_LEAD, 0}, {OG_TUNE_DRIFT, 1}, HARMONY(voice, LEVEL, 1),
                                         HARMONY(voice, INTERVAL, 0)),
                                   in);
    const Intonation found = intonation(voices[voice], 64, 0.3, 5.8);
    CHECK_BETWEEN(found.spread, 4, 15);
    CHECK_BELOW(found.worst, 27);
  }
  double apart = 0;
  for (int look = 3; look < 58; ++look)
    apart += fabs(cents_at(voices[0], 64, 0.1 * look) - cents_at(voices[1], 64, 0.1 * look)) / 55;
  CHECK_ABOVE(apart, 6);
  CHECK_BELOW(intonation(render_aligned(TUNER(in, {OG_TUNE_DRIFT, 1}), in), 64, 0.3, 5.8).worst, 1);
}
