// The spectrum of a whole excerpt: the mean power of its windows, and the peaks of that.
#pragma once

#include "analyzer/peaks.h"
#include "commands/analyzer/excerpt.h"

typedef struct {
  OgAxis     axis;
  double     window_seconds, resolution_hz;
  OgPeakList peaks;

  // Only if curves were asked for. Each is OG_ANALYZER_POINTS powers.
  float *  mean, *highest;
  float**  lines; ///< The spectrogram: the highest in each of some equal stretches of time.
  uint32_t line_count;
  double   first_seconds, last_seconds; ///< The times that it spans.
} OgFileSpectrum;

OgFileSpectrum og_measure_spectrum(const OgExcerpt* excerpt, const float* values, bool with_curves);
