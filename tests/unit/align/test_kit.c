// Finding the delay where the microphones have little in common.
#include "aligning.h"
#include "kit.h"

enum { SNARE_FRAMES = 23 };

static Sound one_after_another(Sound first, Sound second) {
  const Sound both = sound_new(RATE, 2, (first.frames + second.frames) / RATE);
  add_sound(sound_part(both, 0, first.frames), first, 1);
  add_sound(sound_part(both, first.frames, second.frames), second, 1);
  return both;
}

// The mean over some frequencies, by the definition, from windows that are long against the delays.
static double coherence(Sound pair, double low_hz, double high_hz) {
  enum { WINDOW = 4000, FREQS = 8 };
  double mean = 0;
  for (int f = 0; f < FREQS; ++f) {
    double re = 0, im = 0, powers[2] = {0};
    for (uint32_t at = 0; at + WINDOW <= pair.frames; at += WINDOW) {
      Tone tones[2];
      for (int c = 0; c < 2; ++c) {
        tones[c] = fit_tone(pair.samples[c] + at, WINDOW, low_hz + (high_hz - low_hz) * f / FREQS, RATE);
        powers[c] += tones[c].amplitude * tones[c].amplitude;
      }
      const double angle = 2 * OG_PI * (tones[1].phase_turns - tones[0].phase_turns);
      re += tones[0].amplitude * tones[1].amplitude * cos(angle);
      im += tones[0].amplitude * tones[1].amplitude * sin(angle);
    }
    mean += (re * re + im * im) / (powers[0] * powers[1] * FREQS);
  }
  return mean;
}

TEST(the_kit_is_coherent_only_in_its_low_tones) {
  const Sound kit = play_kit(KIT_BARS KIT_BARS KIT_BARS, SNARE_FRAMES);
  CHECK_BETWEEN(coherence(kit, 120, 200), 0.75, 1);
  CHECK_BELOW(coherence(kit, 2000, 6000), 0.25);
}

TEST(a_snare_is_found_through_the_bleed_and_outlasts_a_closing_fill) {
  const Sound  kit     = play_kit(KIT_BARS KIT_BARS KIT_FILL KIT_FILL, SNARE_FRAMES);
  OgProcessor* aligner = learn_from(kit, 50);
  CHECK_NEAR(found_delay(aligner), SNARE_FRAMES, 0.5);
  CHECK(og_processor_get(aligner, OG_ALIGN_FOUND_POLARITY) == -1);
  CHECK_ABOVE(og_processor_get(aligner, OG_ALIGN_CONFIDENCE), 0.8);
  CHECK_BELOW(sum_loss_db(play_back(aligner, kit)), 1.2);
}

TEST(evidence_builds_up_until_a_sound_under_the_noise_is_found) {
  const Sound  in      = add_noise(dry_pair(-88, 1, 60), 0.3);
  OgProcessor* aligner = learn_from(between(in, 0, 1), 50);
  CHECK_BELOW(og_processor_get(aligner, OG_ALIGN_CONFIDENCE), 0.5);
  render(aligner, between(in, 1, 60));
  CHECK_NEAR(found_delay(aligner), -88, 0.2);
}

TEST(a_microphone_that_is_moved_on_the_kit_is_followed_within_some_bars) {
  OgProcessor* aligner = learn_from(play_kit(KIT_BARS KIT_BARS KIT_BARS KIT_BARS KIT_BARS, SNARE_FRAMES), 50);
  render(aligner, play_kit(KIT_BARS KIT_BARS, SNARE_FRAMES + 9));
  CHECK_NEAR(found_delay(aligner), SNARE_FRAMES + 9, 0.5);
}

TEST(two_drummers_in_two_rooms_give_no_answer) {
  for (int trial = 0; trial < 3; ++trial) {
    Sound pair      = play_kit(KIT_BARS KIT_BARS, 0);
    pair.samples[1] = play_kit(KIT_BARS KIT_BARS, 0).samples[0];
    CHECK(found_delay(learn_from(pair, 50)) == 0);
  }
}

// The treble comes by one path, and the bass, which has the power, by another.
static Sound two_paths(double treble_frames, double bass_frames, double bass_hz) {
  const Sound treble = microphone_pair(RATE, 4, (Placing){treble_frames, 1, bass_hz, 7000});
  return add_sound(treble, microphone_pair(RATE, 4, (Placing){bass_frames, 1, 40, bass_hz}), 4);
}

TEST(of_two_close_candidates_the_better_sum_is_taken) {
  CHECK_NEAR(found_delay(learn_from(two_paths(60, -100, 2200), 50)), -100, 0.1);
}

TEST(a_delay_that_would_make_the_sum_worse_is_not_applied) {
  const Sound  in      = two_paths(60, 0, 200);
  OgProcessor* aligner = learn_from(in, 50);
  CHECK_ABOVE(og_processor_get(aligner, OG_ALIGN_CONFIDENCE), 0.8);
  CHECK_BELOW(sound_residual_db(play_back(aligner, in), in), -300);
}

TEST(a_notch_is_filled_at_a_cost_in_level_too_small_to_hear) {
  const Sound in = microphone_pair(RATE, 4, (Placing){4, 1, 400, 7000});
  add_sound(in, microphone_pair(RATE, 4, (Placing){0, 1, 150, 400}), 4);
  OgProcessor* aligner = learn_from(in, 50);
  CHECK_NEAR(found_delay(aligner), 4, 0.2);
  CHECK_BETWEEN(sum_loss_db(play_back(aligner, in)) - sum_loss_db(in), 0.03, 0.2);
}

TEST(a_forced_polarity_gets_the_delay_that_suits_it) {
  const Sound  in      = microphone_pair(RATE, 3, (Placing){100, 1, 700, 900});
  OgProcessor* aligner = ALIGNER(in, {OG_ALIGN_POLARITY, OG_ALIGN_INVERTED});
  render(aligner, in);
  CHECK_NEAR(fabs(found_delay(aligner) - 100), RATE / 800 / 2, 0.5);
  CHECK_ABOVE(og_processor_get(aligner, OG_ALIGN_CORRELATION), 0.9);
}

TEST(a_take_that_has_long_been_foreign_is_dropped) {
  const Sound bass = microphone_pair(RATE, 40, (Placing){50, 1, 40, 7000, true});
  // No shift turns one of these into the other: every band has a delay of its own.
  const Sound far = sound_new(RATE, 2, 25);
  add_sound(far, microphone_pair(RATE, 25, (Placing){-200, 1, 40, 900}), 0.35);
  for (int band = 1; band < 7; ++band) {
    add_sound(far, microphone_pair(RATE, 25, (Placing){-200 + 47 * band, 1, 900 * band, 900 * band + 900}),
              0.35);
  }
  CHECK_NEAR(found_delay(learn_from(one_after_another(bass, far), 50)), -200, 1);
}
