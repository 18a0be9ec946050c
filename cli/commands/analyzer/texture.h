// The texture of a log spectrogram: the mean power spectrum of its patches, and their autocorrelation. Any
// 2-D DFT of the second is the first on that DFT's grid, so a view costs one transform however long the sound
// is.
#pragma once

#include "base/complex.h"
#include "commands/analyzer/excerpt.h"

enum {
  OG_PATCH_SIZE     = 256, ///< Lines in a patch, and bands in a line.
  OG_TEXTURE_PERIOD = 2 * OG_PATCH_SIZE,
  OG_TEXTURE_LAGS   = 2 * OG_PATCH_SIZE - 1,
};

/// Both arrays are square, with time down the rows and frequency along them.
typedef struct {
  double     line_seconds, band_hz;
  uint32_t   lines;       ///< In a patch; fewer than OG_PATCH_SIZE if the excerpt is short.
  float*     power;       ///< OG_TEXTURE_PERIOD a side, in the DFT's own order.
  OgComplex* correlation; ///< OG_TEXTURE_LAGS a side, with lag 0 in the middle.
} OgTexture;

OgTexture og_measure_texture(const OgExcerpt* excerpt, const float* values);
