// The equaliser's table, and the layout of its displays.
#pragma once

#include "effect/info.h"

enum { OG_EQ_BANDS = 12, OG_EQ_MOST_MAKEUP_DB = 24 };

/// A band's rows, in order. OG_EQ_PARAM() finds them in the table.
typedef enum {
  OG_EQ_BAND_ON,
  OG_EQ_BAND_TYPE,
  OG_EQ_BAND_FREQ,
  OG_EQ_BAND_GAIN,
  OG_EQ_BAND_Q,
  OG_EQ_BAND_SLOPE,
  OG_EQ_BAND_ROUTE,
  OG_EQ_BAND_PARAM_COUNT
} OgEqBandParam;

enum {
  OG_EQ_GAIN = OG_COMMON_PARAM_COUNT,
  OG_EQ_PHASE,
  OG_EQ_RESOLUTION,
  OG_EQ_FIRST_BAND,
  OG_EQ_CURVE_AMOUNT = OG_EQ_FIRST_BAND + OG_EQ_BANDS * OG_EQ_BAND_PARAM_COUNT,
  OG_EQ_FORGET,
  OG_EQ_LEARN_REFERENCE,
  OG_EQ_LEARN,
  OG_EQ_MATCH_SMOOTHING,
  OG_EQ_MATCH_LIMIT,
  OG_EQ_SOLO,
  OG_EQ_AUTO_GAIN,
  OG_EQ_MAKEUP,
  OG_EQ_PARAM_COUNT
};

/// The row of one of a band's controls. Bands count from 0 here, and from 1 in symbols.
#define OG_EQ_PARAM(band, which) (OG_EQ_FIRST_BAND + (band)*OG_EQ_BAND_PARAM_COUNT + (which))

typedef enum { OG_EQ_LINEAR, OG_EQ_MINIMUM } OgEqPhase;

typedef enum {
  OG_EQ_LOWEST,
  OG_EQ_LOW,
  OG_EQ_MEDIUM,
  OG_EQ_HIGH,
  OG_EQ_HIGHEST,
  OG_EQ_RESOLUTIONS
} OgEqResolution;

typedef enum {
  OG_EQ_BELL,
  OG_EQ_LOW_SHELF,
  OG_EQ_HIGH_SHELF,
  OG_EQ_LOW_CUT,
  OG_EQ_HIGH_CUT,
  OG_EQ_NOTCH,
  OG_EQ_BAND_PASS,
  OG_EQ_TILT,
  OG_EQ_TYPES
} OgEqType;

typedef enum { OG_EQ_BOTH, OG_EQ_LEFT, OG_EQ_RIGHT, OG_EQ_MID, OG_EQ_SIDE, OG_EQ_ROUTES } OgEqRoute;

/// Whatever their numbers, left and right bands act first, and mid and side bands on the result. Sound thus
/// has four paths through the equaliser, each a plain chain of bands. Paths that take the same bands have the
/// same curve: with every band on both channels all four do.
typedef enum { OG_EQ_LEFT_MID, OG_EQ_RIGHT_MID, OG_EQ_LEFT_SIDE, OG_EQ_RIGHT_SIDE, OG_EQ_PATHS } OgEqPath;

/// After the two spectra comes the response that is really achieved: one curve for each OgEqPath, in that
/// order, of OG_SPECTRUM_POINTS gains in dB at the spectra's frequencies. A peak or a null between two of
/// them is shown at the nearer. It leaves out the output gain, stops at OG_EQ_FLOOR_DB, and keeps its last
/// value above the Nyquist frequency. It is posted when it changes. chain.h gives the curves that were asked
/// for.
enum { OG_EQ_RESPONSE = OG_SPECTRA_DISPLAY_COUNT, OG_EQ_DISPLAY_COUNT };
enum { OG_EQ_RESPONSE_COUNT = OG_EQ_PATHS * OG_SPECTRUM_POINTS, OG_EQ_FLOOR_DB = -160 };

extern const OgPresets    og_eq_presets;
extern const OgEffectInfo og_eq_info;
