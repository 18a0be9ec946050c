// The automatic gain: how much louder the curve makes the input, by the weighting of ITU-R BS.1770.
//
// It compares spectra, and not levels in time, so it answers a move at once and does not pump. [audio thread]
#pragma once

#include "eq/chain.h"

typedef struct {
  float      freqs_hz[OG_SPECTRUM_POINTS], weights[OG_SPECTRUM_POINTS];
  OgEqPowers heard;
  float      guess_share; ///< How much pink noise still stands in for the input.
  OgEqAsked  asked;
} OgEqLoudness;

/// [set-up]
void og_eq_loudness_init(OgEqLoudness* loudness, double rate_hz);

/// Forgets the input.
void og_eq_loudness_reset(OgEqLoudness* loudness);

void og_eq_loudness_hear(OgEqLoudness* loudness, const OgEqPowers* powers);
void og_eq_loudness_set_curve(OgEqLoudness* loudness, const OgEqChains* chains);

/// The gain that undoes the change, within OG_EQ_MOST_MAKEUP_DB.
float og_eq_loudness_makeup_db(const OgEqLoudness* loudness);
