// Decides how much of each coefficient is signal.
//
// Each gain is a two-step Wiener gain (Plapous, Marro and Scalart, after Ephraim and Malah), held shut unless
// the neighbourhood in time and frequency stands out from the noise by more than chance would have it. Lone
// peaks of noise then never open a gain, which is what musical noise is.
#pragma once

#include "denoise/layout.h"
#include "rt/steps.h"

typedef struct {
  float*   snr;                   ///< In: each bin's power over that of the noise.
  float*   gain;                  ///< Out: from 0 to 1.
  float *  clean, *recent, *near; ///< The last frame's signal over noise, and stages of the neighbourhood.
  float    release, swell;
  uint32_t bins, part_bins;
} OgGains;

/// What turns `power` into an `snr`: never past 1e12, so that its square is still a float.
OG_INLINE float og_per_noise(float power, float noise) {
  return 1.0f / (noise + 1e-12f * power + OG_LEAST_POWER);
}

/// For up to `max_bins` bins. [set-up]
OgGains og_gains_new(OgArena* arena, uint32_t max_bins);

/// Forgets earlier frames. The first `telling_bins`, at least 8, are those that any recording has noise in.
/// [audio thread]
void og_gains_reset(OgGains* gains, uint32_t bins, uint32_t telling_bins);

/// Lists the work that turns `snr` into `gain`. `smoothing` is the control. [audio thread]
void og_gains_update(OgGains* gains, OgSteps* steps, float smoothing);
