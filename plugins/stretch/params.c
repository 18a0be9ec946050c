#include "stretch/params.h"

#include "base/numbers.h"
#include "stretch/excerpt.h"
#include "vocoder/material.h"

static const char* const SYNC_LENGTHS[] = {"Off", "1 bar", "2 bars", "4 bars", "8 bars"};

// clang-format off
static const OgParam PARAMS[OG_STRETCH_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.25f * OG_MAX_RATE_HZ),
  [OG_STRETCH_SPEED]     = {"speed", "Speed", "How fast the history plays; below 0 it plays backwards.",
                            OG_RANGE(OG_UNIT_FACTOR, -2, 4, 1)},
  [OG_STRETCH_FREEZE]    = {"freeze", "Freeze", "Holds the sound of this moment; so does a held MIDI note.",
                            OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS},
  [OG_STRETCH_SEMITONES] = {"semitones", "Pitch", "How far to transpose, whatever the speed.",
                            OG_RANGE(OG_UNIT_SEMITONES, -24, 24, 0)},
  [OG_STRETCH_HISTORY]   = {"history", "History", "How far behind playback may fall before it returns to now.",
                            OG_RANGE(OG_UNIT_SECONDS, 1, OG_STRETCH_MAX_HISTORY_SECONDS, 30), .flags = OG_LOGARITHMIC},
  [OG_STRETCH_CATCH_UP]  = {"catch_up", "Catch up", "Returns playback to now.", OG_BUTTON},
  [OG_STRETCH_SYNC]      = {"sync", "Sync", "Catches up on the host's bar lines, so that playback stays in the song.",
                            OG_CHOICES(SYNC_LENGTHS, 0)},
  [OG_STRETCH_MIX]       = {"mix", "Mix", "The share of stretched sound; the rest is the input.",
                            OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)},
  [OG_STRETCH_BEHIND]    = {"behind", "Behind", "How far the play head is behind the input, latency aside.",
                            OG_RANGE(OG_UNIT_SECONDS, 0, OG_STRETCH_MAX_HISTORY_SECONDS, 0), .flags = OG_OUTPUT},
  [OG_STRETCH_FROZEN]    = {"frozen", "Frozen", "On while the sound is held, by the control or by a note.",
                            OG_SWITCH(0), .flags = OG_OUTPUT},
  [OG_STRETCH_MATERIAL]  = {"material", "Material", "A voice keeps its pulses, and auto finds a solo voice by itself.",
                            OG_CHOICES(og_material_labels, OG_MATERIAL_AUTO)},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {[OG_STRETCH_WAVEFORM] = {"waveform", OG_STRETCH_WAVEFORM_POINTS}};

const OgEffectInfo og_stretch_info = {
    .name            = "stretch",
    .title           = "Time Stretcher",
    .summary         = "Slows, speeds, reverses and freezes sound without changing its pitch.",
    .category        = "Spectral",
    .accent_rgb      = 0xcc79a7,
    .min_channels    = 1,
    .max_channels    = 1024,
    .params          = PARAMS,
    .param_count     = OG_COUNT(PARAMS),
    .required_count  = OG_STRETCH_FROZEN + 1,
    .mix_param       = OG_STRETCH_MIX,
    .takes_notes     = true,
    .takes_transport = true,
    .displays        = DISPLAYS,
    .display_count   = OG_COUNT(DISPLAYS),
    .learned         = &og_excerpt_info,
    .presets         = &og_stretch_presets,
};
