// Works out, for each bin of a filter, what share of the noise is to be removed.
#pragma once

#include "denoise/layout.h"
#include "rt/steps.h"

typedef struct {
  float reduction_db, tonal_db, tilt_db; ///< As the controls.
} OgAmounts;

/// How much quieter broad noise becomes at a frequency, and tones. [any thread]
float og_broad_depth_db(OgAmounts amounts, float freq_hz);
float og_tonal_depth_db(OgAmounts amounts);

/// The rows of an OgPowers that holds a noise in two parts.
enum { OG_NOISE_BROAD, OG_NOISE_TONAL, OG_NOISE_PARTS };

/// Parts the power in `cells` into what is broad and what is no wider than a tone. [audio thread]
void og_part_noise(const OgPowers* parts, const float* cells, uint32_t count);

typedef struct OgDepth OgDepth;

/// The arguments are as for og_noise_map_new(). [set-up]
OgDepth* og_depth_new(OgArena* arena, OgDenoiseLayout layout, const float* window, uint32_t length,
                      uint32_t bins);

/// Lists the work. With `parts` NULL, all the noise is broad; else they must keep still until the work is
/// done. [audio thread]
void og_depth_update(OgDepth* depth, OgSteps* steps, OgAmounts amounts, const OgPowers* parts);

/// A share of the amplitude for each bin. The place does not change.
const float* og_depth_removed(const OgDepth* depth);
