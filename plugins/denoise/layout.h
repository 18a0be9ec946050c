// The denoiser's sizes, and the form in which its parts speak of power.
#pragma once

#include "base/arena.h"
#include "base/complex.h"

#include <stdint.h>

/// Every window is the standard one times a power of two, so all hops and frequency grids line up.
typedef struct {
  double   rate_hz;
  uint32_t channels;
  uint32_t rows;   ///< Of an OgPowers: 1 for mono, OG_POWER_ROWS for stereo.
  uint32_t window; ///< The standard window in frames: a multiple of 32.
  uint32_t size;   ///< The transform that holds it: a multiple of 32 too.
  uint32_t cells;  ///< Noise is measured at this many frequencies, from 0 to just under half the rate.
  float    cell_hz;
} OgDenoiseLayout;

/// Noise is measured in windows this many times the standard one, overlapped by half.
enum { OG_METER_WINDOWS = 4 };

OgDenoiseLayout og_denoise_layout(double rate_hz, uint32_t channels);

/// The covariance of the channels at each frequency, as the Stokes parameters of optics: the mean of the two
/// powers, half of left less right, and the two parts of left times the conjugate of right. The last three
/// are a vector that points to the sound's place in the image: as long as the first for a single source, and
/// zero for diffuse sound.
enum { OG_POWER_MEAN, OG_POWER_BALANCE, OG_POWER_IN_PHASE, OG_POWER_QUADRATURE, OG_POWER_ROWS };

typedef struct {
  float* row[OG_POWER_ROWS];
} OgPowers;

/// Each row can also be read and written `margin` places beyond either end. [set-up]
OgPowers og_powers_new(OgArena* arena, uint32_t rows, uint32_t count, uint32_t margin);

/// [audio thread]
void og_powers_clear(const OgPowers* powers, uint32_t rows, uint32_t count);

/// [audio thread]
void og_powers_copy(const OgPowers* to, const OgPowers* from, uint32_t rows, uint32_t count);

/// Stores the covariance of one pair of bins, times `scale`.
OG_INLINE void og_powers_set(const OgPowers* powers, size_t at, OgComplex left, OgComplex right,
                             float scale) {
  const OgComplex cross                = og_cmul_conj(left, right);
  powers->row[OG_POWER_MEAN][at]       = 0.5f * scale * (og_cpower(left) + og_cpower(right));
  powers->row[OG_POWER_BALANCE][at]    = 0.5f * scale * (og_cpower(left) - og_cpower(right));
  powers->row[OG_POWER_IN_PHASE][at]   = scale * cross.re;
  powers->row[OG_POWER_QUADRATURE][at] = scale * cross.im;
}

/// Added to powers that are divided by: far under any recording's noise, and far over float's least.
#define OG_LEAST_POWER 1e-24f
