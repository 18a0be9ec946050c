// The aligner's table and displays.
#pragma once

#include "align/alignment.h"
#include "effect/info.h"

enum {
  OG_ALIGN_LEARN = OG_COMMON_PARAM_COUNT,
  OG_ALIGN_RANGE,
  OG_ALIGN_TRIM,
  OG_ALIGN_POLARITY,
  OG_ALIGN_FORGET,
  OG_ALIGN_FOUND_DELAY,
  OG_ALIGN_FOUND_MS,
  OG_ALIGN_FOUND_POLARITY,
  OG_ALIGN_CONFIDENCE,
  OG_ALIGN_CORRELATION,
  OG_ALIGN_SIDE_CHAIN,
  OG_ALIGN_MATCH_PHASE,
  OG_ALIGN_SUM_GAIN,
  OG_ALIGN_SIDE_TIMING,
  OG_ALIGN_PARAM_COUNT
};

enum { OG_ALIGN_AUTO, OG_ALIGN_NORMAL, OG_ALIGN_INVERTED };
enum { OG_ALIGN_NO_SIDE_CHAIN, OG_ALIGN_SIDE_SILENT, OG_ALIGN_SIDE_SOUNDING };
enum { OG_ALIGN_SIDE_AUTO, OG_ALIGN_SIDE_IN_STEP, OG_ALIGN_SIDE_LATE };
enum { OG_ALIGN_MAX_TRIM_MS = 2, OG_ALIGN_MAX_GAIN_DB = 40 };

/// How far sound travels in a millisecond, in air at 20 °C.
#define OG_ALIGN_CM_PER_MS 34.3

/// The `confidence` under which nothing moves.
#define OG_ALIGN_SURE_ENOUGH 0.5f

/// Displays, posted several times a second while there is sound, whether or not `learn` is on.
/// - OG_ALIGN_LAGS: the weighted correlation of the inputs, from -1 to 1, in OG_ALIGN_LAG_POINTS equal slices
///   of delay from -`range` to +`range`. Each slice gives its value furthest from 0.
/// - OG_ALIGN_PHASE: three rows of OG_ALIGN_PHASE_POINTS values, at frequencies spaced evenly in pitch from
///   OG_SPECTRUM_LOW_HZ to OG_SPECTRUM_HIGH_HZ. They are the phase against the reference before correction
///   and after it, in degrees from -180 to 180, and the coherence from 0 to 1. Phase means little where
///   coherence is low.
enum { OG_ALIGN_LAGS, OG_ALIGN_PHASE };
enum { OG_ALIGN_LAG_POINTS = 512, OG_ALIGN_PHASE_POINTS = 256 };
enum { OG_ALIGN_PHASE_BEFORE, OG_ALIGN_PHASE_AFTER, OG_ALIGN_PHASE_COHERENCE, OG_ALIGN_PHASE_ROWS };

extern const OgPresets    og_align_presets;
extern const OgEffectInfo og_align_info;
