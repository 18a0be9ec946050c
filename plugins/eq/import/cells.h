// A line of a table, as a spreadsheet or a measuring program saves it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { OG_MOST_CELLS = 64 };

typedef struct {
  const char* texts[OG_MOST_CELLS]; ///< Folded, and without their quotes. Any further ones are dropped.
  uint32_t    count;                ///< Up to the last that is not empty.
  char        separator;            ///< A tab, semicolon, bar, comma or blank.
  bool        unclosed;             ///< The line ends within quotes.
} OgCells;

/// Cuts `line` up in place. A comma between two digits may be a decimal one: where blanks part the numbers it
/// is taken so, unless `usual_separator` is a comma.
OgCells og_cut_cells(char* line, char usual_separator);

/// The text of a cell, which is empty if the row is shorter or `column` is negative.
const char* og_cell(const OgCells* cells, int column);
