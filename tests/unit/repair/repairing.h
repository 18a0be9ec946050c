// What the repairer's tests share.
#pragma once

#include "check.h"
#include "render.h"
#include "repair/repair.h"
#include "scenes.h"

#define REPAIRER(like, ...) OPEN(&og_repair_effect, like, __VA_ARGS__)
#define AS_IT_COMES \
  { OG_ENABLED, 1 }

/// Three notes and a little hiss, peaking at about 0.5.
static inline Sound chord(double rate_hz, uint32_t channels, double seconds) {
  static const double NOTES_HZ[] = {146.8, 220.3, 370.1};
  const Sound         sound      = add_noise(sound_new(rate_hz, channels, seconds), 1e-4);
  for (size_t i = 0; i < OG_COUNT(NOTES_HZ); ++i) add_note(sound, NOTES_HZ[i], 0.11, 0.002);
  return sound;
}

static inline Sound clipped(Sound clean, float low, float high) {
  const Sound sound = copy_of(clean);
  for (uint32_t c = 0; c < sound.channels; ++c) {
    for (uint32_t i = 0; i < sound.frames; ++i)
      sound.samples[c][i] = og_clamp(sound.samples[c][i], low, high);
  }
  return sound;
}

/// One swing of a stylus in the first channel, `seconds` long.
static inline void add_click(Sound sound, double start, double seconds, double amplitude) {
  const uint32_t first = og_frames(start, sound.rate_hz), length = og_frames(seconds, sound.rate_hz);
  for (uint32_t i = 0; i < length; ++i)
    sound.samples[0][first + i] += (float)(amplitude * sin(2 * OG_PI * (i + 0.5) / length));
}

static inline uint32_t samples_changed(Sound a, Sound b) {
  uint32_t count = 0;
  for (uint32_t c = 0; c < a.channels; ++c) {
    for (uint32_t i = 0; i < a.frames; ++i) count += a.samples[c][i] != b.samples[c][i];
  }
  return count;
}

/// How much nearer to `clean` the repaired sound is than the damaged one, in dB. The ends are left out.
static inline double gained_db(Sound repaired, Sound damaged, Sound clean) {
  const double end   = clean.frames / clean.rate_hz - 0.07;
  const Sound  inner = between(clean, 0.07, end);
  return error_db(between(damaged, 0.07, end), inner, inner) -
         error_db(between(repaired, 0.07, end), inner, inner);
}
