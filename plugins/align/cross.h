// A running cross-spectrum of right against left, weighted for finding a delay.
//
// Each bin keeps only its phase, so that the bass does not drown the treble, and is weighted by how coherent
// the channels are there: after Knapp and Carter's maximum-likelihood correlation.
#pragma once

#include "base/complex.h"
#include "rt/steps.h"

typedef struct {
  uint32_t    size, bins; ///< Of the frames' DFT, and how many of its bins are used.
  bool        empty;
  float       keep; ///< May still be changed before the listed work runs.
  const bool* wanted;

  OgComplex* sum;
  float *    left, *right; ///< The channels' powers.
  float*     chance;       ///< What the squared `sum` would be for unrelated channels.
  float *    coherence, *weight;
  OgComplex* weighted;
  /// Sums over the bins of the weight, its square, and the weight times the frequency and its square. The
  /// frequency is in turns a frame.
  float weight_sum, square_sum, freq_sum, freq_square_sum;
} OgCross;

/// A delay under trial.
typedef struct {
  const OgCross* cross;
  double         delay_frames;
  float          polarity;    ///< 1 or -1.
  float          correlation; ///< From -1 to 1, where it last stood.
  float          value, slope, curvature;
} OgProbe;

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

/// Lists the work of finding the probe's `correlation`: one point of the inverse DFT, shifted in time by the
/// delay. With `climb` the probe then takes a Newton step towards the peak.
void og_cross_probe(OgProbe* probe, OgSteps* steps, bool climb);

/// By how many standard deviations a `correlation` is beyond what unrelated channels would give.
float og_cross_significance(const OgCross* cross, float correlation);
