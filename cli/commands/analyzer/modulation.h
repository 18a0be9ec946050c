// The modulation spectrum: the power of the 2-D DFT of the log spectrogram, averaged over an excerpt.
//
// A "rate" is in cycles a second along time, and a "density" in cycles a kilohertz along frequency. Tremolo
// and tempo lie on the rate axis, and harmonics on the density axis. A glide of g kHz/s lies on rate = -g
// density.
#pragma once

#include "commands/analyzer/excerpt.h"

enum { OG_MODULATION_COLUMNS = 513, OG_MODULATION_ROWS = 257, OG_MAX_RIPPLES = 8 };

/// The grid on which it is shown. Both a turn and a shear stand a rising glide upright if they are positive.
typedef struct {
  double zoom;
  double degrees;
  double shear_hz_per_second;
} OgModulationView;

/// A peak, at its own place whatever the view.
typedef struct {
  double rate_hz, density;
  double level_db; ///< As in `levels`.
  double column, row;
} OgRipple;

typedef struct {
  OgModulationView view;
  /// dB against the highest away from the origin. Row 0 has a density of 0, and the middle column a rate of
  /// 0.
  float**  levels;
  double   most_rate_hz, most_density; ///< At the edges, as if the view were neither turned nor sheared.
  OgRipple ripples[OG_MAX_RIPPLES];    ///< Strongest first.
  uint32_t ripple_count;
  /// The direction in which most of the spectrogram runs; NaN if it is blank. A click is at 90 degrees, and
  /// has no slope.
  double glide_degrees, glide_hz_per_second;
} OgModulation;

OgModulation og_measure_modulation(const OgExcerpt* excerpt, const float* values, OgModulationView view);
