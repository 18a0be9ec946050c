#include "denoise/denoise.h"

#include "base/numbers.h"

static const OgPreset PRESETS[] = {
    OG_PRESET("Podcast voice", {OG_DENOISE_ADAPTIVE, 1}, {OG_DENOISE_REDUCTION, 15}),
    OG_PRESET("Live microphone", {OG_DENOISE_ADAPTIVE, 1}, {OG_DENOISE_RESOLUTION, OG_DENOISE_LIVE}),
    OG_PRESET("Noisy call", {OG_DENOISE_ADAPTIVE, 1}, {OG_DENOISE_REDUCTION, 24},
              {OG_DENOISE_SENSITIVITY, 2}),
    OG_PRESET("Tape hiss, learned", {OG_DENOISE_REDUCTION, 10}, {OG_DENOISE_SMOOTHING, 0.7f}),
    OG_PRESET("Mains hum, learned", {OG_DENOISE_REDUCTION, 30}, {OG_DENOISE_RESOLUTION, OG_DENOISE_FINE}),
    OG_PRESET("Gentle on music", {OG_DENOISE_ADAPTIVE, 1}, {OG_DENOISE_REDUCTION, 6},
              {OG_DENOISE_SENSITIVITY, -2}, {OG_DENOISE_RESOLUTION, OG_DENOISE_FINE}),
};

const OgPresets og_denoise_presets = {PRESETS, OG_COUNT(PRESETS)};
