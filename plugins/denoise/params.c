#include "denoise/params.h"

#include "base/numbers.h"
#include "denoise/profile.h"

#include <string.h>

static const char* const RESOLUTIONS[OG_DENOISE_RESOLUTION_COUNT] = {"Live", "Standard", "Fine"};

// clang-format off
static const OgParam PARAMS[OG_DENOISE_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.25f * OG_MAX_RATE_HZ),
  [OG_DENOISE_REDUCTION]   = {"reduction", "Reduction", "How much quieter the noise becomes.",
                              OG_RANGE(OG_UNIT_DB, 0, 48, 12)},
  [OG_DENOISE_LEARN]       = {"learn", "Learn", "Takes a new profile: turn it on for a second or two of noise alone.",
                              OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS},
  [OG_DENOISE_ADAPTIVE]    = {"adaptive", "Adaptive", "Finds and follows the noise without being taught.",
                              OG_SWITCH(0)},
  [OG_DENOISE_FORGET]      = {"forget", "Forget", "Discards the profile, and the noise that was being followed.",
                              OG_BUTTON},
  [OG_DENOISE_SENSITIVITY] = {"sensitivity", "Sensitivity", "Takes the noise to be this much louder than it was measured.",
                              OG_RANGE(OG_UNIT_DB, -12, 12, 0)},
  [OG_DENOISE_SMOOTHING]   = {"smoothing", "Smoothing", "More keeps the background steadier and the tails of notes longer.",
                              OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0.5f)},
  [OG_DENOISE_RESOLUTION]  = {"resolution", "Resolution", "Live is quick enough to talk through; fine is best for hum and held notes.",
                              OG_CHOICES(RESOLUTIONS, OG_DENOISE_STANDARD), .flags = OG_RESTARTS},
  [OG_DENOISE_LISTEN]      = {"listen", "Listen", "Plays what is being removed.",
                              OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS},
  [OG_DENOISE_HAS_PROFILE] = {"has_profile", "Has profile", "On once a profile has been learned or loaded.",
                              OG_SWITCH(0), .flags = OG_OUTPUT},
  [OG_DENOISE_NOISE_LEVEL] = {"noise_level", "Noise level", "The RMS level, in dBFS, of the noise that is learned or followed.",
                              OG_RANGE(OG_UNIT_DB, OG_DENOISE_NO_NOISE_DB, 0, OG_DENOISE_NO_NOISE_DB), .flags = OG_OUTPUT},
  [OG_DENOISE_TONAL]       = {"tonal", "Tonal", "Is added to the reduction for hum and whine.",
                              OG_RANGE(OG_UNIT_DB, -48, 48, 0)},
  [OG_DENOISE_TILT]        = {"tilt", "Tilt", "Reduces broad noise more above 1 kHz and less below, or the reverse.",
                              OG_RANGE(OG_UNIT_DB_PER_OCTAVE, -6, 6, 0)},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {
    OG_SPECTRA_DISPLAYS,
    [OG_DENOISE_NOISE] = {"noise", OG_SPECTRUM_POINTS},
    [OG_DENOISE_GAIN]  = {"gain", OG_SPECTRUM_POINTS},
};

// No cell can be louder than the loudest sample, nor have a place vector longer than its power.
static bool plausible_profile(const float* values, uint32_t count) {
  if (count <= OG_PROFILE_HEADER) return false;
  const float cell_hz = values[OG_PROFILE_CELL_HZ];
  if (cell_hz < 3.0f || cell_hz > 12.0f) return false;
  if (values[OG_PROFILE_ROWS] != 1.0f && values[OG_PROFILE_ROWS] != OG_POWER_ROWS) return false;
  if (values[OG_PROFILE_FOLLOWED] != 0.0f && values[OG_PROFILE_FOLLOWED] != 1.0f) return false;
  const uint32_t rows = (uint32_t)values[OG_PROFILE_ROWS], cells = (count - OG_PROFILE_HEADER) / rows;
  if (count != OG_PROFILE_HEADER + rows * cells || cells > OG_PROFILE_MAX_CELLS) return false;

  const float* powers = values + OG_PROFILE_HEADER;
  for (uint32_t i = 0; i < rows * cells; ++i) {
    const float mean = powers[i % cells];
    if (mean < 0.0f || mean > 1e7f || fabsf(powers[i]) > 1.01f * mean + OG_LEAST_POWER) return false;
  }
  return true;
}

static uint32_t upgrade_profile(uint32_t version, float* values, uint32_t count) {
  (void)version;
  if (count <= OG_PROFILE_FOLLOWED || count >= OG_PROFILE_MAX_VALUES) return 0;
  memmove(values + OG_PROFILE_HEADER, values + OG_PROFILE_FOLLOWED,
          (count - OG_PROFILE_FOLLOWED) * sizeof(float));
  values[OG_PROFILE_FOLLOWED] = 0.0f;
  return count + 1;
}

static const OgLearnedInfo PROFILE = {"noise profile", 2, OG_PROFILE_MAX_VALUES, plausible_profile,
                                      upgrade_profile};

const OgEffectInfo og_denoise_info = {
    .name           = "denoise",
    .title          = "Denoiser",
    .summary        = "Turns down hiss, rumble and hum, from a learned profile or by itself.",
    .category       = "Spectral",
    .accent_rgb     = 0x2bbf94,
    .min_channels   = 1,
    .max_channels   = 2,
    .params         = PARAMS,
    .param_count    = OG_COUNT(PARAMS),
    .required_count = OG_DENOISE_NOISE_LEVEL + 1,
    .shows_spectra  = true,
    .displays       = DISPLAYS,
    .display_count  = OG_COUNT(DISPLAYS),
    .learned        = &PROFILE,
    .presets        = &og_denoise_presets,
};
