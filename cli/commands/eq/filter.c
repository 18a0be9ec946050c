// The names, default widths and the corner frequencies of shelves are those of Equalizer APO, which has them
// from REW.
#include "commands/eq/filter.h"

#include "base/numbers.h"
#include "commands/eq/lines.h"
#include "param/param_text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define BUTTERWORTH_Q 0.70710678

static const char   DIGITS[]            = "0123456789";
static const double SHELF_DB_PER_OCTAVE = 12.0; // The cookbook's shelf slope S = 1.
static const double USUAL_SHELF_SLOPE   = 0.9;

typedef struct OgFilterKind {
  const char* names[4];
  OgEqType    type;
  double      usual_q;             ///< 0 if the width must be given, or for a shelf.
  float       slope_db_per_octave; ///< Of a cut.
  bool        by_corner;           ///< With a slope in dB, its frequency is where a shelf levels off.
} Kind;

// A name comes before any other that it starts with.
static const Kind KINDS[] = {
    {{"pk", "peq", "modal"}, OG_EQ_BELL},
    {{"lp1"}, OG_EQ_HIGH_CUT, BUTTERWORTH_Q, 6},
    {{"hp1"}, OG_EQ_LOW_CUT, BUTTERWORTH_Q, 6},
    {{"lp q", "lp"}, OG_EQ_HIGH_CUT, BUTTERWORTH_Q, 12},
    {{"hp q", "hp"}, OG_EQ_LOW_CUT, BUTTERWORTH_Q, 12},
    {{"bp"}, OG_EQ_BAND_PASS, BUTTERWORTH_Q},
    {{"notch q", "notch", "no"}, OG_EQ_NOTCH, 30},
    {{"lsc", "ls q"}, OG_EQ_LOW_SHELF},
    {{"hsc", "hs q"}, OG_EQ_HIGH_SHELF},
    {{"ls"}, OG_EQ_LOW_SHELF, .by_corner = true},
    {{"hs"}, OG_EQ_HIGH_SHELF, .by_corner = true},
};

bool og_complain(OgComplaint* complaint, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(complaint->text, sizeof complaint->text, format, arguments);
  va_end(arguments);
  return false;
}

bool og_check_range(uint32_t row, const char* what, double value, OgComplaint* complaint) {
  const OgParam* param = &og_eq_info.params[row];
  if (fabs(value) < 1e9 && (float)value >= param->minimum && (float)value <= param->maximum) return true;
  return og_complain(complaint, "the %s is outside the equaliser's range of %s to %s%s%s", what,
                     og_number_text(param->minimum).text, og_number_text(param->maximum).text,
                     param->unit ? " " : "", og_unit_symbol(param->unit));
}

bool og_read_noted_number(const char** text, double* number, OgNotation* notation) {
  const char* start = *text;
  if (!og_number_read(text, number)) return false;
  notation->decimal_point |= memchr(start, '.', (size_t)(*text - start)) != NULL;
  notation->decimal_comma |= memchr(start, ',', (size_t)(*text - start)) != NULL;
  return true;
}

// REW groups thousands as its locale does: 1,250.5 or 1.250,5 or 1 250 or 1'250. Where the mark could as well
// be decimal, the question is left open.
static bool read_frequency(const char** text, OgFilter* filter, OgNotation* notation, bool blanks_group) {
  const char*  start   = *text + strspn(*text, " ");
  const size_t leading = strspn(start, DIGITS);
  const char   mark    = start[leading];
  if (!leading || *start == '0' || !mark || !strchr(blanks_group ? ".,' " : ".,'", mark) ||
      strspn(start + leading + 1, DIGITS) != 3) {
    return og_read_noted_number(text, &filter->freq_hz, notation);
  }
  double thousands = 0, rest = 0;
  for (size_t i = 0; i < leading; ++i) thousands = 10 * thousands + (start[i] - '0');
  *text                  = start + leading + 1;
  const char* first_rest = *text;
  if (!og_read_noted_number(text, &rest, notation)) return false;
  if (*text - first_rest > 3 || mark == ' ' || mark == '\'') {
    filter->freq_hz = 1000 * thousands + rest;
    return first_rest[3] != 'e';
  }
  filter->freq_hz = thousands + rest / 1000;
  if (1000 * filter->freq_hz > (double)og_eq_info.params[OG_EQ_PARAM(0, OG_EQ_BAND_FREQ)].maximum) {
    notation->three_decimals = true;
  } else {
    filter->doubtful_mark = mark;
  }
  return true;
}

static bool is_shelf(const Kind* kind) {
  return kind->type == OG_EQ_LOW_SHELF || kind->type == OG_EQ_HIGH_SHELF;
}

static bool read_kind(const char** text, OgFilter* filter, OgNotation* notation, OgComplaint* complaint) {
  *filter = (OgFilter){NULL, (double)NAN, (double)NAN, (double)NAN, (double)NAN, (double)NAN};
  if (og_take_word(text, "none")) return true;
  for (size_t i = 0; i < OG_COUNT(KINDS) && !filter->kind; ++i) {
    if (og_take_any_word(text, KINDS[i].names)) filter->kind = &KINDS[i];
  }
  if (!filter->kind) {
    const char* name = *text + strspn(*text, " ");
    const char* end  = strstr(name, " fc");
    return og_complain(complaint, "the equaliser has no filter of type '%.*s'",
                       (int)og_min_u32((uint32_t)(end ? (size_t)(end - name) : strcspn(name, " ")), 20),
                       name);
  }
  const char* after = *text + (**text == '_');
  double      slope = 0;
  if (is_shelf(filter->kind) && og_read_noted_number(&after, &slope, notation) &&
      og_take_word(&after, "db")) {
    filter->shelf_db_per_octave = slope;
    *text                       = after;
  }
  return true;
}

static bool read_field(const char** text, OgFilter* filter, OgNotation* notation) {
  if (isnan(filter->freq_hz) && og_take_word(text, "fc")) {
    if (!read_frequency(text, filter, notation, true)) return false;
    // One version of REW writes "100H z".
    if (!og_take_word(text, "h z") && og_take_word(text, "khz")) {
      filter->freq_hz *= 1000;
      filter->doubtful_mark = 0;
    }
    return true;
  }
  if (isnan(filter->gain_db) && og_take_word(text, "gain")) {
    if (!og_read_noted_number(text, &filter->gain_db, notation)) return false;
    og_take_word(text, "db");
    return true;
  }
  if (isnan(filter->q) && isnan(filter->octaves)) {
    if (og_take_word(text, "q")) return og_read_noted_number(text, &filter->q, notation);
    if (og_take_word(text, "bw oct")) return og_read_noted_number(text, &filter->octaves, notation);
  }
  double decay_ms = 0; // What a modal filter's Q was chosen for.
  return og_take_word(text, "t60 target") && og_number_read(text, &decay_ms) && og_take_word(text, "ms");
}

bool og_read_filter(const char* text, OgFilter* filter, OgNotation* notation, OgComplaint* complaint) {
  if (!read_kind(&text, filter, notation, complaint)) return false;
  while (filter->kind && *(text += strspn(text, " "))) {
    const char* field = text;
    if (!read_field(&text, filter, notation)) return og_complain(complaint, "cannot read '%.30s'", field);
  }
  return true;
}

bool og_read_filter_row(const char* text, OgFilter* filter, OgNotation* notation, OgComplaint* complaint) {
  if (!read_kind(&text, filter, notation, complaint)) return false;
  if (!filter->kind) return true;
  // Empty cells leave no trace, and the columns after Q only say the same in other units.
  const bool has_gain = og_eq_has_gain(filter->kind->type);
  bool       read     = read_frequency(&text, filter, notation, false);
  if (read && has_gain) read = og_read_noted_number(&text, &filter->gain_db, notation);
  if (read && *text) read = og_read_noted_number(&text, &filter->q, notation);
  if (read && (!*text || (has_gain && *text == ' '))) return true;
  return og_complain(complaint, "cannot read '%.30s' as frequency, gain and Q", text);
}

static bool settle_frequency(const OgFilter* filter, OgNotation notation, double* freq_hz,
                             OgComplaint* complaint) {
  *freq_hz = filter->freq_hz;
  if (!filter->doubtful_mark) return true;
  const bool comma            = filter->doubtful_mark == ',';
  const bool is_decimal       = comma ? notation.decimal_comma : notation.decimal_point;
  const bool other_is_decimal = comma ? notation.decimal_point : notation.decimal_comma;
  const bool too_low          = *freq_hz < (double)og_eq_info.params[OG_EQ_PARAM(0, OG_EQ_BAND_FREQ)].minimum;
  if (notation.three_decimals && !other_is_decimal) return true;
  if (too_low || (other_is_decimal && !is_decimal)) {
    *freq_hz *= 1000;
    return true;
  }
  return og_complain(complaint, "the frequency could be %s Hz or %s Hz: write it as one of those",
                     og_number_fixed(*freq_hz, 2).text, og_number_fixed(1000 * *freq_hz, 0).text);
}

// The cookbook's conversions from a bandwidth and from a shelf's slope. The latter may move the frequency.
static double settle_q(const OgFilter* filter, double* freq_hz) {
  if (!isnan(filter->q)) return filter->q;
  if (!isnan(filter->octaves)) return 0.5 / sinh(0.5 * log(2.0) * filter->octaves);
  if (!is_shelf(filter->kind)) return filter->kind->usual_q;
  const bool   given = !isnan(filter->shelf_db_per_octave);
  const double slope = given ? filter->shelf_db_per_octave / SHELF_DB_PER_OCTAVE : USUAL_SHELF_SLOPE;
  const double a     = og_db_to_gain(0.5 * filter->gain_db);
  if (given && filter->kind->by_corner) {
    const double to_middle = og_db_to_gain(0.25 * fabs(filter->gain_db) / slope);
    *freq_hz *= filter->kind->type == OG_EQ_LOW_SHELF ? to_middle : 1 / to_middle;
  }
  return 1 / sqrt((a + 1 / a) * (1 / slope - 1) + 2);
}

static const char* flaw(const OgFilter* filter) {
  const Kind* kind      = filter->kind;
  const bool  has_width = !isnan(filter->q) || !isnan(filter->octaves);
  if (isnan(filter->freq_hz)) return "the filter has no frequency (Fc)";
  if (og_eq_has_gain(kind->type) && isnan(filter->gain_db)) return "the filter has no Gain";
  if (kind->type == OG_EQ_BELL && !has_width) return "the filter has no Q or BW Oct";
  if (has_width && !isnan(filter->shelf_db_per_octave)) return "the shelf has both a slope and a Q";
  // The BP of some hardware is a bell.
  if (kind->type == OG_EQ_BAND_PASS && fabs(filter->gain_db) > 0)
    return "a band pass has no gain; a bell is PK";
  return NULL;
}

bool og_filter_to_band(const OgFilter* filter, OgNotation notation, OgEqBand* band, OgComplaint* complaint) {
  if (flaw(filter)) return og_complain(complaint, "%s", flaw(filter));
  double freq_hz = 0;
  if (!settle_frequency(filter, notation, &freq_hz, complaint)) return false;
  const Kind*  kind    = filter->kind;
  const double gain_db = og_eq_has_gain(kind->type) ? filter->gain_db : 0.0, q = settle_q(filter, &freq_hz);
  if (!og_check_range(OG_EQ_PARAM(0, OG_EQ_BAND_GAIN), "gain", gain_db, complaint) ||
      !og_check_range(OG_EQ_PARAM(0, OG_EQ_BAND_Q), "Q", q, complaint) ||
      !og_check_range(OG_EQ_PARAM(0, OG_EQ_BAND_FREQ), "frequency", freq_hz, complaint)) {
    return false;
  }
  *band = (OgEqBand){
      true, kind->type, OG_EQ_BOTH, (float)freq_hz, (float)gain_db, (float)q, kind->slope_db_per_octave};
  return true;
}
