// What the corrector's tests share: a singer, and an ear that owes nothing to the plugin's own.
#pragma once

#include "check.h"
#include "render.h"
#include "tune/tune.h"

#include <complex.h>

#define TUNER(like, ...) OPEN(&og_tune_effect, like, __VA_ARGS__)
#define AS_IT_COMES \
  { OG_ENABLED, 1 }
#define HARD             \
  {OG_TUNE_RETUNE, 0}, { \
    OG_TUNE_VIBRATO, 0   \
  }
#define HARMONY(voice, which, value) \
  { OG_HARMONY_ROW(voice, OG_HARMONY_##which), value }

static inline double hz_of(double note) {
  return 440 * og_semitones_to_ratio(note - 69);
}

typedef struct {
  double notes[8]; ///< Up to the first 0. They share the time equally.
  double slide_seconds;
  double vibrato, vibrato_hz; ///< Semitones either way.
} Line;

static inline double pitch_in(const Line* line, double seconds, double length) {
  int count = 0;
  while (count < 8 && line->notes[count] > 0) ++count;
  double pitch = line->notes[0] + line->vibrato * sin(2 * OG_PI * line->vibrato_hz * seconds);
  for (int i = 1; i < count; ++i) {
    const double gone = (seconds - i * length / count) / fmax(line->slide_seconds, 0.03);
    pitch += (line->notes[i] - line->notes[i - 1]) * fmin(fmax(gone, 0), 1);
  }
  return pitch;
}

/// Two resonances, at 700 and 1800 Hz, over a falling source.
static inline double complex vowel(double freq_hz) {
  const double complex s = I * freq_hz;
  return 700.0 * 700 / (s * s + 250 * s + 700.0 * 700) * 1800.0 * 1800 / (s * s + 350 * s + 1800.0 * 1800) /
         (1 + s / 300);
}

/// The vowel, up to 3.5 kHz, the same in every channel.
static inline Sound sing(double rate_hz, uint32_t channels, double seconds, Line line) {
  const Sound    sound = sound_new(rate_hz, channels, seconds);
  double complex turn  = 1;
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double freq_hz = hz_of(pitch_in(&line, i / rate_hz, seconds));
    turn *= cexp(I * 2 * OG_PI * freq_hz / rate_hz);
    double complex sum = 0, partial = turn;
    for (int n = 1; n * freq_hz < 3500; ++n, partial *= turn)
      sum += fmin((3500 - n * freq_hz) / 500, 1) * vowel(n * freq_hz) * partial;
    for (uint32_t c = 0; c < channels; ++c) sound.samples[c][i] = (float)(0.05 * cimag(sum));
  }
  return sound;
}

/// The wave at a frequency in the first channel, under a Hann window.
static inline double complex wave_at(Sound sound, double freq_hz, double middle_seconds, double seconds) {
  double complex sum  = 0;
  const double   half = 0.5 * seconds * sound.rate_hz, middle = middle_seconds * sound.rate_hz;
  for (uint32_t i = (uint32_t)ceil(middle - half); i < middle + half; ++i) {
    sum += sound.samples[0][i] * (1 + cos(OG_PI * (i - middle) / half)) *
           cexp(-I * 2 * OG_PI * freq_hz * i / sound.rate_hz);
  }
  return sum / half;
}

/// How far the fundamental is above a note at a moment, from the turning of its phase.
static inline double cents_at(Sound sound, double note, double seconds) {
  const double freq_hz = hz_of(note), period = 1 / freq_hz;
  const double turned = carg(wave_at(sound, freq_hz, seconds + 0.5 * period, 4 * period) /
                             wave_at(sound, freq_hz, seconds - 0.5 * period, 4 * period));
  return 1200 * log2(1 + turned / (2 * OG_PI));
}

typedef struct {
  double mean, spread, worst; ///< In cents. The spread is the RMS about the mean.
} Intonation;

static inline Intonation intonation(Sound sound, double note, double start, double end) {
  enum { LOOKS = 60 };
  double sum = 0, squares = 0, worst = 0;
  for (int look = 0; look < LOOKS; ++look) {
    const double cents = cents_at(sound, note, start + (end - start) * look / LOOKS);
    sum += cents;
    squares += cents * cents;
    worst = fmax(worst, fabs(cents));
  }
  return (Intonation){sum / LOOKS, sqrt(fmax(squares - sum * sum / LOOKS, 0) / LOOKS), worst};
}

static inline void press(OgProcessor* tuner, uint8_t note, bool down) {
  og_processor_event(tuner, &(OgEvent){down ? OG_NOTE_ON : OG_NOTE_OFF, note});
}
