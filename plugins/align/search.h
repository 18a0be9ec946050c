// Looks over every delay for the one at which a cross-spectrum's correlation peaks.
#pragma once

#include "align/trial.h"
#include "transform/fft/fft.h"

typedef struct {
  const OgCross* cross;
  OgFft*         fft;
  uint32_t       points;
  double         frames_a_point;
  OgComplex *spectrum, *lags; ///< `lags` is the analytic correlation; the upper half has the negative delays.
  float*     envelope;        ///< Its power, from the most negative delay to the most positive.
  double     range_frames;

  OgTrial best;  ///< The delay and polarity found within the range.
  float   rival; ///< The highest other peak, in the range or not, over that one.
} OgSearch;

/// For a cross-spectrum of `bins` bins of a DFT of `size`. [set-up]
OgSearch og_search_new(OgArena* arena, const OgCross* cross, uint32_t size, uint32_t bins);

/// Lists the work that finds `best` and `rival`. [audio thread]
void og_search_run(OgSearch* search, OgSteps* steps, double range_frames);

/// From 0 to 1: how sure it is that `best` is the one true delay. [audio thread]
float og_search_confidence(const OgSearch* search);

/// The correlation that is furthest from 0 between two delays. [audio thread]
float og_search_extreme(const OgSearch* search, double from_frames, double to_frames);
