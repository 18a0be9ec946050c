#include "scenes.h"

#include "transform/fourier/real_dft.h"

#include <stdlib.h>

// The sum of sin(n x) / n, by Chebyshev's recurrence.
static double harmonics(double turns, int count) {
  const double twice_cosine = 2 * cos(2 * OG_PI * turns);
  double       before = 0, now = sin(2 * OG_PI * turns), sum = 0;
  for (int n = 1; n <= count; ++n) {
    const double next = twice_cosine * now - before;
    sum += now / n;
    before = now, now = next;
  }
  return sum;
}

static void add_to_frame(Sound sound, uint32_t frame, double sample) {
  for (uint32_t c = 0; c < sound.channels; ++c) sound.samples[c][frame] += (float)sample;
}

Sound add_note(Sound sound, double freq_hz, double amplitude, double vibrato) {
  double turns = 0;
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const float edge = (float)(og_min_u32(i, sound.frames - i) / (0.03 * sound.rate_hz));
    turns += freq_hz * (1 + vibrato * sin(2 * OG_PI * 5.5 * i / sound.rate_hz)) / sound.rate_hz;
    add_to_frame(sound, i, amplitude * og_fade(edge) * harmonics(turns, (int)(3800 / freq_hz)));
  }
  return sound;
}

Sound add_speech(Sound sound, double amplitude) {
  for (int n = 0; 0.5 * (n + 1) * sound.rate_hz <= sound.frames; ++n) {
    const double start = 0.5 * n, length = n % 2 ? 0.2 : 0.4;
    add_note(between(sound, start, start + length), random_between(110, 240), amplitude, 0.04);
  }
  return sound;
}

Sound add_hum(Sound sound, double mains_hz, double amplitude) {
  const double start = random_between(0, 1);
  for (uint32_t i = 0; i < sound.frames; ++i)
    add_to_frame(sound, i, amplitude * harmonics(start + mains_hz * i / sound.rate_hz, 11));
  return sound;
}

Sound add_rumble(Sound sound, double rms) {
  const double keep = exp(-2 * OG_PI * 60 / sound.rate_hz);
  for (uint32_t c = 0; c < sound.channels; ++c) {
    double state = 0;
    for (uint32_t i = 0; i < sound.frames; ++i) {
      state = keep * state + rms * sqrt(1 - keep * keep) * random_normal();
      sound.samples[c][i] += (float)state;
    }
  }
  return sound;
}

static OgComplex* room_response(OgRealDft* dft, Sound like, bool reverberant) {
  const double decay_frames = 0.06 * like.rate_hz, first = 0.005 * like.rate_hz;
  float*       response = silence_like(like).samples[0];
  OgComplex*   spectrum = OG_ARRAY(test_arena(), OgComplex, like.frames / 2 + 1);
  response[0]           = 1;
  for (uint32_t i = (uint32_t)first; reverberant && i < 7 * decay_frames; ++i) {
    response[i] = (float)(0.5 * sqrt(2 / decay_frames) * exp((first - i) / decay_frames) * random_normal());
  }
  og_real_dft_forward(dft, NULL, response, spectrum);
  return spectrum;
}

Sound microphone_pair(double rate_hz, double seconds, Placing placing) {
  const Sound    pair = sound_new(rate_hz, 2, seconds);
  const uint32_t bins = pair.frames / 2 + 1;
  OgRealDft*     dft  = og_real_dft_new(test_arena(), pair.frames);
  OgComplex*     left = OG_ARRAY(test_arena(), OgComplex, bins);
  if (!left) abort();
  OgComplex*   right = room_response(dft, pair, placing.reverberant);
  const double size  = 0.05 / sqrt((placing.high_hz - placing.low_hz) * seconds);
  for (uint32_t k = 0; k < bins; ++k) {
    const double angle = -2 * OG_PI * k * placing.delay_frames / pair.frames;
    if (k > placing.low_hz * seconds && k < placing.high_hz * seconds) {
      left[k] = (OgComplex){(float)(size * random_normal()), (float)(size * random_normal())};
    }
    const OgComplex path = {(float)(placing.gain * cos(angle)), (float)(placing.gain * sin(angle))};
    right[k]             = og_cmul(og_cmul(right[k], path), left[k]);
  }
  og_real_dft_inverse(dft, NULL, left, pair.samples[0]);
  og_real_dft_inverse(dft, NULL, right, pair.samples[1]);
  return pair;
}
