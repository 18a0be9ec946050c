// Chooses when the noise that is being followed is worth saving. Each save marks the host's project as
// changed, and a fade-out would leave a noise that is of no use, so it is saved only when it has settled
// somewhere new.
#pragma once

#include "denoise/layout.h"

#include <stdbool.h>

enum { OG_FOLLOWED_BANDS = 4 };

typedef struct {
  float db[OG_FOLLOWED_BANDS];
} OgOutline;

typedef struct {
  OgOutline before;
  uint32_t  frames;
} OgFollowed;

/// To be asked once in each of the meter's frames, starting from a zeroed `followed`. `saved` may be NULL.
/// [audio thread]
bool og_followed_is_new(OgFollowed* followed, const OgDenoiseLayout* layout, const OgPowers* noise,
                        const OgPowers* saved);
