// A drum kit as two microphones hear it. They have little in common but the snare's low tones, and only
// during its hits; no two strokes are alike; and the toms and the hi-hat bleed in by paths of their own.
#pragma once

#include "signals.h"

#include <string.h>

enum { KIT_RATE_HZ = 16000 };

typedef struct {
  double tone_hz, tone, ring_seconds;
  double noise, noise_seconds;
  int    delay_frames; ///< Of the second microphone against the first.
  double gain;
} Drum;

static inline void strike(Sound kit, uint32_t at, Drum drum) {
  static const double MODES[][2] = {{1, 1}, {0.72, 0.5}, {1.59, 0.3}, {2.14, 0.15}};
  const double        force = random_between(0.6, 1), tone_hz = drum.tone_hz * random_between(0.96, 1.04);
  double              phases[OG_COUNT(MODES)];
  for (size_t m = 0; m < OG_COUNT(MODES); ++m) phases[m] = random_between(0, 2 * OG_PI);
  for (uint32_t i = 0; i < 0.4 * KIT_RATE_HZ; ++i) {
    const double t = (double)i / KIT_RATE_HZ, rattle = force * drum.noise * exp(-t / drum.noise_seconds);
    double       ring = 0;
    for (size_t m = 0; m < OG_COUNT(MODES); ++m)
      ring += MODES[m][1] * sin(2 * OG_PI * MODES[m][0] * tone_hz * t + phases[m]);
    // This share of the rattle makes a coherence of 0.2.
    const double shared = force * drum.tone * ring * exp(-t / drum.ring_seconds) * fmin(t / 0.002, 1) +
                          0.67 * rattle * random_normal();
    float* const second = kit.samples[1] + (int)(at + i) + drum.delay_frames;
    kit.samples[0][at + i] += (float)(shared + 0.74 * rattle * random_normal());
    second[0] += (float)(drum.gain * (shared + 0.74 * rattle * random_normal()));
    second[41] += (float)(0.35 * drum.gain * shared); // From the floor.
  }
}

/// Each letter is a quarter of a second, in loose time: s for the snare, t for a tom and h for the hi-hat.
/// The second microphone has the snare `snare_frames` later, and inverted.
static inline Sound play_kit(const char* pattern, int snare_frames) {
  const Drum  snare = {180, 0.25, 0.06, 0.05, 0.04, snare_frames, -0.8};
  const Drum  tom = {95, 0.06, 0.12, 0.02, 0.02, -70, 1.2}, hat = {400, 0, 1, 0.02, 0.03, 130, 1};
  const Sound kit = add_noise(sound_new(KIT_RATE_HZ, 2, 0.25 * (double)strlen(pattern) + 0.5), 3e-4);
  for (size_t i = 0; pattern[i]; ++i) {
    const uint32_t at = og_frames(0.25 * (double)i + random_between(0.03, 0.06), KIT_RATE_HZ);
    strike(kit, at, pattern[i] == 's' ? snare : pattern[i] == 't' ? tom : hat);
  }
  return kit;
}

#define KIT_BARS "hhshhtshhhshthsh"
#define KIT_FILL "tttttttttttttttt"

/// How far the sum of the two channels, at equal levels, is under that of two equal sounds.
static inline double sum_loss_db(Sound pair) {
  double shared = 0;
  for (uint32_t i = 0; i < pair.frames; ++i)
    shared += (double)pair.samples[0][i] * pair.samples[1][i] / pair.frames;
  const double both =
      sqrt(mean_power(pair.samples[0], pair.frames) * mean_power(pair.samples[1], pair.frames));
  return to_db(2 / (1 + shared / both));
}
