#include "signals.h"

#include <stdlib.h>

static uint64_t random_state;

OgArena* test_arena(void) {
  static OgArena arena;
  return &arena;
}

static void stir(const char* text) {
  for (; text && *text; ++text) random_state = random_state * 131 + (unsigned char)*text;
}

void random_seed(const char* name) {
  random_state = 0;
  stir(name);
  stir(getenv("OFFGRID_TEST_SEED"));
}

// SplitMix64.
double random_between(double low, double high) {
  uint64_t z = random_state += 0x9e3779b97f4a7c15U;
  z          = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z          = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return low + (high - low) * (double)((z ^ (z >> 31U)) >> 11U) * 0x1p-53;
}

uint32_t random_below(uint32_t limit) {
  return (uint32_t)random_between(0, limit);
}

double random_normal(void) {
  const double radius = sqrt(-2 * log(1 - random_between(0, 1)));
  return radius * cos(random_between(0, 2 * OG_PI));
}

Sound sound_new(double rate_hz, uint32_t channels, double seconds) {
  Sound sound = {rate_hz, channels, og_frames(seconds, rate_hz)};
  for (uint32_t c = 0; c < channels; ++c) sound.samples[c] = OG_ARRAY(test_arena(), float, sound.frames);
  if (og_arena_failed(test_arena())) abort();
  return sound;
}

Sound sound_part(Sound sound, uint32_t first, uint32_t frames) {
  if (first + frames > sound.frames) abort();
  for (uint32_t c = 0; c < sound.channels; ++c) sound.samples[c] += first;
  sound.frames = frames;
  return sound;
}

Sound silence_like(Sound like) {
  return sound_new(like.rate_hz, like.channels, like.frames / like.rate_hz);
}

Sound copy_of(Sound sound) {
  return add_sound(silence_like(sound), sound, 1);
}

Sound between(Sound sound, double start, double end) {
  const uint32_t first = og_frames(start, sound.rate_hz);
  return sound_part(sound, first, og_frames(end, sound.rate_hz) - first);
}

Sound add_sound(Sound sound, Sound other, double gain) {
  for (uint32_t c = 0; c < sound.channels; ++c) {
    for (uint32_t i = 0; i < sound.frames; ++i) sound.samples[c][i] += (float)gain * other.samples[c][i];
  }
  return sound;
}

Sound add_sine(Sound sound, double freq_hz, double amplitude, double phase_turns) {
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double sample = amplitude * sin(2 * OG_PI * (freq_hz * i / sound.rate_hz + phase_turns));
    for (uint32_t c = 0; c < sound.channels; ++c) sound.samples[c][i] += (float)sample;
  }
  return sound;
}

Sound add_noise(Sound sound, double rms) {
  for (uint32_t c = 0; c < sound.channels; ++c) {
    for (uint32_t i = 0; i < sound.frames; ++i) sound.samples[c][i] += (float)(rms * random_normal());
  }
  return sound;
}

double to_db(double power_ratio) {
  return 10 * log10(power_ratio + 1e-40);
}

double mean_power(const float* samples, uint32_t count) {
  double energy = 0;
  for (uint32_t i = 0; i < count; ++i) energy += (double)samples[i] * samples[i];
  return energy / count;
}

double residual_db(const float* actual, const float* expected, uint32_t count) {
  double error = 0;
  for (uint32_t i = 0; i < count; ++i) error += pow((double)actual[i] - expected[i], 2);
  return to_db(error / count / (mean_power(expected, count) + 1e-60));
}

double sound_residual_db(Sound actual, Sound expected) {
  double worst = -400;
  for (uint32_t c = 0; c < expected.channels; ++c) {
    const double residual = residual_db(actual.samples[c], expected.samples[c], expected.frames);
    if (isnan(residual) || residual > worst) worst = residual;
  }
  return worst;
}

static double total_power(Sound sound) {
  double power = 0;
  for (uint32_t c = 0; c < sound.channels; ++c) power += mean_power(sound.samples[c], sound.frames);
  return power;
}

double gain_db(Sound actual, Sound reference) {
  return to_db(total_power(actual) / total_power(reference));
}

double error_db(Sound actual, Sound expected, Sound reference) {
  return gain_db(add_sound(copy_of(actual), expected, -1), reference);
}

Tone fit_tone(const float* samples, uint32_t count, double freq_hz, double rate_hz) {
  const double step = 2 * OG_PI * freq_hz / rate_hz;
  double       ss = 0, sc = 0, cc = 0, xs = 0, xc = 0;
  for (uint32_t i = 0; i < count; ++i) {
    const double s = sin(step * i), c = cos(step * i);
    ss += s * s, sc += s * c, cc += c * c, xs += samples[i] * s, xc += samples[i] * c;
  }
  const double of_sine   = (xs * cc - xc * sc) / (ss * cc - sc * sc);
  const double of_cosine = (xc * ss - xs * sc) / (ss * cc - sc * sc);
  double       rest      = 0;
  for (uint32_t i = 0; i < count; ++i) {
    rest += pow(samples[i] - of_sine * sin(step * i) - of_cosine * cos(step * i), 2);
  }
  return (Tone){hypot(of_sine, of_cosine), atan2(of_cosine, of_sine) / (2 * OG_PI),
                to_db(rest / count / mean_power(samples, count))};
}

// A 12th-order Butterworth high-pass, as six state-variable sections.
double click_db(const float* samples, uint32_t count, double rate_hz) {
  enum { SECTIONS = 6 };
  const double g = tan(OG_PI * 4000 / rate_hz);
  double       damping[SECTIONS], band[SECTIONS] = {0}, low[SECTIONS] = {0}, peak = 0;
  for (int s = 0; s < SECTIONS; ++s) damping[s] = 2 * sin(OG_PI * (2 * s + 1) / (4 * SECTIONS)) + g;
  for (uint32_t i = 0; i < count; ++i) {
    double x = samples[i];
    for (int s = 0; s < SECTIONS; ++s) {
      x = (x - damping[s] * band[s] - low[s]) / (1 + g * damping[s]);
      low[s] += 2 * g * (g * x + band[s]);
      band[s] += 2 * g * x;
    }
    if (i > 0.05 * rate_hz && (isnan(x) || x * x > peak)) peak = x * x;
  }
  return to_db(peak);
}
