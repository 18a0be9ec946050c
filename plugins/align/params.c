#include "align/params.h"

#include "base/numbers.h"

static const char* const POLARITIES[]   = {"Auto", "Normal", "Inverted"};
static const char* const SIDE_STATES[]  = {"None", "Silent", "Sounding"};
static const char* const SIDE_TIMINGS[] = {"Auto", "In step", "Late"};

static const OgSideChain SIDE_CHAINS[] = {{"mono", 1, 1}, {"pair", 2, 1}};

#define MAX_DELAY_FRAMES (0.001f * OG_ALIGN_MAX_RANGE_MS * OG_MAX_RATE_HZ)

// clang-format off
static const OgParam PARAMS[OG_ALIGN_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.25f * OG_MAX_RATE_HZ),
  [OG_ALIGN_LEARN]          = {"learn", "Learn", "Measures and follows the delay while on; holds it while off.",
                               OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS},
  [OG_ALIGN_RANGE]          = {"range", "Range", "The longest delay looked for, either way. It sets the latency.",
                               OG_RANGE(OG_UNIT_MS, 1, OG_ALIGN_MAX_RANGE_MS, 50), .flags = OG_LOGARITHMIC | OG_RESTARTS},
  [OG_ALIGN_TRIM]           = {"trim", "Trim", "Adds to the delay found: more plays the moved sound earlier.",
                               OG_RANGE(OG_UNIT_MS, -OG_ALIGN_MAX_TRIM_MS, OG_ALIGN_MAX_TRIM_MS, 0)},
  [OG_ALIGN_POLARITY]       = {"polarity", "Polarity", "Whether the moved sound is inverted; auto does as was found.",
                               OG_CHOICES(POLARITIES, OG_ALIGN_AUTO)},
  [OG_ALIGN_FORGET]         = {"forget", "Forget", "Discards what was found.", OG_BUTTON},
  [OG_ALIGN_FOUND_DELAY]    = {"found_delay", "Delay", "How far the sound to be moved trails the reference; below 0 it leads.",
                               OG_RANGE(OG_UNIT_FRAMES, -MAX_DELAY_FRAMES, MAX_DELAY_FRAMES, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_FOUND_MS]       = {"found_ms", "Delay time", "The same delay as a time.",
                               OG_RANGE(OG_UNIT_MS, -OG_ALIGN_MAX_RANGE_MS, OG_ALIGN_MAX_RANGE_MS, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_FOUND_POLARITY] = {"found_polarity", "Found polarity", "1 if the inputs have the same polarity, -1 if one is inverted.",
                               OG_RANGE(OG_UNIT_NONE, -1, 1, 1), .kind = OG_INTEGER, .flags = OG_OUTPUT},
  [OG_ALIGN_CONFIDENCE]     = {"confidence", "Confidence", "How sure it is that both hear one sound. Below a half, nothing moves.",
                               OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_CORRELATION]    = {"correlation", "Correlation", "Of the reference and the moved sound: at 1 they add up fully, at -1 they cancel.",
                               OG_RANGE(OG_UNIT_NONE, -1, 1, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_SIDE_CHAIN]     = {"side_chain", "Side chain", "Whether the reference has been heard on the side chain in the last seconds.",
                               OG_CHOICES(SIDE_STATES, OG_ALIGN_NO_SIDE_CHAIN), .flags = OG_OUTPUT},
  [OG_ALIGN_MATCH_PHASE]    = {"match_phase", "Match phase", "Also corrects the phase that one delay cannot, at the same level. It adds 46 ms of latency.",
                               OG_SWITCH(0), .flags = OG_RESTARTS},
  [OG_ALIGN_SUM_GAIN]       = {"sum_gain", "Sum gain", "How much louder the two add up than they did, at equal levels, over the last seconds.",
                               OG_RANGE(OG_UNIT_DB, -OG_ALIGN_MAX_GAIN_DB, OG_ALIGN_MAX_GAIN_DB, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_SIDE_TIMING]    = {"side_timing", "Side timing", "Whether the host brings the side chain late by the latency; auto means in Ardour only.",
                               OG_CHOICES(SIDE_TIMINGS, OG_ALIGN_SIDE_AUTO), .flags = OG_RESTARTS | OG_HOST_ONLY},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {
    [OG_ALIGN_LAGS]  = {"lags", OG_ALIGN_LAG_POINTS},
    [OG_ALIGN_PHASE] = {"phase", OG_ALIGN_PHASE_ROWS* OG_ALIGN_PHASE_POINTS},
};

const OgEffectInfo og_align_info = {
    .name             = "align",
    .title            = "Aligner",
    .summary          = "Lines up two microphones in time and polarity, to a small fraction of a frame.",
    .category         = "Utility",
    .accent_rgb       = 0xf0e442,
    .min_channels     = 2,
    .max_channels     = 2,
    .side_chains      = SIDE_CHAINS,
    .side_chain_count = OG_COUNT(SIDE_CHAINS),
    .params           = PARAMS,
    .param_count      = OG_COUNT(PARAMS),
    .required_count   = OG_ALIGN_CORRELATION + 1,
    .displays         = DISPLAYS,
    .display_count    = OG_COUNT(DISPLAYS),
    .learned          = &og_alignment_format,
    .presets          = &og_align_presets,
};
