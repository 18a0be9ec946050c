// A running cross-spectrum of right against left, weighted for finding a delay.
//
// Each bin keeps only its phase, so that the bass does not drown the treble, and is weighted by how coherent
// the channels are there: after Knapp and Carter's maximum-likelihood correlation.
#pragma once

#include "base/complex.h"
#include "rt/steps.h"

/// Each bin has the phase of right against left, and its weight for a magnitude.
typedef struct {
  float *re, *im;
} OgCrossPhases;

typedef struct {
  uint32_t    size, bins; ///< Of the frames' DFT, and how many of its bins are used.
  bool        empty;
  float       keep; ///< May still be changed before the listed work runs.
  const bool* wanted;

  OgComplex*    sum;
  float *       left, *right; ///< The channels' powers.
  float*        chance;       ///< What the squared `sum` would be for unrelated channels.
  float *       coherence, *weight;
  OgCrossPhases phases;
  /// Sums over the bins of the weight, its square, and the weight times the frequency and its square. The
  /// frequency is in turns a frame.
  float weight_sum, square_sum, freq_sum, freq_square_sum;
} OgCross;

/// [set-up]
OgCrossPhases og_cross_phases_new(OgArena* arena, uint32_t max_bins);

/// [set-up]
OgCross og_cross_new(OgArena* arena, uint32_t max_bins);

// The rest is for the audio thread.

/// Empties it, at no cost.
void og_cross_reset(OgCross* cross, uint32_t size, uint32_t bins);

/// Lists the work of adding a frame, and of weighting the result. What was there is multiplied by `keep`. The
/// spectra should have a mean power of 1 or less. With `wanted`, nothing is done unless `*wanted` is true
/// when the work runs.
void og_cross_add(OgCross* cross, OgSteps* steps, OgComplex* const spectra[2], float keep,
                  const bool* wanted);

/// Lists the work of giving one frame alone the weights that `cross` has.
void og_cross_weigh_frame(OgCross* cross, OgSteps* steps, OgComplex* const spectra[2], OgCrossPhases* phases);

/// By how many standard deviations a `correlation` is beyond what unrelated channels would give.
float og_cross_significance(const OgCross* cross, float correlation);
