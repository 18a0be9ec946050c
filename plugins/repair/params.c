#include "repair/params.h"

#include "base/numbers.h"

// clang-format off
static const OgParam PARAMS[OG_REPAIR_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.2f * OG_MAX_RATE_HZ),
  [OG_REPAIR_DECLIP]      = {"declip", "Declip", "Rebuilds peaks that were cut flat.",
                             OG_SWITCH(1)},
  [OG_REPAIR_DECLICK]     = {"declick", "Declick", "Fills clicks, ticks and short drop-outs from their surroundings.",
                             OG_SWITCH(1)},
  [OG_REPAIR_SENSITIVITY] = {"sensitivity", "Sensitivity", "More finds fainter clicks, and may take the edge off an attack.",
                             OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0.5f)},
  [OG_REPAIR_GAIN]        = {"gain", "Gain", "The output level. Turn it down to make room for the rebuilt peaks.",
                             OG_RANGE(OG_UNIT_DB, -24, 12, 0)},
  [OG_REPAIR_LISTEN]      = {"listen", "Listen", "Plays only the damage: the input less the repaired sound.",
                             OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS},
  [OG_REPAIR_CLEAR]       = {"clear", "Clear", "Starts the counts and the headroom afresh.",
                             OG_BUTTON},
  [OG_REPAIR_PEAKS]       = {"peaks", "Peaks rebuilt", "How many clipped peaks have been rebuilt, in all channels.",
                             OG_RANGE(OG_UNIT_NONE, 0, OG_REPAIR_MOST_COUNT, 0), .kind = OG_INTEGER, .flags = OG_OUTPUT},
  [OG_REPAIR_CLICKS]      = {"clicks", "Clicks filled", "How many clicks and drop-outs have been filled, in all channels.",
                             OG_RANGE(OG_UNIT_NONE, 0, OG_REPAIR_MOST_COUNT, 0), .kind = OG_INTEGER, .flags = OG_OUTPUT},
  [OG_REPAIR_HEADROOM]    = {"headroom", "Headroom", "How far the highest peak so far is under full scale, at the present gain.",
                             OG_RANGE(OG_UNIT_DB, -OG_REPAIR_MOST_HEADROOM_DB, OG_REPAIR_MOST_HEADROOM_DB, OG_REPAIR_MOST_HEADROOM_DB),
                             .flags = OG_OUTPUT},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {
    [OG_REPAIR_WAVEFORM] = {"waveform", OG_REPAIR_WAVEFORM_ROWS* OG_REPAIR_POINTS},
    [OG_REPAIR_CLOSE_UP] = {"close_up", OG_REPAIR_CLOSE_UP_ROWS* OG_REPAIR_POINTS},
};

const OgEffectInfo og_repair_info = {
    .name          = "repair",
    .title         = "Repair",
    .summary       = "Rebuilds clipped peaks, and fills clicks and short drop-outs.",
    .category      = "Utility",
    .accent_rgb    = 0xf2766b,
    .min_channels  = 1,
    .max_channels  = 256,
    .params        = PARAMS,
    .param_count   = OG_COUNT(PARAMS),
    .displays      = DISPLAYS,
    .display_count = OG_COUNT(DISPLAYS),
    .presets       = &og_repair_presets,
};
