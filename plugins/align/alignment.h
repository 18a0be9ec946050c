// What the aligner has found, and the values in which that is stored. [any thread]
#pragma once

#include "align/curve.h"
#include "effect/info.h"

enum { OG_ALIGN_MAX_RANGE_MS = 200 };

typedef struct {
  bool    known;
  float   delay_frames; ///< By which the other channel trails the reference.
  float   polarity;     ///< 1 or -1.
  float   confidence;
  OgCurve curve;
} OgAlignment;

#define OG_NO_ALIGNMENT ((OgAlignment){.polarity = 1.0f})

/// Version 2: the delay in frames at the rate that follows it, the polarity, the confidence with which they
/// were found, and the curve. Version 1 had no curve.
enum {
  OG_ALIGN_STORED_DELAY,
  OG_ALIGN_STORED_RATE,
  OG_ALIGN_STORED_POLARITY,
  OG_ALIGN_STORED_CONFIDENCE,
  OG_ALIGN_STORED_CURVE,
  OG_ALIGN_STORED_COUNT = OG_ALIGN_STORED_CURVE + OG_KNOTS
};

extern const OgLearnedInfo og_alignment_format;

/// Returns the count of `values`: 0 if nothing is known.
uint32_t og_alignment_store(const OgAlignment* alignment, double rate_hz,
                            float values[OG_ALIGN_STORED_COUNT]);

OgAlignment og_alignment_recall(const float* values, uint32_t count, double rate_hz);
