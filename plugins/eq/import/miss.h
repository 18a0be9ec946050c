// Finds how far the kernels fall short of the bands and the curve, and the settings with which they would
// not.
#pragma once

#include "eq/params.h"
#include "eq/stored.h"

#define OG_IMPORT_TOLERANCE_DB 0.5f

typedef struct {
  float error_db, freq_hz; ///< The worst from 20 Hz to 20 kHz.

  /// The least change that is within the tolerance, or else the best that there is; and its error.
  OgEqPhase      phase;
  OgEqResolution resolution;
  float          error_then_db;
} OgMiss;

/// `values` has a clamped value for each row of the table. False if there is not enough memory.
bool og_find_miss(const float* values, OgEqStored stored, double rate_hz, uint32_t channels,
                  float tolerance_db, OgMiss* miss);
