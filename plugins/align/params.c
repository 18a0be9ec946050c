#include "align/align.h"

#include "base/numbers.h"

static const char* const POLARITIES[] = {"Auto", "Normal", "Inverted"};

#define MAX_DELAY_FRAMES (0.001f * OG_ALIGN_MAX_RANGE_MS * OG_MAX_RATE_HZ)

// clang-format off
static const OgParam PARAMS[OG_ALIGN_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.25f * OG_MAX_RATE_HZ),
  [OG_ALIGN_LEARN]          = {"learn", "Learn", "Measures and follows the delay while on; holds it while off.",
                               OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS},
  [OG_ALIGN_RANGE]          = {"range", "Range", "The longest delay looked for, either way. It sets the latency.",
                               OG_RANGE(OG_UNIT_MS, 1, OG_ALIGN_MAX_RANGE_MS, 50), .flags = OG_LOGARITHMIC | OG_RESTARTS},
  [OG_ALIGN_TRIM]           = {"trim", "Trim", "Adds to the delay found: more moves the right channel earlier.",
                               OG_RANGE(OG_UNIT_MS, -OG_ALIGN_MAX_TRIM_MS, OG_ALIGN_MAX_TRIM_MS, 0)},
  [OG_ALIGN_POLARITY]       = {"polarity", "Polarity", "Whether the right channel is inverted; auto does as was found.",
                               OG_CHOICES(POLARITIES, OG_ALIGN_AUTO)},
  [OG_ALIGN_FORGET]         = {"forget", "Forget", "Discards what was found.", OG_BUTTON},
  [OG_ALIGN_FOUND_DELAY]    = {"found_delay", "Delay", "How far the right input trails the left; below 0 it leads.",
                               OG_RANGE(OG_UNIT_FRAMES, -MAX_DELAY_FRAMES, MAX_DELAY_FRAMES, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_FOUND_MS]       = {"found_ms", "Delay time", "The same delay as a time.",
                               OG_RANGE(OG_UNIT_MS, -OG_ALIGN_MAX_RANGE_MS, OG_ALIGN_MAX_RANGE_MS, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_FOUND_POLARITY] = {"found_polarity", "Found polarity", "1 if the inputs have the same polarity, -1 if one is inverted.",
                               OG_RANGE(OG_UNIT_NONE, -1, 1, 1), .kind = OG_INTEGER, .flags = OG_OUTPUT},
  [OG_ALIGN_CONFIDENCE]     = {"confidence", "Confidence", "How clearly one delay stands out. Below a half, nothing moves.",
                               OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0), .flags = OG_OUTPUT},
  [OG_ALIGN_CORRELATION]    = {"correlation", "Correlation", "Of the two outputs: at 1 they add up fully, at -1 they cancel.",
                               OG_RANGE(OG_UNIT_NONE, -1, 1, 0), .flags = OG_OUTPUT},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[] = {
    [OG_ALIGN_LAGS]  = {"lags", OG_ALIGN_LAG_POINTS},
    [OG_ALIGN_PHASE] = {"phase", OG_ALIGN_PHASE_ROWS* OG_ALIGN_PHASE_POINTS},
};

static bool plausible_alignment(const float* values, uint32_t count) {
  if (count != OG_ALIGN_STORED_COUNT) return false;
  const float rate_hz = values[OG_ALIGN_STORED_RATE], confidence = values[OG_ALIGN_STORED_CONFIDENCE];
  return rate_hz >= OG_MIN_RATE_HZ && rate_hz <= OG_MAX_RATE_HZ &&
         fabsf(values[OG_ALIGN_STORED_DELAY]) <= 0.001f * OG_ALIGN_MAX_RANGE_MS * rate_hz + 1.0f &&
         fabsf(values[OG_ALIGN_STORED_POLARITY]) == 1.0f && confidence >= 0.0f && confidence <= 1.0f;
}

static const OgLearnedInfo ALIGNMENT = {"alignment", 1, OG_ALIGN_STORED_COUNT, plausible_alignment};

const OgEffectInfo og_align_info = {
    .name           = "align",
    .title          = "Aligner",
    .summary        = "Lines up two microphones in time and polarity, to a small fraction of a frame.",
    .category       = "Utility",
    .accent_rgb     = 0xf0e442,
    .min_channels   = 2,
    .max_channels   = 2,
    .params         = PARAMS,
    .param_count    = OG_COUNT(PARAMS),
    .required_count = OG_ALIGN_CORRELATION + 1,
    .displays       = DISPLAYS,
    .display_count  = OG_COUNT(DISPLAYS),
    .learned        = &ALIGNMENT,
    .presets        = &og_align_presets,
};
