#include "stretch/stretch.h"

#include "base/numbers.h"

static const OgPreset PRESETS[] = {
    OG_PRESET("Half time, every bar", {OG_STRETCH_SPEED, 0.5f}, {OG_STRETCH_SYNC, 1}),
    OG_PRESET("Half-speed tape", {OG_STRETCH_SPEED, 0.5f}, {OG_STRETCH_SEMITONES, -12}, {OG_STRETCH_SYNC, 2}),
    OG_PRESET("Reverse the last bar", {OG_STRETCH_SPEED, -1}, {OG_STRETCH_SYNC, 1}),
    OG_PRESET("Slow practice", {OG_STRETCH_SPEED, 0.75f}, {OG_STRETCH_HISTORY, 60}),
    OG_PRESET("Shimmer wash", {OG_STRETCH_SPEED, 0.1f}, {OG_STRETCH_SEMITONES, 12}, {OG_STRETCH_HISTORY, 4},
              {OG_STRETCH_MIX, 0.35f}),
};

const OgPresets og_stretch_presets = {PRESETS, OG_COUNT(PRESETS)};
