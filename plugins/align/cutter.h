// Cuts windowed frames out of a channel and makes spectra of them.
#pragma once

#include "transform/fourier/real_dft.h"

typedef struct {
  uint32_t   size, bins; ///< Of a frame, and how many of its bins are used.
  OgRealDft* dft;
  float *    window, *frame;
} OgCutter;

/// The frames of one channel, one after another.
typedef struct {
  const OgCutter* cutter;
  OgComplex*      spectrum;
  float           scale;  ///< Brings it to a mean power of 1 during a hit, and to less between hits.
  float           energy; ///< Of the windowed frame, as it came.
  float           level;  ///< The highest energy lately; set it to 0 to start afresh.
  uint32_t        wrap;   ///< The sample that goes first in the frame.
} OgCut;

/// [set-up]
OgCutter og_cutter_new(OgArena* arena, uint32_t size, uint32_t bins);

/// [set-up]
OgCut og_cut_new(OgArena* arena, uint32_t max_size);

/// Lists the work of one frame. `samples` start `offset` frames later than the other channel's, which is less
/// than a frame either way; the spectrum has its phase as if they did not. [audio thread]
void og_cut_list(OgCut* cut, OgSteps* steps, const OgCutter* cutter, const float* samples, int32_t offset);
