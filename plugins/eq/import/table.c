#include "eq/import/table.h"

#include "base/numbers.h"
#include "eq/import/cells.h"
#include "eq/import/text.h"

#include <string.h>

// Of two columns of one kind, that whose name comes first here is taken. AutoEq's correction is
// "equalization".
static const struct {
  OgColumnKind kind;
  const char*  names[8];
} HEADINGS[] = {
    {OG_FREQ_COLUMN, {"frequency", "freq", "fc", "frequenz", "f", "hz", "khz"}},
    {OG_LEFT_COLUMN, {"left", "l", "gain left", "gain l"}},
    {OG_RIGHT_COLUMN, {"right", "r", "gain right", "gain r"}},
    {OG_GAIN_COLUMN, {"equalization", "equalisation", "correction", "eq"}},
    {OG_GAIN_COLUMN, {"gain"}},
    {OG_GAIN_COLUMN, {"db", "spl", "level", "magnitude", "mag", "amplitude", "response"}},
    {OG_TYPE_COLUMN, {"type", "filter type"}},
    {OG_Q_COLUMN, {"q"}},
    {OG_OCTAVES_COLUMN, {"bw oct", "octaves"}},
    {OG_ENABLED_COLUMN, {"enabled", "on", "state"}},
    {OG_CHANNEL_COLUMN, {"channel"}},
};

static bool starts_with_number(const char* cell) {
  cell += strspn(cell, "(+-.,");
  return *cell >= '0' && *cell <= '9';
}

static size_t heading_of(const char* cell) {
  size_t rank = 0;
  cell += strspn(cell, "([ ");
  while (rank < OG_COUNT(HEADINGS) && !og_starts_with_any(cell, HEADINGS[rank].names)) ++rank;
  return rank;
}

static bool is_unit(const char* cell) {
  static const char* const UNITS[] = {"hz", "khz", NULL};
  return og_starts_with_any(cell + strspn(cell, "(["), UNITS);
}

static bool read_header(OgTable* table, const OgCells* cells) {
  const char* under_freq = og_cell(cells, table->columns[OG_FREQ_COLUMN]);
  if (table->width && is_unit(under_freq)) {
    table->in_kilohertz |= strstr(under_freq, "khz") != NULL;
    return false;
  }
  OgTable found = {cells->count, .separator = cells->separator};
  size_t  ranks[OG_COLUMN_KINDS];
  for (int kind = 0; kind < OG_COLUMN_KINDS; ++kind)
    found.columns[kind] = -1, ranks[kind] = OG_COUNT(HEADINGS);
  for (int column = 0; column < (int)cells->count; ++column) {
    const size_t rank = heading_of(cells->texts[column]);
    if (rank == OG_COUNT(HEADINGS) || rank >= ranks[HEADINGS[rank].kind]) continue;
    ranks[HEADINGS[rank].kind]         = rank;
    found.columns[HEADINGS[rank].kind] = column;
  }
  int* at = found.columns;
  if (at[OG_FREQ_COLUMN] < 0 || cells->count < 2) return false;
  if (at[OG_LEFT_COLUMN] >= 0 && at[OG_RIGHT_COLUMN] >= 0) {
    at[OG_GAIN_COLUMN] = at[OG_LEFT_COLUMN];
  } else {
    at[OG_RIGHT_COLUMN] = -1;
  }
  if (at[OG_GAIN_COLUMN] < 0 && cells->separator == ' ') return false; // A title.
  if (at[OG_GAIN_COLUMN] < 0 && cells->count == 2) at[OG_GAIN_COLUMN] = !at[OG_FREQ_COLUMN];
  found.in_kilohertz = strstr(cells->texts[at[OG_FREQ_COLUMN]], "khz") != NULL;
  *table             = found;
  return true;
}

// An empty cell is NaN. Accountants put a negative number in brackets, or its sign last.
static bool read_number(OgSource* source, const char* cell, const char* what, double* number,
                        OgNotation* notation) {
  *number = (double)NAN;
  if (!*cell) return true;
  const char* rest      = cell;
  const bool  bracketed = og_take_word(&rest, "(");
  const bool  read      = og_read_noted_number(&rest, number, notation);
  if (*number >= 0 && og_take_word(&rest, bracketed ? ")" : "-")) *number = -*number;
  og_take_word(&rest, "db");
  return (read && !*rest) || og_complain(source, "cannot read '%.30s' as %s", cell, what);
}

static bool read_frequency(OgSource* source, const OgTable* table, const char* cell, OgWrittenHz* freq,
                           OgNotation* notation) {
  const char* rest = cell;
  *freq            = (OgWrittenHz){.in_cell = true};
  if (!og_read_frequency(&rest, freq, notation, true) || *rest)
    return og_complain(source, "cannot read '%.30s' as a frequency", cell);
  if (table->in_kilohertz && !strpbrk(cell, "kh")) *freq = (OgWrittenHz){1000 * freq->hz};
  return true;
}

static bool read_filter(OgSource* source, const OgTable* table, const OgCells* cells, OgNotation* notation,
                        OgRow* row) {
  static const char* const ON[]  = {"true", "on", "yes", "1", "wahr", NULL};
  static const char* const OFF[] = {"false", "off", "no", "0", "falsch", NULL};

  const int*  at      = table->columns;
  const char* enabled = at[OG_ENABLED_COLUMN] < 0 ? "on" : og_cell(cells, at[OG_ENABLED_COLUMN]);
  const char* type    = at[OG_TYPE_COLUMN] < 0 ? "pk" : og_cell(cells, at[OG_TYPE_COLUMN]);
  OgFilter*   filter  = &row->filter;
  if (og_starts_with_any(enabled, OFF)) return true;
  if (!og_starts_with_any(enabled, ON)) return og_complain(source, "the filter is neither ON nor OFF");
  if (!og_read_filter_kind(source, &type, filter, notation)) return false;
  if (!filter->kind) return true;
  if (*type) return og_complain(source, "cannot read '%.30s' as a type", og_cell(cells, at[OG_TYPE_COLUMN]));
  row->kind = OG_FILTER_ROW;
  return read_frequency(source, table, og_cell(cells, at[OG_FREQ_COLUMN]), &filter->freq, notation) &&
         read_number(source, og_cell(cells, at[OG_GAIN_COLUMN]), "a gain", &filter->gain_db, notation) &&
         read_number(source, og_cell(cells, at[OG_Q_COLUMN]), "a Q", &filter->q, notation) &&
         read_number(source, og_cell(cells, at[OG_OCTAVES_COLUMN]), "octaves", &filter->octaves, notation);
}

static bool read_point(OgSource* source, const OgTable* table, const OgCells* cells, OgNotation* notation,
                       OgRow* row) {
  const int* at = table->columns;
  if (at[OG_GAIN_COLUMN] < 0)
    return og_complain(source,
                       "no column is headed 'gain' or 'equalization': a measurement is not a correction");
  row->kind = OG_POINT_ROW;
  if (!read_frequency(source, table, og_cell(cells, at[OG_FREQ_COLUMN]), &row->filter.freq, notation) ||
      !read_number(source, og_cell(cells, at[OG_GAIN_COLUMN]), "a gain", &row->filter.gain_db, notation) ||
      !read_number(source, og_cell(cells, at[OG_RIGHT_COLUMN]), "a gain", &row->right_db, notation))
    return false;
  const bool whole = !isnan(row->filter.gain_db) && (at[OG_RIGHT_COLUMN] < 0 || !isnan(row->right_db));
  return whole || og_complain(source, "the row has no gain");
}

// Two columns need no header.
static bool read_bare_point(OgSource* source, OgTable* table, const OgCells* cells, OgNotation* notation,
                            OgRow* row) {
  OgTable plain = {0};
  for (int kind = 0; kind < OG_COLUMN_KINDS; ++kind) plain.columns[kind] = kind <= OG_GAIN_COLUMN ? kind : -1;
  table->has_bare_rows |= starts_with_number(og_cell(cells, 0)) && starts_with_number(og_cell(cells, 1));
  if (!table->has_bare_rows) return true;
  if (cells->count > 2)
    return og_complain(source, "the columns need a header, such as 'frequency, gain, phase'");
  return read_point(source, &plain, cells, notation, row);
}

// A spreadsheet's errors, such as #N/A, start as a comment does, and so does Markdown's **bold**.
static size_t comment_mark(const char* line) {
  const size_t blanks = strspn(line, " ");
  const bool   error  = line[blanks] == '#' && line[blanks + 1] >= 'A' && line[blanks + 1] <= 'Z' &&
                     (line[blanks + 2] < 'a' || line[blanks + 2] > 'z');
  const bool heads_column = line[blanks] == '#' && line[blanks + 1] && strchr(",;\t", line[blanks + 1]);
  const bool bold =
      strspn(line + blanks, "*") == 2 && strstr(line + blanks + 2, "**") && line[blanks + 2] != ' ';
  const size_t marks = error || heads_column || bold ? 0 : strspn(line + blanks, "#*/%");
  return marks ? blanks + marks : 0;
}

bool og_read_row(OgSource* source, OgTable* table, char* line, OgNotation* notation, OgRow* row) {
  const size_t  comment = comment_mark(line);
  const OgCells cells   = og_cut_cells(line + comment, table->separator);
  const int*    at      = table->columns;
  *row                  = (OgRow){.channel = table->width ? og_cell(&cells, at[OG_CHANNEL_COLUMN]) : ""};

  bool any_number = false;
  for (uint32_t column = 0; column < cells.count; ++column)
    any_number |= starts_with_number(cells.texts[column]);
  if (!any_number && read_header(table, &cells)) row->kind = OG_HEADER_ROW;
  if (comment) return true;
  if (!any_number && table->width && cells.unclosed &&
      strpbrk(og_cell(&cells, (int)cells.count - 1), "0123456789"))
    return og_complain(source, "a quotation mark is not closed: a cell cannot run over several lines");
  if (!any_number) return true;
  if (!table->width) return read_bare_point(source, table, &cells, notation, row);
  if (cells.count > table->width && cells.separator == ',')
    return og_complain(source,
                       "the row has more cells than the header: with decimal commas, part them by ';'");
  const bool of_filters = at[OG_TYPE_COLUMN] >= 0 || at[OG_Q_COLUMN] >= 0 || at[OG_OCTAVES_COLUMN] >= 0;
  return (of_filters ? read_filter : read_point)(source, table, &cells, notation, row);
}
