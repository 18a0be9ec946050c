#include "align/align.h"

#include "base/numbers.h"

static const OgPreset PRESETS[] = {
    OG_PRESET("Amplifier and DI", {OG_ALIGN_RANGE, 5}),
    OG_PRESET("Snare top and bottom", {OG_ALIGN_RANGE, 2}, {OG_ALIGN_POLARITY, OG_ALIGN_INVERTED}),
    OG_PRESET("Close and overhead", {OG_ALIGN_RANGE, 10}),
    OG_PRESET("Boom and lavalier", {OG_ALIGN_RANGE, 25}),
    OG_PRESET("Stage and back of the hall", {OG_ALIGN_RANGE, 200}),
};

const OgPresets og_align_presets = {PRESETS, OG_COUNT(PRESETS)};
