#include "eq/import/cells.h"

#include "eq/import/text.h"

#include <string.h>

static bool has_unquoted(const char* line, char separator) {
  bool quoted = false;
  for (; *line && (quoted || *line != separator); ++line) quoted ^= *line == '"';
  return *line;
}

static bool blanks_part_numbers(const char* line) {
  for (const char* at = line; (at = strpbrk(at, "0123456789"));) {
    const size_t blanks = strspn(++at, " ");
    if (blanks && at[blanks] && strchr("0123456789+-", at[blanks])) return true;
    at += blanks;
  }
  return false;
}

static char separator_of(const char* line, char usual) {
  if (usual != ' ' && usual && has_unquoted(line, usual)) return usual;
  for (const char* each = "\t;|"; *each; ++each) {
    if (has_unquoted(line, *each)) return *each;
  }
  return has_unquoted(line, ',') && !blanks_part_numbers(line) ? ',' : ' ';
}

// Among blanks, a unit belongs to what it follows: "Gain (dB)", "20 Hz".
static bool joins_on(const char* rest) {
  static const char* const UNITS[] = {"(", "[", "hz", "khz", "db", NULL};
  return og_starts_with_any(rest, UNITS);
}

OgCells og_cut_cells(char* line, char usual_separator) {
  OgCells cells = {.separator = separator_of(line, usual_separator)};
  if (cells.separator == ' ') og_fold(line, line);
  for (uint32_t column = 0; line && column < OG_MOST_CELLS; ++column) {
    char *cell = line, *end = line;
    bool  quoted = false;
    for (; *line && (quoted || *line != cells.separator || (*line == ' ' && joins_on(line))); ++line) {
      quoted ^= *line == '"';
      if (*line != '"') *end++ = *line;
    }
    cells.unclosed      = quoted;
    line                = *line ? line + 1 : NULL;
    *end                = '\0';
    cells.texts[column] = og_fold(cell, cell);
    if (*cell) cells.count = column + 1;
  }
  return cells;
}

const char* og_cell(const OgCells* cells, int column) {
  return column >= 0 && (uint32_t)column < cells->count ? cells->texts[column] : "";
}
