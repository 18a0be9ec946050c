// Rows that differ only in a number, such as b1_gain to b12_gain, are described once, as bN_gain.
#pragma once

#include "effect/info.h"

typedef struct {
  uint32_t    count;        ///< How many rows the series has; 1 for a row on its own.
  bool        leads;        ///< Whether this row is the first of them.
  bool        same_default; ///< Whether they all start at one value.
  const char* symbol;       ///< With N for the number, if there are several.
} OgSeries;

OgSeries og_series_of(const OgEffectInfo* info, uint32_t row);

/// The row to describe in this place. The common rows open the table, but a reader wants them last.
uint32_t og_row_for_readers(const OgEffectInfo* info, uint32_t place);
