#include "eq/import/numbers.h"

#include "eq/import/text.h"
#include "param/number_text.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

// A doubtful frequency is taken to lie between these.
static const double LOWEST_HZ = 5, HIGHEST_HZ = 30000;

bool og_read_noted_number(const char** text, double* number, OgNotation* notation) {
  const char* start = *text;
  if (!og_number_read(text, number)) return false;
  notation->decimal_point |= memchr(start, '.', (size_t)(*text - start)) != NULL;
  notation->decimal_comma |= memchr(start, ',', (size_t)(*text - start)) != NULL;
  return true;
}

// Thousands are grouped as the locale does: 1,250.5 or 1.250,5 or 1 250 or 1'250. Where the mark could as
// well be decimal, the question is left open.
static bool read_grouped(const char** text, OgWrittenHz* freq, OgNotation* notation, bool blanks_group) {
  const char*  start   = *text + strspn(*text, " ");
  const size_t leading = strspn(start, DIGITS);
  const char   mark    = start[leading];
  if (!leading || *start == '0' || !mark || !strchr(blanks_group ? ".,' " : ".,'", mark) ||
      strspn(start + leading + 1, DIGITS) != 3 || start[leading + 4] == 'e') {
    return og_read_noted_number(text, &freq->hz, notation);
  }
  double thousands = 0, rest = 0;
  for (size_t i = 0; i < leading; ++i) thousands = 10 * thousands + (start[i] - '0');
  *text                  = start + leading + 1;
  const char* first_rest = *text;
  if (!og_read_noted_number(text, &rest, notation)) return false;
  if (*text - first_rest > 3 || mark == ' ' || mark == '\'') {
    freq->hz = 1000 * thousands + rest;
    return true;
  }
  freq->hz = thousands + rest / 1000;
  if (1000 * freq->hz > HIGHEST_HZ) {
    notation->three_decimals = true;
  } else {
    freq->doubtful_mark = mark;
  }
  return true;
}

bool og_read_frequency(const char** text, OgWrittenHz* freq, OgNotation* notation, bool blanks_group) {
  static const char* const KILOHERTZ[] = {"khz", "k", NULL};

  if (!read_grouped(text, freq, notation, blanks_group)) return false;
  // One version of REW writes "100H z".
  if (!og_take_word(text, "h z") && og_take_any_word(text, KILOHERTZ)) {
    freq->hz *= 1000;
    freq->doubtful_mark = 0;
  }
  notation->thousands |= freq->in_cell && freq->doubtful_mark && freq->hz < LOWEST_HZ;
  return true;
}

bool og_settle_frequency(OgSource* source, OgWrittenHz freq, OgNotation notation, double* freq_hz) {
  *freq_hz = freq.hz;
  if (!freq.doubtful_mark) return true;
  const bool comma            = freq.doubtful_mark == ',';
  const bool is_decimal       = comma ? notation.decimal_comma : notation.decimal_point;
  const bool other_is_decimal = comma ? notation.decimal_point : notation.decimal_comma;
  if ((notation.three_decimals || (freq.in_cell && is_decimal)) && !other_is_decimal) return true;
  if (freq.hz < LOWEST_HZ || ((other_is_decimal || notation.thousands) && !is_decimal)) {
    *freq_hz *= 1000;
    return true;
  }
  return og_complain(source, "the frequency could be %s Hz or %s Hz: write it as one of those",
                     og_number_fixed(freq.hz, 2).text, og_number_fixed(1000 * freq.hz, 0).text);
}
