#include "eq/params.h"

#include "base/numbers.h"
#include "eq/stored.h"

static const char* const PHASES[]      = {"Linear", "Minimum"};
static const char* const RESOLUTIONS[] = {"Lowest", "Low", "Medium", "High", "Highest"};
static const char* const TYPES[]       = {"Bell",     "Low shelf", "High shelf", "Low cut",
                                          "High cut", "Notch",     "Band pass",  "Tilt"};
static const char* const ROUTES[]      = {"Both", "Left", "Right", "Mid", "Side"};

// clang-format off
#define BAND_ROW(n, which, symbol, label, comment, ...) \
  [OG_EQ_PARAM((n) - 1, which)] = {"b" #n "_" symbol, "Band " #n " " label, comment, __VA_ARGS__, .group = "Band " #n}

#define BAND(n, freq_hz)                                                                                           \
  BAND_ROW(n, OG_EQ_BAND_ON,    "on", "on", "Whether the band acts.", OG_SWITCH(0)),                               \
  BAND_ROW(n, OG_EQ_BAND_TYPE,  "type", "type", "The shape of the band's curve.", OG_CHOICES(TYPES, OG_EQ_BELL)),  \
  BAND_ROW(n, OG_EQ_BAND_FREQ,  "freq", "frequency", "The centre, the corner of a cut, or the middle of a shelf.", \
           OG_RANGE(OG_UNIT_HZ, 5, 30000, freq_hz), .flags = OG_LOGARITHMIC),                                      \
  BAND_ROW(n, OG_EQ_BAND_GAIN,  "gain", "gain", "The boost or cut of a bell, shelf or tilt.",                      \
           OG_RANGE(OG_UNIT_DB, -36, 36, 0)),                                                                      \
  BAND_ROW(n, OG_EQ_BAND_Q,     "q", "Q", "Higher is narrower; above 0.707 a shelf or cut resonates.",             \
           OG_RANGE(OG_UNIT_NONE, 0.025f, 100, 0.7071f), .flags = OG_LOGARITHMIC),                                 \
  BAND_ROW(n, OG_EQ_BAND_SLOPE, "slope", "slope", "The steepness of a cut; the top of the range is a brick wall.", \
           OG_RANGE(OG_UNIT_DB_PER_OCTAVE, 6, 6000, 12), .flags = OG_LOGARITHMIC),                                 \
  BAND_ROW(n, OG_EQ_BAND_ROUTE, "route", "route", "The part of the stereo signal that the band acts on.",          \
           OG_CHOICES(ROUTES, OG_EQ_BOTH), .flags = OG_STEREO_ONLY)

static const OgParam PARAMS[OG_EQ_PARAM_COUNT] = {
  OG_COMMON_PARAMS(0.7f * OG_MAX_RATE_HZ),
  [OG_EQ_GAIN]       = {"gain", "Gain", "The output level.", OG_RANGE(OG_UNIT_DB, -36, 36, 0)},
  [OG_EQ_PHASE]      = {"phase", "Phase", "Linear delays all frequencies alike; minimum has no latency and no pre-ringing.",
                        OG_CHOICES(PHASES, OG_EQ_LINEAR), .flags = OG_RESTARTS},
  [OG_EQ_RESOLUTION] = {"resolution", "Resolution", "Higher follows narrow bass bands better, and in linear phase is later.",
                        OG_CHOICES(RESOLUTIONS, OG_EQ_MEDIUM), .flags = OG_RESTARTS},
  BAND(1, 30),   BAND(2, 60),   BAND(3, 100),  BAND(4, 180),   BAND(5, 300),    BAND(6, 550),
  BAND(7, 1000), BAND(8, 1800), BAND(9, 3000), BAND(10, 5500), BAND(11, 10000), BAND(12, 16000),
  [OG_EQ_CURVE_AMOUNT]    = {"curve_amount", "Curve amount", "How much of the imported or matched curve is applied.",
                             OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1), .group = "Curve"},
  [OG_EQ_FORGET]          = {"forget", "Clear curve", "Discards the imported curve, and what was learned for a match.",
                             OG_BUTTON, .group = "Curve"},
  [OG_EQ_LEARN_REFERENCE] = {"learn_reference", "Learn reference", "Turn it on while the sound to be imitated plays, and then off.",
                             OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS, .group = "Match"},
  [OG_EQ_LEARN]           = {"learn", "Learn input", "Turn it on while the sound to be changed plays, and then off.",
                             OG_SWITCH(0), .flags = OG_NOT_IN_PRESETS, .group = "Match"},
  [OG_EQ_MATCH_SMOOTHING] = {"match_smoothing", "Match smoothing", "The width of the finest detail that a match follows; 4 is a third of an octave.",
                             OG_RANGE(OG_UNIT_SEMITONES, 1, 36, 4), .flags = OG_LOGARITHMIC, .group = "Match"},
  [OG_EQ_MATCH_LIMIT]     = {"match_limit", "Match limit", "The most that a match may boost.",
                             OG_RANGE(OG_UNIT_DB, 0, 30, 15), .group = "Match"},
  [OG_EQ_SOLO]            = {"solo", "Solo", "Plays only the sound that this band acts on; 0 is none.",
                             OG_RANGE(OG_UNIT_NONE, 0, OG_EQ_BANDS, 0), .kind = OG_INTEGER, .flags = OG_NOT_IN_PRESETS},
  [OG_EQ_AUTO_GAIN]       = {"auto_gain", "Auto gain", "Keeps the loudness of the input, whatever the bands and the curve do.",
                             OG_SWITCH(0)},
  [OG_EQ_MAKEUP]          = {"makeup", "Make-up", "What the automatic gain adds at present.",
                             OG_RANGE(OG_UNIT_DB, -OG_EQ_MOST_MAKEUP_DB, OG_EQ_MOST_MAKEUP_DB, 0), .flags = OG_OUTPUT},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[OG_EQ_DISPLAY_COUNT] = {
    OG_SPECTRA_DISPLAYS,
    [OG_EQ_RESPONSE] = {"response", OG_EQ_RESPONSE_COUNT},
};

static const OgThumbnail THUMBNAIL = {
    .display = OG_EQ_RESPONSE, .count = OG_SPECTRUM_POINTS, .bottom_db = -18, .top_db = 18};

const OgEffectInfo og_eq_info = {
    .name           = "eq",
    .title          = "Equaliser",
    .summary        = "Twelve analogue bands and a free curve, in linear phase or with no latency.",
    .category       = "ParaEQ",
    .accent_rgb     = 0x56b4e9,
    .min_channels   = 1,
    .max_channels   = 1024,
    .params         = PARAMS,
    .param_count    = OG_COUNT(PARAMS),
    .required_count = OG_EQ_PARAM(11, OG_EQ_BAND_ROUTE) + 1,
    .shows_spectra  = true,
    .displays       = DISPLAYS,
    .display_count  = OG_COUNT(DISPLAYS),
    .thumbnail      = &THUMBNAIL,
    .learned        = &og_eq_stored_info,
    .presets        = &og_eq_presets,
};
