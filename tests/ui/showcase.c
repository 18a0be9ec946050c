#include "showcase.h"

#include <string.h>

static const double BEAT_SECONDS = 0.5;

typedef struct {
  double amplitude, decay_seconds, seconds, pan;
  int    partials;
} Voice;

// Higher partials are weaker and die sooner, as on a string.
static void add_note(Sound sound, double start_seconds, int note, Voice voice) {
  const uint32_t first  = og_frames(start_seconds, sound.rate_hz),
                 length = og_frames(voice.seconds, sound.rate_hz);
  for (int partial = 1; partial <= voice.partials; ++partial) {
    const double step    = 2 * OG_PI * partial * 440 * og_semitones_to_ratio(note - 69) / sound.rate_hz;
    const double decay   = exp(-(1 + 0.12 * partial) / (voice.decay_seconds * sound.rate_hz));
    const double turn_re = decay * cos(step), turn_im = decay * sin(step);
    double       re = voice.amplitude * random_between(0.6, 1) / pow(partial, 1.35), im = 0;
    for (uint32_t i = 0; step < 2.6 && i < length && first + i < sound.frames; ++i) {
      const double sample = im * og_min(og_min((float)i / 200, (float)(length - i) / 2000), 1);
      sound.samples[0][first + i] += (float)(sample * (1 - voice.pan));
      sound.samples[1][first + i] += (float)(sample * (1 + voice.pan));
      const double next_re = re * turn_re - im * turn_im;
      im                   = re * turn_im + im * turn_re;
      re                   = next_re;
    }
  }
}

static void add_hat(Sound sound, double start_seconds, double amplitude) {
  const uint32_t first = og_frames(start_seconds, sound.rate_hz), length = og_frames(0.4, sound.rate_hz);
  for (uint32_t i = 0; i < length && first + i < sound.frames; ++i) {
    const double sample = amplitude * random_normal() * exp(-5.0 * i / length);
    for (uint32_t c = 0; c < 2; ++c) sound.samples[c][first + i] += (float)sample;
  }
}

Sound showcase_music(double seconds) {
  static const int CHORDS[][4] = {{33, 57, 60, 64}, {29, 57, 60, 65}, {36, 55, 60, 64}, {33, 57, 64, 69}};
  static const int TUNE[]      = {76, 72, 74, 69, 72, 77, 76, 72, 79, 76, 74, 72, 71, 72, 69, 69};
  const Sound      sound       = sound_new(DESK_RATE_HZ, 2, seconds);
  for (int beat = 0; beat * BEAT_SECONDS < seconds; ++beat) {
    const double at    = beat * BEAT_SECONDS;
    const int*   chord = CHORDS[beat / 4 % 4];
    add_note(sound, at, TUNE[beat % 16], (Voice){random_between(0.22, 0.34), 0.9, 0.55, 0.1, 24});
    if (beat % 16 < 13)
      add_note(sound, at + 0.5 * BEAT_SECONDS, chord[1 + beat % 3], (Voice){0.05, 0.8, 1, -0.4, 30});
    if (beat % 2 == 0) add_note(sound, at, chord[0], (Voice){0.16, 0.5, 1, 0, 14});
    add_hat(sound, at, 0.012);
    add_hat(sound, at + 0.5 * BEAT_SECONDS, 0.008);
  }
  return sound;
}

static Sound add_hiss_and_hum(Sound sound) {
  for (int harmonic = 1; harmonic <= 5; harmonic += 2) add_sine(sound, 50.0 * harmonic, 0.008 / harmonic, 0);
  return add_noise(sound, 0.006);
}

static void teach_denoiser(Desk* desk) {
  desk_set(desk, "learn", 1);
  desk_play(desk, add_hiss_and_hum(sound_new(DESK_RATE_HZ, 2, 2)));
  desk_set(desk, "learn", 0);
}

// The second microphone is further off, and wired the other way round.
static Sound as_two_microphones(Sound sound) {
  enum { LATE_FRAMES = 71 };
  for (uint32_t i = 0; i < sound.frames; ++i) {
    sound.samples[1][i] = i < LATE_FRAMES ? 0 : -0.7f * sound.samples[0][i - LATE_FRAMES];
  }
  return add_noise(sound, 0.001);
}

// A line in A minor, with every note a little off, slid into, and given vibrato as it lasts.
static Sound as_singer(Sound like) {
  static const double NOTES[] = {57.3, 59.75, 62.3, 63.7, 63.7, 0, 62.25, 60.35, 58.7, 56.75, 56.75, 0};
  const Sound         sound   = silence_like(like);
  double              pitch = 55, level = 0, age = 0, turns = 0, last = 0;
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double note = NOTES[(size_t)(i / sound.rate_hz / 0.36) % OG_COUNT(NOTES)];
    age               = note == last ? age + 1 / sound.rate_hz : 0;
    last              = note;
    pitch += ((note > 0 ? note : pitch - 0.5) - pitch) / (0.03 * sound.rate_hz);
    level += ((note > 0 ? 0.2 : -0.1) - level) / (0.02 * sound.rate_hz);
    const double vibrato = 0.4 * og_fade((float)(2 * age - 0.3)) * sin(2 * OG_PI * 5.6 * age);
    turns += 440 * og_semitones_to_ratio(pitch + vibrato - 69) / sound.rate_hz;
    const double wave = sin(2 * OG_PI * turns) + 0.6 * sin(4 * OG_PI * turns) + 0.3 * sin(6 * OG_PI * turns);
    sound.samples[0][i] = sound.samples[1][i] = (float)(fmax(level, 0) * wave);
  }
  return sound;
}

static const struct {
  const char *plugin, *symbol;
  float       value;
} SETTINGS[] = {
    {"eq", "b1_on", 1},           {"eq", "b1_freq", 420},
    {"eq", "b1_gain", -6},        {"eq", "b1_q", 1.4f},
    {"eq", "b2_on", 1},           {"eq", "b2_type", 3},
    {"eq", "b2_freq", 36},        {"eq", "b2_slope", 24},
    {"eq", "b3_on", 1},           {"eq", "b3_freq", 95},
    {"eq", "b3_gain", 5.5f},      {"eq", "b3_q", 1.1f},
    {"eq", "b4_on", 1},           {"eq", "b4_freq", 2400},
    {"eq", "b4_gain", 7},         {"eq", "b4_q", 2},
    {"eq", "b5_on", 1},           {"eq", "b5_type", 2},
    {"eq", "b5_freq", 9000},      {"eq", "b5_gain", 4},
    {"pitch", "semitones", 7},    {"pitch", "formant", 1},
    {"stretch", "speed", 0.5f},   {"stretch", "history", 8},
    {"denoise", "reduction", 18}, {"denoise", "tonal", 15},
    {"denoise", "tilt", 1.5f},    {"analyzer", "floor", -100},
    {"tune", "key", 9},           {"tune", "scale", 2},
    {"tune", "h1_level", 0.6f},   {"tune", "drift", 0.4f},
    {"align", "range", 5},        {"align", "learn", 1},
};

static Sound clipped_and_dusty(Sound sound) {
  for (uint32_t c = 0; c < 2; ++c) {
    for (uint32_t i = 0; i < sound.frames; ++i) {
      const float click   = i % 21001 == 9000 ? 0.5f : 0.0f;
      sound.samples[c][i] = og_clamp(1.3f * sound.samples[c][i] + click, -0.6f, 0.6f);
    }
  }
  return sound;
}

Sound showcase_prepare(Desk* desk, Sound music) {
  const char* name = desk->variant.info->name;
  for (size_t i = 0; i < OG_COUNT(SETTINGS); ++i) {
    if (!strcmp(SETTINGS[i].plugin, name)) desk_set(desk, SETTINGS[i].symbol, SETTINGS[i].value);
  }
  if (!strcmp(name, "tune")) return as_singer(music);
  if (!strcmp(name, "align")) return as_two_microphones(music);
  if (!strcmp(name, "repair")) return clipped_and_dusty(music);
  if (strcmp(name, "denoise") != 0) return music;
  teach_denoiser(desk);
  return add_hiss_and_hum(music);
}
