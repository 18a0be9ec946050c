// Shares a correction out between the output gain, the twelve bands and the free curve.
#pragma once

#include "eq/import/correction.h"
#include "eq/stored.h"

typedef struct {
  float    stored[OG_EQ_STORED_FLOATS];
  uint32_t stored_count;
  uint32_t band_count;
  bool     two_sided; ///< Left and right differ.
  float    lost_db;   ///< The most by which the curve's points miss a correction that has too much detail.
} OgFit;

/// Whether the row is the output gain, a band's, or the curve's amount.
bool og_fit_sets(uint32_t row);

/// Sets those rows of `values`. The strongest filters become bands,
/// in the order in which they came, and the curve makes up the rest. Returns NULL, or why it cannot be done.
const char* og_fit(OgArena* arena, const OgCorrection* correction, float* values, OgFit* fit);
