// The analyzer's table, and the layout of its displays.
#pragma once

#include "effect/info.h"

#include <math.h>

enum {
  OG_ANALYZER_WINDOW = OG_COMMON_PARAM_COUNT,
  OG_ANALYZER_WINDOW_SHAPE, ///< An OgWindowShape.
  OG_ANALYZER_SOURCE,
  OG_ANALYZER_FREQ_LOW,
  OG_ANALYZER_FREQ_HIGH,
  OG_ANALYZER_AXIS,
  OG_ANALYZER_AVERAGE,
  OG_ANALYZER_HOLD,
  OG_ANALYZER_TILT,
  OG_ANALYZER_FLOOR, ///< For whoever draws; the displays are not cut off at it.
  OG_ANALYZER_TUNING,
  OG_ANALYZER_PEAK_FREQ,
  OG_ANALYZER_PEAK_LEVEL,
  OG_ANALYZER_RESOLUTION,
  OG_ANALYZER_PITCH,
  OG_ANALYZER_NOTE,
  OG_ANALYZER_CENTS,
  OG_ANALYZER_CLARITY,
  OG_ANALYZER_PARAM_COUNT
};

typedef enum { OG_SOURCE_LEFT, OG_SOURCE_RIGHT, OG_SOURCE_MID, OG_SOURCE_SIDE } OgAnalyzerSource;

enum { OG_AXIS_LOG, OG_AXIS_LINEAR };

enum {
  OG_ANALYZER_POINTS           = 1024,
  OG_ANALYZER_THUMBNAIL_POINTS = 128,
  OG_ANALYZER_MAX_PEAKS        = 8,
  OG_ANALYZER_MAX_WINDOW_MS    = 4000,
  OG_ANALYZER_MIN_SPAN_HZ      = 1,
  OG_ANALYZER_TILT_PIVOT_HZ    = 1000,
  OG_ANALYZER_SILENCE_DB       = -200, ///< The lowest level that is ever reported.
};

/// The displays. Each is posted once for every window analysed, up to 30 times a second.
enum {
  OG_ANALYZER_SPECTRUM,  ///< A curve: averaged.
  OG_ANALYZER_LATEST,    ///< A curve: the newest window alone, which is one line of a spectrogram.
  OG_ANALYZER_HELD,      ///< A curve: the highest that the spectrum has been. Empty while `hold` is off.
  OG_ANALYZER_PEAKS,     ///< Up to OG_ANALYZER_MAX_PEAKS peaks inside the band, strongest first.
  OG_ANALYZER_THUMBNAIL, ///< OG_ANALYZER_THUMBNAIL_POINTS levels across the band, and nothing else.
  OG_ANALYZER_DISPLAY_COUNT
};

/// A curve says which axis it was measured on, since that lags behind the controls and stops at half the
/// sample rate. Then come OG_ANALYZER_POINTS levels in dBFS with the tilt added, from the low end to the
/// high end inclusive: point i lies at og_axis_hz(axis, i / (OG_ANALYZER_POINTS - 1.0)).
enum {
  OG_CURVE_LOW_HZ,
  OG_CURVE_HIGH_HZ,
  OG_CURVE_AXIS,         ///< OG_AXIS_LOG or OG_AXIS_LINEAR.
  OG_CURVE_TILT,         ///< The dB an octave that were added, about OG_ANALYZER_TILT_PIVOT_HZ.
  OG_CURVE_STEP_SECONDS, ///< The time from one curve to the next.
  OG_CURVE_LEVELS,
  OG_CURVE_COUNT = OG_CURVE_LEVELS + OG_ANALYZER_POINTS
};

/// The values of one peak. It is measured on the newest window, and its level has no tilt.
enum { OG_PEAK_HZ, OG_PEAK_DB, OG_PEAK_NOTE, OG_PEAK_CENTS, OG_PEAK_COUNT };

typedef struct {
  double low_hz, high_hz;
  bool   linear;
} OgAxis;

/// The frequency at `position`, which is 0 at the low end and 1 at the high end.
static inline double og_axis_hz(OgAxis axis, double position) {
  return axis.linear ? axis.low_hz + position * (axis.high_hz - axis.low_hz)
                     : axis.low_hz * pow(axis.high_hz / axis.low_hz, position);
}

static inline double og_axis_position(OgAxis axis, double freq_hz) {
  return axis.linear ? (freq_hz - axis.low_hz) / (axis.high_hz - axis.low_hz)
                     : log(freq_hz / axis.low_hz) / log(axis.high_hz / axis.low_hz);
}

static inline bool og_same_axis(OgAxis a, OgAxis b) {
  return a.low_hz == b.low_hz && a.high_hz == b.high_hz && a.linear == b.linear;
}

/// The axis that the controls ask for: in order, below half the sample rate, and at least the least span.
OgAxis og_analyzer_axis(const float* values, double rate_hz);

extern const OgPresets    og_analyzer_presets;
extern const OgEffectInfo og_analyzer_info;
