// Numbers as people and their tools write them, in folded text.
#pragma once

#include "eq/import/source.h"

/// What a file shows about its numbers. It starts out zeroed.
typedef struct {
  bool decimal_point, decimal_comma;
  bool three_decimals; ///< In a frequency that cannot be read as thousands.
  bool thousands;      ///< In one that cannot well be read as decimals.
} OgNotation;

typedef struct {
  double hz;
  char   doubtful_mark; ///< The point or comma of a frequency such as 8.000, which may be in thousands; or 0.
  bool   in_cell;       ///< A spreadsheet never groups digits with its decimal mark, but REW's text may.
} OgWrittenHz;

/// Reads a number, and notes its decimal mark.
bool og_read_noted_number(const char** text, double* number, OgNotation* notation);

/// Reads a frequency whose digits may be grouped, and its unit if it has one.
bool og_read_frequency(const char** text, OgWrittenHz* freq, OgNotation* notation, bool blanks_group);

/// What it means, by the notation of the whole file.
bool og_settle_frequency(OgSource* source, OgWrittenHz freq, OgNotation notation, double* freq_hz);
