// A table of points or of filters, read a line at a time. Its header says which column is which.
#pragma once

#include "eq/import/filter.h"

typedef enum {
  OG_FREQ_COLUMN,
  OG_GAIN_COLUMN,
  OG_LEFT_COLUMN,
  OG_RIGHT_COLUMN,
  OG_TYPE_COLUMN,
  OG_Q_COLUMN,
  OG_OCTAVES_COLUMN,
  OG_ENABLED_COLUMN,
  OG_CHANNEL_COLUMN,
  OG_COLUMN_KINDS
} OgColumnKind;

/// Starts out zeroed.
typedef struct {
  uint32_t width; ///< Of the header; 0 until there has been one.
  int      columns[OG_COLUMN_KINDS];
  char     separator;
  bool     in_kilohertz;
  bool     has_bare_rows; ///< Numbers have begun, with no header.
} OgTable;

typedef struct {
  enum { OG_NO_ROW, OG_HEADER_ROW, OG_POINT_ROW, OG_FILTER_ROW } kind;
  OgFilter    filter;   ///< A point has only a frequency and a gain.
  double      right_db; ///< A point's gain in the right channel, if that has a column; or else NaN.
  const char* channel;  ///< Folded; empty if it names none.
} OgRow;

/// Cuts `line` up. Titles, comments and filters that are off give no row.
bool og_read_row(OgSource* source, OgTable* table, char* line, OgNotation* notation, OgRow* row);
