#include "analyzer/params.h"

#include "base/numbers.h"
#include "transform/fourier/window.h"

static const char* const SHAPES[]  = {"Rectangular", "Hann", "Flat top", "Kaiser"};
static const char* const SOURCES[] = {"Left", "Right", "Mid", "Side"};
static const char* const AXES[]    = {"Logarithmic", "Linear"};

#define HIGHEST_HZ (0.5f * OG_MAX_RATE_HZ)

// clang-format off
static const OgParam PARAMS[OG_ANALYZER_PARAM_COUNT] = {
  OG_COMMON_PARAMS(1),
  [OG_ANALYZER_WINDOW]       = {"window", "Window", "Longer tells closer tones apart; shorter follows changes sooner.",
                                OG_RANGE(OG_UNIT_MS, 10, OG_ANALYZER_MAX_WINDOW_MS, 250), .flags = OG_LOGARITHMIC, .group = "Analysis"},
  [OG_ANALYZER_WINDOW_SHAPE] = {"window_shape", "Shape", "Rectangular has the narrowest lines; Kaiser shows faint tones beside loud ones.",
                                OG_CHOICES(SHAPES, OG_WINDOW_KAISER), .group = "Analysis"},
  [OG_ANALYZER_SOURCE]       = {"source", "Source", "What is measured. Mid is half the sum of the channels, side half their difference.",
                                OG_CHOICES(SOURCES, OG_SOURCE_MID), .flags = OG_STEREO_ONLY, .group = "Analysis"},
  [OG_ANALYZER_FREQ_LOW]     = {"freq_low", "From", "The low end of the band that is shown and searched for peaks.",
                                OG_RANGE(OG_UNIT_HZ, 1, HIGHEST_HZ, 20), .flags = OG_LOGARITHMIC, .group = "Band"},
  [OG_ANALYZER_FREQ_HIGH]    = {"freq_high", "To", "The high end of the band, which may be as narrow as 1 Hz.",
                                OG_RANGE(OG_UNIT_HZ, 1, HIGHEST_HZ, 20000), .flags = OG_LOGARITHMIC, .group = "Band"},
  [OG_ANALYZER_AXIS]         = {"axis", "Axis", "Logarithmic spaces octaves evenly; linear spaces harmonics evenly.",
                                OG_CHOICES(AXES, OG_AXIS_LOG), .group = "Band"},
  [OG_ANALYZER_AVERAGE]      = {"average", "Average", "The time over which the spectrum's power is averaged; 0 for none.",
                                OG_RANGE(OG_UNIT_SECONDS, 0, 10, 0.2f), .group = "Display"},
  [OG_ANALYZER_HOLD]         = {"hold", "Peak hold", "Keeps the highest level at each frequency; turn it off to clear.",
                                OG_SWITCH(0), .group = "Display"},
  [OG_ANALYZER_TILT]         = {"tilt", "Tilt", "Slopes the picture about 1 kHz; at 3, pink noise looks level. Readings stay true.",
                                OG_RANGE(OG_UNIT_DB_PER_OCTAVE, -6, 6, 0), .group = "Display"},
  [OG_ANALYZER_FLOOR]        = {"floor", "Floor", "The level at the bottom of the picture.",
                                OG_RANGE(OG_UNIT_DB, -180, -30, -120), .group = "Display"},
  [OG_ANALYZER_TUNING]       = {"tuning", "Tuning", "The frequency of A4, from which notes and cents are counted.",
                                OG_RANGE(OG_UNIT_HZ, 380, 500, 440)},
  [OG_ANALYZER_PEAK_FREQ]    = {"peak_freq", "Peak frequency", "The strongest peak inside the band; 0 if there is none.",
                                OG_RANGE(OG_UNIT_HZ, 0, HIGHEST_HZ, 0), .flags = OG_OUTPUT, .group = "Peak"},
  [OG_ANALYZER_PEAK_LEVEL]   = {"peak_level", "Peak level", "Its level; a full-scale sine reads 0.",
                                OG_RANGE(OG_UNIT_DB, OG_ANALYZER_SILENCE_DB, 70, OG_ANALYZER_SILENCE_DB), .flags = OG_OUTPUT, .group = "Peak"},
  [OG_ANALYZER_RESOLUTION]   = {"resolution", "Resolution", "Two equal tones this far apart always show as two. Zooming does not improve it.",
                                OG_RANGE(OG_UNIT_HZ, 0, 1000, 0), .flags = OG_OUTPUT, .group = "Peak"},
  [OG_ANALYZER_PITCH]        = {"pitch", "Pitch", "The fundamental of the note being played; 0 if there is none.",
                                OG_RANGE(OG_UNIT_HZ, 0, 4500, 0), .flags = OG_OUTPUT, .group = "Tuner"},
  [OG_ANALYZER_NOTE]         = {"note", "Note", "The nearest note, with middle C at 60; 0 if there is none.",
                                OG_RANGE(OG_UNIT_MIDI_NOTE, 0, 127, 0), .kind = OG_INTEGER, .flags = OG_OUTPUT, .group = "Tuner"},
  [OG_ANALYZER_CENTS]        = {"cents", "Cents", "How far the pitch is above that note.",
                                OG_RANGE(OG_UNIT_CENTS, -50, 50, 0), .flags = OG_OUTPUT, .group = "Tuner"},
  [OG_ANALYZER_CLARITY]      = {"clarity", "Clarity", "The share of the sound that repeats at that pitch.",
                                OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0), .flags = OG_OUTPUT, .group = "Tuner"},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[OG_ANALYZER_DISPLAY_COUNT] = {
    [OG_ANALYZER_SPECTRUM]  = {"spectrum", OG_CURVE_COUNT},
    [OG_ANALYZER_LATEST]    = {"latest", OG_CURVE_COUNT},
    [OG_ANALYZER_HELD]      = {"held", OG_CURVE_COUNT},
    [OG_ANALYZER_PEAKS]     = {"peaks", (OG_ANALYZER_MAX_PEAKS * OG_PEAK_COUNT)},
    [OG_ANALYZER_THUMBNAIL] = {"thumbnail", OG_ANALYZER_THUMBNAIL_POINTS},
};

static const OgThumbnail THUMBNAIL = {OG_ANALYZER_THUMBNAIL, 0,           OG_ANALYZER_THUMBNAIL_POINTS,
                                      .bottom_db = -96,      .top_db = 0, .base_db = -96};

const OgEffectInfo og_analyzer_info = {
    .name           = "analyzer",
    .title          = "Analyzer",
    .summary        = "Shows the spectrum at any zoom, measures its peaks, and tunes instruments.",
    .category       = "Analyser",
    .accent_rgb     = 0xa897ff,
    .min_channels   = 1,
    .max_channels   = 2,
    .params         = PARAMS,
    .param_count    = OG_COUNT(PARAMS),
    .required_count = OG_ANALYZER_CLARITY + 1,
    .displays       = DISPLAYS,
    .display_count  = OG_COUNT(DISPLAYS),
    .thumbnail      = &THUMBNAIL,
    .presets        = &og_analyzer_presets,
};

OgAxis og_analyzer_axis(const float* values, double rate_hz) {
  const double one = (double)values[OG_ANALYZER_FREQ_LOW], other = (double)values[OG_ANALYZER_FREQ_HIGH];
  const double low_hz  = fmin(fmin(one, other), 0.5 * rate_hz - OG_ANALYZER_MIN_SPAN_HZ);
  const double high_hz = fmax(fmin(fmax(one, other), 0.5 * rate_hz), low_hz + OG_ANALYZER_MIN_SPAN_HZ);
  return (OgAxis){low_hz, high_hz, (int)values[OG_ANALYZER_AXIS] == OG_AXIS_LINEAR};
}
