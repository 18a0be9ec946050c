#include "analyzer/analyzer.h"
#include "base/notes.h"
#include "check.h"
#include "render.h"

#include <string.h>

enum { PARTIALS = 8 };

static Sound note(double rate_hz, double seconds, double freq_hz, const double* amplitudes) {
  const Sound sound = sound_new(rate_hz, 1, seconds);
  for (int k = 1; k <= PARTIALS && k * freq_hz < 0.48 * rate_hz; ++k) {
    if (amplitudes[k - 1] > 0) add_sine(sound, k * freq_hz, amplitudes[k - 1], random_between(0, 1));
  }
  return sound;
}

// The shortest window, which the tuner must not mind.
static OgProcessor* open_tuner(Sound like) {
  return OPEN(&og_analyzer_effect, like, {OG_ANALYZER_WINDOW, 10});
}

static double pitch_after(OgProcessor* tuner, Sound sound) {
  render(tuner, sound);
  return og_processor_get(tuner, OG_ANALYZER_PITCH);
}

static double cents_between(double freq_hz, double other_hz) {
  return 1200 * log2(freq_hz / other_hz);
}

static const double SAW[PARTIALS] = {0.3, 0.15, 0.1, 0.075, 0.06, 0.05};

TEST(it_finds_weak_and_missing_fundamentals_over_the_whole_range) {
  static const double TIMBRES[][PARTIALS] = {
      {0.5}, {0.04, 0.4}, {0, 0.3, 0.2, 0.15, 0.1}, {0.3, 0, 0.1, 0, 0.06}};
  for (size_t timbre = 0; timbre < OG_COUNT(TIMBRES); ++timbre) {
    for (int i = 0; i <= 7; ++i) {
      const double freq_hz = 27.5 * pow(4200 / 27.5, i % 7 ? random_between(0, 1) : i / 7.0);
      const Sound  sound   = note(32000, 1.1, freq_hz, TIMBRES[timbre]);
      check_context("timbre %zu at %g Hz", timbre, freq_hz);
      CHECK_NEAR(cents_between(pitch_after(open_tuner(sound), sound), freq_hz), 0, 0.01);
      og_arena_free(test_arena());
    }
  }
}

// Their partials have under four lags to a cycle, so a crest's height is hard to interpolate.
TEST(the_highest_notes_do_not_read_an_octave_low) {
  for (int trial = 0; trial < 30; ++trial) {
    const double freq_hz = random_between(3600, 4400);
    const Sound  sound   = note(32000, 0.25, freq_hz, (const double[PARTIALS]){0, 0.2, 0.3});
    check_context("%g Hz", freq_hz);
    CHECK_NEAR(cents_between(pitch_after(open_tuner(sound), sound), freq_hz), 0, 0.1);
    og_arena_free(test_arena());
  }
}

TEST(it_reads_the_same_at_every_rate) {
  const double rates_hz[] = {8000, 44100, 96000, 133333, 384000};
  for (size_t i = 0; i < OG_COUNT(rates_hz); ++i) {
    const Sound sound = note(rates_hz[i], 0.7, 987.7, (const double[PARTIALS]){0.05, 0.3, 0.1});
    CHECK_NEAR(cents_between(pitch_after(open_tuner(sound), sound), 987.7), 0, 0.01);
    og_arena_free(test_arena());
  }
}

TEST(notes_and_cents_follow_the_tuning) {
  const Sound  sound = note(8000, 0.8, 415 * exp2((-9 - 0.2) / 12), SAW);
  OgProcessor* tuner = OPEN(&og_analyzer_effect, sound, {OG_ANALYZER_TUNING, 415});
  render(tuner, sound);
  CHECK(og_processor_get(tuner, OG_ANALYZER_NOTE) == 60);
  CHECK_NEAR(og_processor_get(tuner, OG_ANALYZER_CENTS), -20, 0.01);
  CHECK_ABOVE(og_processor_get(tuner, OG_ANALYZER_CLARITY), 0.99);
  CHECK(!strcmp(og_note_name(61).text, "C#4") && !strcmp(og_note_name(59).text, "B3"));
  CHECK(!strcmp(og_note_name(-1).text, "B-2"));
}

TEST(it_is_steady_in_noise_and_over_an_offset) {
  const Sound sound = add_noise(note(16000, 3, 110, SAW), 0.05);
  for (uint32_t k = 0; k < sound.frames; ++k) sound.samples[0][k] += 0.3f;
  OgProcessor* tuner = open_tuner(sound);
  render(tuner, sound_part(sound, 0, 8000));
  for (uint32_t at = 8000; at < sound.frames; at += 500) {
    if (!CHECK_NEAR(cents_between(pitch_after(tuner, sound_part(sound, at, 500)), 110), 0, 1.5)) return;
  }
}

TEST(it_follows_a_change_of_octave_and_lets_go) {
  OgProcessor* tuner      = open_tuner(sound_new(8000, 1, 0));
  const double notes_hz[] = {440, 220, 440, 466.2, 155.4};
  for (size_t i = 0; i < OG_COUNT(notes_hz); ++i) {
    const Sound sound = note(8000, 0.35, notes_hz[i], (const double[PARTIALS]){0.1, 0.3, 0.1});
    CHECK_NEAR(cents_between(pitch_after(tuner, sound), notes_hz[i]), 0, 1);
  }
  CHECK(pitch_after(tuner, sound_new(8000, 1, 0.35)) == 0);
  CHECK(og_processor_get(tuner, OG_ANALYZER_NOTE) == 0);
}

TEST(noise_has_no_pitch) {
  const float poles[] = {0, 0.9f, 0.99f}; // From white to a rumble.
  for (size_t i = 0; i < OG_COUNT(poles); ++i) {
    const Sound noise = add_noise(sound_new(8000, 1, 15), 0.02);
    for (uint32_t k = 1; k < noise.frames; ++k) noise.samples[0][k] += poles[i] * noise.samples[0][k - 1];
    OgProcessor* tuner = open_tuner(noise);
    for (uint32_t at = 0; at < noise.frames; at += 250) {
      if (!CHECK(pitch_after(tuner, sound_part(noise, at, 250)) == 0)) return;
    }
  }
}

// At 192 kHz these would fold to 1 and 3 kHz.
TEST(ultrasound_does_not_fold_into_a_note) {
  const Sound sound = add_sine(add_sine(sound_new(192000, 1, 0.5), 47000, 0.3, 0), 93000, 0.3, 0);
  CHECK(pitch_after(open_tuner(sound), sound) == 0);
}

TEST(a_tone_outside_the_range_has_no_pitch) {
  const double tones_hz[] = {15, 6000, 7500, 12000};
  for (size_t i = 0; i < OG_COUNT(tones_hz); ++i) {
    const Sound sound = add_sine(sound_new(48000, 1, 1), tones_hz[i], 0.5, 0);
    check_context("%g Hz", tones_hz[i]);
    CHECK(pitch_after(open_tuner(sound), sound) == 0);
  }
}

static double seconds_to_first_reading(Sound sound, double freq_hz) {
  OgProcessor* tuner = open_tuner(sound);
  for (uint32_t at = 0; at + 80 <= sound.frames; at += 80) {
    const double read_hz = pitch_after(tuner, sound_part(sound, at, 80));
    if (read_hz > 0) return fabs(cents_between(read_hz, freq_hz)) < 25 ? (at + 80) / sound.rate_hz : INFINITY;
  }
  return INFINITY;
}

TEST(the_first_reading_is_quick_and_right) {
  for (int trial = 0; trial < 12; ++trial) {
    const double freq_hz = trial ? 115 * exp2(random_between(0, 3)) : 82.4;
    check_context("%g Hz", freq_hz);
    CHECK_BELOW(seconds_to_first_reading(note(16000, 0.3, freq_hz, SAW), freq_hz), trial ? 0.07 : 0.11);
  }
}

TEST(it_keeps_up_with_a_glide_as_quick_as_speech) {
  const Sound sound = sound_new(16000, 1, 0.5);
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double turns = 180 * (1 - exp(-1.4 * i / sound.rate_hz)) / 1.4; // Two octaves a second.
    for (int k = 1; k <= PARTIALS; ++k)
      sound.samples[0][i] += (float)(SAW[k - 1] * sin(2 * OG_PI * k * turns));
  }
  OgProcessor* tuner = open_tuner(sound);
  render(tuner, sound_part(sound, 0, 1600));
  for (uint32_t at = 1600; at < sound.frames; at += 160) {
    const double lately_hz = 180 * exp(-1.4 * ((at + 160) / sound.rate_hz - 0.04));
    CHECK_NEAR(cents_between(pitch_after(tuner, sound_part(sound, at, 160)), lately_hz), 0, 30);
  }
}
