// Works out how much of a finely measured noise a shorter window gathers into each of its bins.
#pragma once

#include "denoise/layout.h"
#include "rt/steps.h"

typedef struct OgNoiseMap OgNoiseMap;

/// For a DCT of `bins` points, a whole fraction of the layout's cells, over `length` windowed samples.
/// Results go to `out`. [set-up]
OgNoiseMap* og_noise_map_new(OgArena* arena, OgDenoiseLayout layout, const float* window, uint32_t length,
                             uint32_t bins, OgPowers out);

/// Lists the work; `noise` must stay as it is until that is done. [audio thread]
void og_noise_map_run(OgNoiseMap* map, OgSteps* steps, const OgPowers* noise);
