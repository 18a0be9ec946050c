// A band, and the analogue curve that it asks for. Windows use it too. [any thread]
#pragma once

#include "eq/params.h"

typedef struct {
  bool      on;
  OgEqType  type;
  OgEqRoute route;
  float     freq_hz, gain_db, q, slope_db_per_octave;
} OgEqBand;

/// Band `index`, from 0, out of a clamped value for each row of the table.
OgEqBand og_eq_band(const float* values, uint32_t index);

/// Whether the type's curve depends on that control. Every type has a frequency and a Q.
bool og_eq_has_gain(OgEqType type);
bool og_eq_has_slope(OgEqType type);

/// Whether the band is on, and routed so that it lies on `path`.
bool og_eq_band_on_path(const OgEqBand* band, OgEqPath path);

/// Multiplies each of `gains` by the band's gain at that one of `freqs_hz`, whether it is on or not.
void og_eq_band_apply(const OgEqBand* band, const float* freqs_hz, float* gains, uint32_t count);

/// The curve asked of a whole path, without the output gain and down to OG_EQ_FLOOR_DB: what OG_EQ_RESPONSE
/// would ideally show.
float og_eq_path_db(const float* values, OgEqPath path, float freq_hz);

// A cut is the product of two curves: Butterworth's, of an order that need not be whole, and a resonance that
// makes Q the gain at the corner. At 12 dB an octave that is the cookbook's filter.
float og_eq_cut_order(const OgEqBand* band);
void  og_eq_roll_off_apply(const OgEqBand* band, float order, const float* freqs_hz, float* gains,
                           uint32_t count);
void  og_eq_resonance_apply(const OgEqBand* band, const float* freqs_hz, float* gains, uint32_t count);
