// The aligner's table, displays and stored alignment.
#pragma once

#include "effect/effect.h"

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
  OG_ALIGN_PARAM_COUNT
};

enum { OG_ALIGN_AUTO, OG_ALIGN_NORMAL, OG_ALIGN_INVERTED };
enum { OG_ALIGN_MAX_RANGE_MS = 200, OG_ALIGN_MAX_TRIM_MS = 2 };

/// How far sound travels in a millisecond, in air at 20 °C.
#define OG_ALIGN_CM_PER_MS 34.3

/// The `confidence` under which nothing moves.
#define OG_ALIGN_SURE_ENOUGH 0.5f

/// Displays, posted several times a second while there is sound, whether or not `learn` is on.
/// - OG_ALIGN_LAGS: the weighted correlation of the inputs, from -1 to 1, in OG_ALIGN_LAG_POINTS equal slices
///   of delay from -`range` to +`range`. Each slice gives its value furthest from 0.
/// - OG_ALIGN_PHASE: three rows of OG_ALIGN_PHASE_POINTS values, at frequencies spaced evenly in pitch from
///   OG_SPECTRUM_LOW_HZ to OG_SPECTRUM_HIGH_HZ. They are the phase of right against left before correction
///   and after it, in degrees from -180 to 180, and the coherence from 0 to 1. Phase means little where
///   coherence is low.
enum { OG_ALIGN_LAGS, OG_ALIGN_PHASE };
enum { OG_ALIGN_LAG_POINTS = 512, OG_ALIGN_PHASE_POINTS = 256 };
enum { OG_ALIGN_PHASE_BEFORE, OG_ALIGN_PHASE_AFTER, OG_ALIGN_PHASE_COHERENCE, OG_ALIGN_PHASE_ROWS };

/// The stored alignment, version 1: the delay in frames at the rate that follows it, the polarity (1 or -1)
/// and the confidence with which they were found.
enum {
  OG_ALIGN_STORED_DELAY,
  OG_ALIGN_STORED_RATE,
  OG_ALIGN_STORED_POLARITY,
  OG_ALIGN_STORED_CONFIDENCE,
  OG_ALIGN_STORED_COUNT
};

extern const OgPresets    og_align_presets;
extern const OgEffectInfo og_align_info;
extern const OgEffect     og_align_effect;
