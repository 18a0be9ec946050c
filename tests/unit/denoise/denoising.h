// What the denoiser's tests share.
#pragma once

#include "check.h"
#include "denoise/denoise.h"
#include "render.h"
#include "scenes.h"

/// Sizes are set in time, so most cases run at a low rate, where they are quick.
#define RATE 16000.0

#define DENOISER(like, ...) OPEN(&og_denoise_effect, like, {OG_DENOISE_REDUCTION, 20}, __VA_ARGS__)
#define LEARNING \
  { OG_DENOISE_LEARN, 1 }
#define ADAPTIVE \
  { OG_DENOISE_ADAPTIVE, 1 }

/// Plays `noise` with `learn` on, and turns it off. Returns `denoiser`.
static inline OgProcessor* teach(OgProcessor* denoiser, Sound noise) {
  og_processor_set(denoiser, OG_DENOISE_LEARN, 1);
  render(denoiser, noise);
  og_processor_set(denoiser, OG_DENOISE_LEARN, 0);
  return denoiser;
}

static inline Sound hiss(double rate_hz, uint32_t channels, double seconds) {
  return add_noise(sound_new(rate_hz, channels, seconds), 0.01);
}

/// The gain of the denoiser on `noise`, from `start` until just before the end.
static inline double gain_on(OgProcessor* denoiser, Sound noise, double start) {
  const double end = noise.frames / noise.rate_hz - 0.1;
  return gain_db(between(render_aligned(denoiser, noise), start, end), between(noise, start, end));
}
