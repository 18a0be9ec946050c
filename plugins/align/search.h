// Turns a weighted cross-spectrum into its correlation at every delay, and finds the highest crests of that.
#pragma once

#include "transform/fourier/real_dft.h"

enum { OG_MAX_CRESTS = 10 };

/// A peak or a dip of the correlation.
typedef struct {
  double delay_frames;
  float  polarity, height; ///< 1 or -1, and the sum of the weights if every bin agrees.
} OgCrest;

typedef struct {
  uint32_t   bins, points;
  double     frames_a_point;
  OgRealDft* dft;
  OgComplex* spectrum;
  float*     lags;  ///< Twice the correlation, with a delay of 0 in the middle.
  float*     peaks; ///< The greatest magnitude in each short stretch of that.

  double   range_frames;          ///< Set it before use.
  OgCrest  crests[OG_MAX_CRESTS]; ///< Within the range, the highest first.
  uint32_t crest_count;
} OgSearch;

/// For a cross-spectrum of `bins` bins of a DFT of `size`. [set-up]
OgSearch og_search_new(OgArena* arena, uint32_t size, uint32_t bins);

// The rest is for the audio thread.

/// Lists the work of making the correlation, which the functions below then read.
void og_search_correlate(OgSearch* search, OgSteps* steps, const OgPlanes* phases);

/// Lists the work of finding `crests`: those with at least a third of the height of og_search_top().
void og_search_find_crests(OgSearch* search, OgSteps* steps);

/// The highest crest, in the range or not.
OgCrest og_search_top(const OgSearch* search);

/// The height of the highest crest that is about `apart_frames` or more from this delay, in the range or not.
float og_search_rival(const OgSearch* search, double delay_frames, double apart_frames);

/// The correlation that is furthest from 0 between two delays.
float og_search_extreme(const OgSearch* search, double from_frames, double to_frames);
