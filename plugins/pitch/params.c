#include "pitch/pitch.h"

#include "base/numbers.h"

static const char* const MODES[] = {"Live", "Standard", "Fine"};

// clang-format off
static const OgParam PARAMS[OG_PITCH_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.25f * OG_MAX_RATE_HZ),
  [OG_PITCH_SEMITONES]     = {"semitones", "Pitch", "How far to transpose.",
                              OG_RANGE(OG_UNIT_SEMITONES, -24, 24, 0)},
  [OG_PITCH_FORMANT]       = {"formant", "Keep formants", "Leaves resonances where they were, so a voice keeps its size.",
                              OG_SWITCH(0)},
  [OG_PITCH_FORMANT_SHIFT] = {"formant_shift", "Formant shift", "Moves the resonances without changing the pitch.",
                              OG_RANGE(OG_UNIT_SEMITONES, -12, 12, 0)},
  [OG_PITCH_SHIFT_HZ]      = {"shift_hz", "Frequency shift", "Adds a fixed amount to every frequency, after transposing.",
                              OG_RANGE(OG_UNIT_HZ, -2000, 2000, 0)},
  [OG_PITCH_MODE]          = {"mode", "Mode", "Live is quick enough to play through; fine sounds best and is latest.",
                              OG_CHOICES(MODES, 1), .flags = OG_RESTARTS},
  [OG_PITCH_MIX]           = {"mix", "Mix", "The share of shifted sound; the rest is the input, in time with it.",
                              OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)},
  [OG_PITCH_MIDI]          = {"midi", "Follow MIDI", "The last held note transposes further, by its distance from middle C.",
                              OG_SWITCH(0), .group = "MIDI"},
  [OG_PITCH_BEND_RANGE]    = {"bend_range", "Bend range", "How far the pitch wheel transposes at its ends.",
                              OG_RANGE(OG_UNIT_SEMITONES, 0, 24, 2), .group = "MIDI"},
  [OG_PITCH_INTERVAL]      = {"interval", "Interval", "The transposition in force, MIDI included.",
                              OG_RANGE(OG_UNIT_SEMITONES, -24, 24, 0), .flags = OG_OUTPUT},
  [OG_PITCH_MATERIAL]      = {"material", "Material", "Auto finds a solo voice by itself. Guitar, for bass too, makes live mode quicker.",
                              OG_CHOICES(og_material_labels, OG_MATERIAL_AUTO), .flags = OG_RESTARTS},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {OG_SPECTRA_DISPLAYS};

const OgEffectInfo og_pitch_info = {
    .name           = "pitch",
    .title          = "Pitch Shifter",
    .summary        = "Shifts pitch, formants and frequency, and keeps the timing and the stereo image.",
    .category       = "Pitch",
    .accent_rgb     = 0xe69f00,
    .min_channels   = 1,
    .max_channels   = 1024,
    .params         = PARAMS,
    .param_count    = OG_COUNT(PARAMS),
    .required_count = OG_PITCH_INTERVAL + 1,
    .mix_param      = OG_PITCH_MIX,
    .takes_notes    = true,
    .shows_spectra  = true,
    .displays       = DISPLAYS,
    .display_count  = OG_COUNT(DISPLAYS),
    .presets        = &og_pitch_presets,
};
