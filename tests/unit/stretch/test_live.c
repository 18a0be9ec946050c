// The time stretcher as a plugin.
#include "check.h"
#include "render.h"
#include "scenes.h"
#include "shifting.h"
#include "stretch/stretch.h"
#include "vocoder/material.h"

enum { RATE = 48000 };

static Sound silence(double seconds) {
  return sound_new(RATE, 1, seconds);
}

static Tone tone_in(Sound sound, double freq_hz) {
  return fit_tone(sound.samples[0], sound.frames, freq_hz, RATE);
}

TEST(at_speed_one_it_is_transparent) {
  const Sound in = add_noise(sound_new(RATE, 2, 0.4), 0.1);
  CHECK_BELOW(sound_residual_db(render_aligned(OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, 1}), in), in),
              -130);
}

TEST(at_half_speed_attacks_come_at_twice_their_time) {
  uint32_t     onsets[HIT_COUNT];
  const Sound  in        = silence(3.2);
  OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, 0.5f});
  add_sound(between(in, 0, 1.6), drum_hits(RATE, onsets), 1);
  CHECK_BELOW(pre_echo_db(render_aligned(processor, in), onsets, 2), -40);
  CHECK_NEAR(og_processor_get(processor, OG_STRETCH_BEHIND), 1.6, 0.05);
}

static Sound slowed(Sound in, float speed, OgMaterial material) {
  const Sound padded = silence(in.frames / (RATE * (double)speed));
  add_sound(sound_part(padded, 0, in.frames), in, 1);
  return render_aligned(
      OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, speed}, {OG_STRETCH_MATERIAL, material}), padded);
}

TEST(a_slowed_voice_keeps_its_pulses_unless_it_is_called_a_mix) {
  const Sound  in     = rough_pulses(RATE, random_between(90, 110));
  const double before = peakiness(between(in, 0.7, 1.1));
  CHECK_NEAR(peakiness(between(slowed(in, 0.5f, OG_MATERIAL_AUTO), 1.4, 2.2)) / before, 1, 0.1);
  CHECK_BELOW(peakiness(between(slowed(in, 0.5f, OG_MATERIAL_MIX), 1.4, 2.2)) / before, 0.7);
}

TEST(slowed_noise_keeps_its_level_and_takes_on_no_tone) {
  for (int times = 2; times <= 4; times += 2) {
    check_context("%d times as long", times);
    const Sound in  = add_noise(silence(1), 0.1),
                out = between(slowed(in, 1.0f / (float)times, OG_MATERIAL_AUTO), 0.3, times - 0.3);
    CHECK_NEAR(to_db(mean_power(out.samples[0], out.frames) / 0.01), 0, 0.4);
    CHECK_NEAR(flatness_db(out), flatness_db(in), 1.1);
  }
}

TEST(a_tone_stays_steady_in_slowed_noise) {
  const Sound out =
      between(slowed(add_sine(add_noise(silence(1), 0.1), 1000, 0.1, 0), 0.5f, OG_MATERIAL_AUTO), 0.8, 1.1);
  CHECK_NEAR(tone_in(out, 1000).amplitude, 0.1, 0.01);
}

TEST(a_tone_keeps_its_pitch_at_any_speed) {
  static const float SPEEDS[] = {-2, -0.5f, -0.001f, 0, 0.01f, 0.3f, 1.7f, 4};
  const double       freq_hz  = random_between(100, 3000);
  const Sound        in       = add_sine(silence(4), freq_hz, 0.5, 0);
  for (size_t i = 0; i < OG_COUNT(SPEEDS); ++i) {
    check_context("speed %g", SPEEDS[i]);
    OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, 1});
    render(processor, between(in, 0, 1.6));
    const double start = SPEEDS[i] > 1 ? 3.4 : 1.6;
    og_processor_set(processor, OG_STRETCH_SPEED, 0.1f); // To have some history to hurry through.
    render(processor, between(in, 1.6, start));
    og_processor_set(processor, OG_STRETCH_SPEED, SPEEDS[i]);
    og_processor_set(processor, OG_STRETCH_SEMITONES, 3);
    const Sound out  = between(render(processor, between(in, start, start + 0.5)), 0.25, 0.5);
    const Tone  tone = tone_in(out, freq_hz * og_semitones_to_ratio(3));
    CHECK_NEAR(tone.amplitude, 0.5, 0.002);
    CHECK_BELOW(tone.rest_db, -45); // A held frequency may be a hundredth of a hertz out.
  }
}

TEST(at_speed_minus_one_it_plays_the_very_samples_backwards) {
  const Sound  in        = add_noise(silence(1.5), 0.1);
  OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, 1});
  render(processor, in);
  og_processor_set(processor, OG_STRETCH_SPEED, -1);
  const Sound out = between(render(processor, silence(0.8)), 0.6, 0.8);

  double best_db = 0;
  float  reversed[64];
  for (uint32_t last = OG_COUNT(reversed); last < in.frames; ++last) {
    for (uint32_t i = 0; i < OG_COUNT(reversed); ++i) reversed[i] = in.samples[0][last - i];
    best_db = fmin(best_db, residual_db(out.samples[0], reversed, OG_COUNT(reversed)));
  }
  CHECK_BELOW(best_db, -120);
}

// What comes out well after the input has been frozen and has stopped.
static Sound frozen(Sound in, bool by_note) {
  OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_HISTORY, 1});
  render(processor, between(in, 0, 0.4));
  if (by_note) og_processor_event(processor, &(OgEvent){OG_NOTE_ON, 40});
  og_processor_set(processor, OG_STRETCH_FREEZE, by_note ? 0.0f : 1.0f);
  render(processor, between(in, 0.4, 0.5));
  CHECK(og_processor_get(processor, OG_STRETCH_FROZEN) == 1);
  const Sound held = between(render(processor, silence(2.5)), 1.5, 2.5);

  og_processor_event(processor, &(OgEvent){OG_NOTE_OFF, 40});
  og_processor_set(processor, OG_STRETCH_FREEZE, 0);
  CHECK(mean_power(between(render(processor, silence(0.2)), 0.1, 0.2).samples[0], RATE / 10) == 0);
  CHECK(og_processor_get(processor, OG_STRETCH_BEHIND) == 0);
  return held;
}

TEST(a_frozen_tone_is_steady_for_longer_than_the_history) {
  for (int by_note = 0; by_note < 2; ++by_note) {
    const double freq_hz = random_between(150, 3000);
    const Tone   tone    = tone_in(frozen(add_sine(silence(0.5), freq_hz, 0.5, 0), by_note), freq_hz);
    CHECK_NEAR(tone.amplitude, 0.5, 0.002);
    CHECK_BELOW(tone.rest_db, -40); // Over a second, that hundredth of a hertz again.
  }
}

TEST(frozen_noise_is_still_noise) {
  const Sound held = frozen(add_noise(silence(0.5), 0.1), false);
  CHECK_NEAR(to_db(mean_power(held.samples[0], held.frames) / 0.01), 0, 1);
  // A buzz would repeat at the hop, and a cluster of whistles would resemble itself at any distance.
  for (uint32_t lag = 64; lag <= 8192; lag += 64) CHECK_NEAR(self_similarity(held, lag), 0, 0.1);
}

TEST(it_catches_up_when_told_and_when_the_history_is_full) {
  const Sound  in = add_sine(silence(5), 300, 0.5, 0), out = copy_of(in);
  OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, 0.2f}, {OG_STRETCH_HISTORY, 1});
  static const struct {
    double    end_seconds, behind_seconds;
    OgSetting then;
  } STAGES[] = {{1.2, 0.93, {OG_STRETCH_CATCH_UP, 0}},
                {2, 0.56, {OG_STRETCH_CATCH_UP, 1}},
                {3, 0.8, {OG_STRETCH_SPEED, 4}},
                {4, 0, {OG_STRETCH_SPEED, 1}},
                {5, 0, {OG_STRETCH_SPEED, 1}}};
  for (size_t i = 0; i < OG_COUNT(STAGES); ++i) {
    const double start = i ? STAGES[i - 1].end_seconds : 0, end = STAGES[i].end_seconds;
    render_into(processor, between(in, start, end), between(out, start, end), 128);
    CHECK_NEAR(og_processor_get(processor, OG_STRETCH_BEHIND), STAGES[i].behind_seconds, 0.02);
    og_processor_set(processor, STAGES[i].then.param, STAGES[i].then.value);
  }
  const Sound settled = between(out, 0.5, 5);
  CHECK_BELOW(click_db(settled.samples[0], settled.frames, RATE), -90);
  CHECK_BELOW(residual_db(out.samples[0] + 9 * RATE / 2, in.samples[0] + 9 * RATE / 2 - latency_of(processor),
                          RATE / 2),
              -130);
}

TEST(with_sync_each_bar_starts_with_its_own_downbeat) {
  uint32_t     onsets[HIT_COUNT], heard[HIT_COUNT];
  const Sound  hits = drum_hits(RATE, onsets), in = silence(3.6);
  const double bar_seconds = 0.8, first_line_seconds = 0.1;
  // On the line in even bars; in odd ones a little after it, which comes out twice as far after it.
  for (uint32_t bar = 0; bar < HIT_COUNT; ++bar) {
    const double line = first_line_seconds + bar * bar_seconds, late = 0.15 * (bar % 2);
    add_sound(between(in, line + late, line + late + 0.15),
              sound_part(hits, onsets[bar], og_frames(0.15, RATE)), 1);
    heard[bar] = og_frames(line + 2 * late, RATE);
  }
  OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_SPEED, 0.5f}, {OG_STRETCH_SYNC, 1});
  og_processor_event(processor, &(OgEvent){OG_TRANSPORT, .bars_per_second = 1 / bar_seconds,
                                           .bars = 7 - first_line_seconds / bar_seconds});
  const Sound out = render_aligned(processor, in);
  CHECK_BELOW(pre_echo_db(out, heard, 1), -30);
  for (uint32_t bar = 0; bar < HIT_COUNT; ++bar) {
    CHECK_NEAR(gain_db(sound_part(out, heard[bar] - 48, 288), sound_part(hits, onsets[bar] - 48, 288)), 0, 4);
  }
}

TEST(the_waveform_shows_where_in_the_history_a_sound_is) {
  const Sound in = silence(3);
  add_sine(between(in, 2, 2.5), 1000, 0.5, 0);
  OgProcessor* processor = OPEN(&og_stretch_effect, in, {OG_STRETCH_HISTORY, 4});
  render(processor, between(in, 0, 2.9));
  og_displays_watch(og_processor_displays(processor), 1U << OG_STRETCH_WAVEFORM);
  render(processor, between(in, 2.9, 3));
  const OgDisplay shown = og_display_latest(og_processor_displays(processor), OG_STRETCH_WAVEFORM);
  REQUIRE(shown.count == OG_STRETCH_WAVEFORM_POINTS);
  for (uint32_t i = 0; i < shown.count; ++i) {
    const double from_sound = fabs(3 - 4.0 * (shown.count - i) / shown.count - 2.25);
    if (fabs(from_sound - 0.25) > 0.05) CHECK_NEAR(shown.values[i], from_sound < 0.25 ? 0.5 : 0, 0.001);
  }
}
