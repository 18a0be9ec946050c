// Seeded randomness, test sounds, and the measures that tests of sound share.
#pragma once

#include "base/arena.h"
#include "base/numbers.h"

/// Memory that lasts until the end of the running case.
OgArena* test_arena(void);

/// The harness seeds each case from its name, and from OFFGRID_TEST_SEED if that is set.
void     random_seed(const char* name);
double   random_between(double low, double high);
uint32_t random_below(uint32_t limit);
double   random_normal(void);

enum { SOUND_MAX_CHANNELS = 8 };

typedef struct {
  double   rate_hz;
  uint32_t channels, frames;
  float*   samples[SOUND_MAX_CHANNELS];
} Sound;

/// Silence, in the test arena.
Sound sound_new(double rate_hz, uint32_t channels, double seconds);

/// A view of a part of `sound`.
Sound sound_part(Sound sound, uint32_t first, uint32_t frames);

/// A new sound of the same shape, silent or a copy.
Sound silence_like(Sound like);
Sound copy_of(Sound sound);

/// A view from one time to another, in seconds.
Sound between(Sound sound, double start, double end);

/// Adds `other` times `gain`, and returns `sound`. So do the next two, each with its own sound.
Sound add_sound(Sound sound, Sound other, double gain);

/// Adds the same sine to every channel.
Sound add_sine(Sound sound, double freq_hz, double amplitude, double phase_turns);

/// Adds white noise that differs between the channels.
Sound add_noise(Sound sound, double rms);

double to_db(double power_ratio);
double mean_power(const float* samples, uint32_t count);

/// The energy of `actual - expected` over that of `expected`, in dB.
double residual_db(const float* actual, const float* expected, uint32_t count);

/// The worst of that over the channels.
double sound_residual_db(Sound actual, Sound expected);

/// The power of `actual - expected` over that of `reference`, in dB, over all channels.
double error_db(Sound actual, Sound expected, Sound reference);

/// The power of `actual` over that of `reference`, in the same way.
double gain_db(Sound actual, Sound reference);

typedef struct {
  double amplitude, phase_turns;
  double rest_db; ///< What the sine leaves unexplained, against the whole.
} Tone;

/// The least-squares fit of a sine of known frequency.
Tone fit_tone(const float* samples, uint32_t count, double freq_hz, double rate_hz);

/// The peak of what lies above 4 kHz, in dBFS: the clicks on a low tone. The first 50 ms are not counted.
double click_db(const float* samples, uint32_t count, double rate_hz);
