// What the equaliser keeps in a project or a preset beside its controls. It is stored as floats:
//
//   four counts   left Hz   left dB   right Hz   right dB   reference dB   input dB
//
// [any thread]
#pragma once

#include "effect/info.h"
#include "eq/curve.h"

enum {
  OG_EQ_CURVE_POINTS    = 2048,
  OG_EQ_CURVE_TOP_HZ    = 48000,
  OG_EQ_CURVE_LOWEST_DB = -140,
  OG_EQ_CURVE_MOST_DB   = 60,
  OG_EQ_STORED_FLOATS   = 4 + 4 * OG_EQ_CURVE_POINTS + 2 * OG_SPECTRUM_POINTS,
};

/// A sound's share of its power about each of the first `count` frequencies of og_spectrum_hz(): those that
/// its sample rate could carry. It is in dB, from OG_EQ_CURVE_LOWEST_DB to 0.
typedef struct {
  uint32_t     count;
  const float* levels_db;
} OgEqSpectrum;

/// It points into the floats. A part that is not there has a count of 0.
typedef struct {
  OgEqCurve    curves[2];        ///< Left and right, from 1 Hz up.
  OgEqSpectrum reference, input; ///< What has been learned for a match.
} OgEqStored;

extern const OgLearnedInfo og_eq_stored_info;

/// `values` are plausible, or there are none.
OgEqStored og_eq_unpack(const float* values, uint32_t count);

/// Returns the count. `values` has room for OG_EQ_STORED_FLOATS, and is not what `stored` points into.
uint32_t og_eq_pack(OgEqStored stored, float* values);

/// Whether left and right have different curves.
bool og_eq_curves_differ(const OgEqStored* stored);
