// One filter as Equalizer APO, AutoEq or REW writes it, in folded text.
#pragma once

#include "eq/import/numbers.h"

/// Numbers that were not given are NaN.
typedef struct {
  const struct OgFilterKind* kind; ///< NULL for an empty slot.
  OgWrittenHz                freq;
  double                     gain_db, q, octaves, shelf_db_per_octave;
} OgFilter;

/// Starts a filter from its type: "pk", "ls 6db", "high shelf".
bool og_read_filter_kind(OgSource* source, const char** text, OgFilter* filter, OgNotation* notation);

/// From the type on: "pk fc 50 hz gain -3 db q 2".
bool og_read_filter(OgSource* source, const char* text, OgFilter* filter, OgNotation* notation);

/// From the type on, in a row of REW's table that has lost its tabs or its header: "pk 50 -3 2".
bool og_read_filter_row(OgSource* source, const char* text, OgFilter* filter, OgNotation* notation);

/// Adds it to the correction. `notation` is that of the whole file.
bool og_settle_filter(OgSource* source, const OgFilter* filter, OgNotation notation);
