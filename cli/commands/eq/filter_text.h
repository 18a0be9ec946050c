// Reads the filter text of Equalizer APO, AutoEq and REW. It touches no file, and depends on no locale.
#pragma once

#include "commands/eq/filter.h"

#include <stddef.h>

enum { OG_FILTER_TEXT_MAX_BYTES = 1 << 20 }; ///< Real files have about a thousandth of that.

typedef struct {
  uint32_t    line; ///< From 1; 0 if the complaint is about the whole text.
  OgComplaint complaint;
} OgFilterTextError;

/// Sets the output gain and all the bands in `values`, which has one for each row of the equaliser's table.
/// Whatever cannot be carried over is an error, which leaves `values` as it was.
bool og_read_filter_text(const uint8_t* bytes, size_t size, float* values, OgFilterTextError* error);
