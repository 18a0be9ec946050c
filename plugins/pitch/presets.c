#include "pitch/pitch.h"

#include "base/numbers.h"

static const OgPreset PRESETS[] = {
    OG_PRESET("Octave down", {OG_PITCH_SEMITONES, -12}),
    OG_PRESET("Octave up", {OG_PITCH_SEMITONES, 12}),
    OG_PRESET("Vocal harmony, fifth up", {OG_PITCH_SEMITONES, 7}, {OG_PITCH_FORMANT, 1},
              {OG_PITCH_MIX, 0.45f}),
    OG_PRESET("Drop tuning, live", {OG_PITCH_SEMITONES, -2}, {OG_PITCH_MODE, 0}),
    OG_PRESET("Deeper voice", {OG_PITCH_FORMANT_SHIFT, -2.5f}),
    OG_PRESET("Thicken", {OG_PITCH_SEMITONES, 0.12f}, {OG_PITCH_MIX, 0.4f}),
    OG_PRESET("Feedback guard", {OG_PITCH_SHIFT_HZ, 5}, {OG_PITCH_MODE, 0}),
};

const OgPresets og_pitch_presets = {PRESETS, OG_COUNT(PRESETS)};
