// One filter of Equalizer APO or REW, as a band. The text is a line from lines.h.
#pragma once

#include "eq/band.h"

/// Empty if all is well.
typedef struct {
  char text[200];
} OgComplaint;

/// Formats the complaint, and returns false.
bool og_complain(OgComplaint* complaint, const char* format, ...) __attribute__((format(printf, 2, 3)));

/// What a file shows about its numbers. It starts out zeroed.
typedef struct {
  bool decimal_point, decimal_comma;
  bool three_decimals; ///< In a frequency that cannot be read as thousands.
} OgNotation;

/// A filter as it was written. Numbers that were not given are NaN.
typedef struct {
  const struct OgFilterKind* kind; ///< NULL for an empty slot.
  double                     freq_hz, gain_db, q, octaves, shelf_db_per_octave;
  char doubtful_mark; ///< The point or comma of a frequency such as 8.000, which may be in thousands; or 0.
} OgFilter;

/// Reads a number, and notes its decimal mark.
bool og_read_noted_number(const char** text, double* number, OgNotation* notation);

/// From the type on: "pk fc 50 hz gain -3 db q 2".
bool og_read_filter(const char* text, OgFilter* filter, OgNotation* notation, OgComplaint* complaint);

/// From the type on, in a row of REW's table: "pk 50 -3 2".
bool og_read_filter_row(const char* text, OgFilter* filter, OgNotation* notation, OgComplaint* complaint);

/// The band with the same analogue curve, on both channels. `notation` is that of the whole file.
bool og_filter_to_band(const OgFilter* filter, OgNotation notation, OgEqBand* band, OgComplaint* complaint);

/// Whether `value` is one that the row of the equaliser's table can take.
bool og_check_range(uint32_t row, const char* what, double value, OgComplaint* complaint);
