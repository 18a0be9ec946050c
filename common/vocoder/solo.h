// Whether a sound that has a pitch is one voice by itself, or a chord or a mix that happens to repeat.
#pragma once

#include "vocoder/bins.h"

enum { OG_SOLO_LOWEST_HZ = 65, OG_SOLO_HARMONICS = 32 };

/// Weighted, and of late.
typedef struct {
  float sum, weight;
} OgMean;

/// All zero to begin with.
typedef struct {
  OgMean fit;   ///< From 1 on a harmonic to -1 half-way between two.
  OgMean stray; ///< The share of the power that is nearer half-way.
  OgMean clarity;
  float  lean[OG_SOLO_HARMONICS]; ///< Of each harmonic: from -1 for always flat to 1 for always sharp.
  float  mistuned;                ///< The share of the harmonics' amplitude that keeps to one side.
} OgSolo;

/// Hears a frame whose `spacing` and `voicing` are known. From 0 for a mix to 1 for a solo. [audio thread]
float og_solo_judge(OgSolo* solo, const OgBins* bins, float clarity);
