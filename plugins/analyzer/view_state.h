// What the parts of the analyzer's window share.
#pragma once

#include "analyzer/view_spectrogram.h"

typedef struct {
  OgSpectrogram spectrogram;
  float         peaks[OG_ANALYZER_MAX_PEAKS][OG_PEAK_COUNT]; ///< Renewed slowly enough to be read.
  uint32_t      peak_count;
  float         peaks_age_seconds;
  float         needle_cents;
  bool          spectrum_alone; ///< It takes the whole graph.
} OgAnalyzerView;
