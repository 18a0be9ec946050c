#include "denoise/denoise.h"

#include "base/numbers.h"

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
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {
    OG_SPECTRA_DISPLAYS,
    [OG_DENOISE_NOISE] = {"noise", OG_SPECTRUM_POINTS},
    [OG_DENOISE_GAIN]  = {"gain", OG_SPECTRUM_POINTS},
};

const OgEffectInfo og_denoise_info = {
    .name          = "denoise",
    .title         = "Denoiser",
    .summary       = "Turns down hiss, rumble and hum, from a learned profile or by itself.",
    .category      = "Spectral",
    .accent_rgb    = 0x2bbf94,
    .min_channels  = 1,
    .max_channels  = 2,
    .params        = PARAMS,
    .param_count   = OG_COUNT(PARAMS),
    .shows_spectra = true,
    .displays      = DISPLAYS,
    .display_count = OG_COUNT(DISPLAYS),
    .presets       = &og_denoise_presets,
};
