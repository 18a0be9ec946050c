// A band, and the analogue curve that it asks for. Windows use it too. [any thread]
#pragma once

#include "eq/params.h"

#define OG_EQ_BUTTERWORTH_Q 0.70710678f

typedef struct {
  bool      on;
  OgEqType  type;
  OgEqRoute route;
  float     freq_hz, gain_db, q, slope_db_per_octave;
} OgEqBand;

/// Band `index`, from 0, out of a clamped value for each row of the table.
OgEqBand og_eq_band(const float* values, uint32_t index);

/// The other way. A gain or a slope that the type has no use for is left as it was.
void og_eq_set_band(float* values, uint32_t index, OgEqBand band);

bool og_eq_bands_equal(const OgEqBand* a, const OgEqBand* b);

/// Whether the type's curve depends on that control. Every type has a frequency and a Q.
bool og_eq_has_gain(OgEqType type);
bool og_eq_has_slope(OgEqType type);

bool og_eq_route_on_path(OgEqRoute route, OgEqPath path);

/// Multiplies each of `gains` by the band's gain at that one of `freqs_hz`, whether it is on or not.
void og_eq_band_apply(const OgEqBand* band, const float* freqs_hz, float* gains, uint32_t count);

/// Holds gains within 120 dB. Twelve resonant shelves on top of each other would overflow.
void og_eq_limit_gains(float* gains, uint32_t count);

// A cut is the product of two curves: Butterworth's, of an order that need not be whole, and a resonance that
// makes Q the gain at the corner. At 12 dB an octave that is the cookbook's filter.
float og_eq_cut_order(const OgEqBand* band);
void  og_eq_roll_off_apply(const OgEqBand* band, float order, const float* freqs_hz, float* gains,
                           uint32_t count);
void  og_eq_resonance_apply(const OgEqBand* band, const float* freqs_hz, float* gains, uint32_t count);
