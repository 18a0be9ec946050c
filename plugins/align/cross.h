// The cross-spectrum of the other channel against the reference, summed over a take, and weighted for finding
// a delay. Each bin keeps only its phase, and is weighted by how coherent the channels are there.
#pragma once

#include "align/cutter.h"

/// Each bin has the phase of the other channel against the reference, and its weight for a magnitude.
typedef struct {
  OgPlanes phases;
  /// Over the bins: the weight, its square, and the weight times the squared frequency in turns a frame.
  float sum, square_sum, freq_square_sum;
} OgWeighted;

/// A cross-spectrum and the power spectra of its two channels.
typedef struct {
  OgPlanes cross;
  float *  reference, *other;
} OgSpectra;

typedef struct {
  uint32_t size, bins; ///< Of the frames' DFT, and how many of its bins are used.
  float    bin_hz;
  uint32_t frames; ///< That have been added. Setting it to 0 empties the take, at no cost.
  float    level;  ///< The mean power of a bin of `evidence`, about.

  OgSpectra heard;    ///< At the level at which they came, which is what a mix has.
  OgSpectra evidence; ///< With each frame scaled as its cut says.
  OgPlanes  latest;   ///< The last frame's part of that.
  /// What the squared `evidence.cross` owes to each frame's agreement with itself, and with the frames that
  /// overlap it. Unrelated channels have both.
  float *chance, *overlap;
  float *coherence, *trust; ///< `trust` is a bin's coherence, as an amplitude, where its band bears it out.

  OgWeighted broad; ///< Lets every coherent octave have a say: for finding the candidates.
  OgWeighted sharp; ///< Favours the most coherent bins: for a small fraction of a frame.
  float      agreement, agreement_variance; ///< Between frames that do not overlap.
} OgCross;

/// [set-up]
OgCross og_cross_new(OgArena* arena, uint32_t max_bins);

// The rest is for the audio thread.

/// Empties it, for frames from this cutter.
void og_cross_reset(OgCross* cross, const OgCutter* cutter, double rate_hz);

/// Lists the work of adding a frame, of the reference and then the other channel, and of weighting the
/// result.
void og_cross_add(OgCross* cross, OgSteps* steps, const OgCut cuts[2]);

/// By how many standard deviations the frames agree with each other beyond chance. It tells a microphone
/// that hears a drum through the whole room from one that hears another drum.
float og_cross_relatedness(const OgCross* cross);

/// By how many standard deviations a `height` of the broad correlation is beyond what noise would give.
float og_cross_significance(const OgCross* cross, float height);
