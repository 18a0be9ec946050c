// The denoiser's table and displays. Its stored profile is in profile.h.
#pragma once

#include "effect/info.h"

enum {
  OG_DENOISE_REDUCTION = OG_COMMON_PARAM_COUNT,
  OG_DENOISE_LEARN,
  OG_DENOISE_ADAPTIVE,
  OG_DENOISE_FORGET,
  OG_DENOISE_SENSITIVITY,
  OG_DENOISE_SMOOTHING,
  OG_DENOISE_RESOLUTION,
  OG_DENOISE_LISTEN,
  OG_DENOISE_HAS_PROFILE,
  OG_DENOISE_NOISE_LEVEL,
  OG_DENOISE_TONAL,
  OG_DENOISE_TILT,
  OG_DENOISE_PARAM_COUNT
};

enum { OG_DENOISE_LIVE, OG_DENOISE_STANDARD, OG_DENOISE_FINE, OG_DENOISE_RESOLUTION_COUNT };

/// `noise_level` when no noise is known.
enum { OG_DENOISE_NO_NOISE_DB = -160 };

/// After the input and output spectra come two more curves on the same OG_SPECTRUM_POINTS frequencies:
/// - the noise in force (learned, being learned or tracked), in dBFS on the spectra's scale, so that noise
///   alone lies on it; OG_DENOISE_NO_NOISE_DB where none is known;
/// - the gain applied, in dB: from 0 down to minus the reduction there.
enum { OG_DENOISE_NOISE = OG_SPECTRA_DISPLAY_COUNT, OG_DENOISE_GAIN };

extern const OgPresets    og_denoise_presets;
extern const OgEffectInfo og_denoise_info;
