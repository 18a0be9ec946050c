// The names, default widths and the corner frequencies of shelves are those of Equalizer APO, which has them
// from REW.
#include "eq/import/filter.h"

#include "base/numbers.h"
#include "eq/import/text.h"
#include "param/number_text.h"

#include <string.h>

#define BUTTERWORTH_Q ((double)OG_EQ_BUTTERWORTH_Q)

static const double SHELF_DB_PER_OCTAVE = 12.0; // The cookbook's shelf slope S = 1.
static const double USUAL_SHELF_SLOPE   = 0.9;

typedef struct OgFilterKind {
  const char* names[7];
  OgEqType    type;
  int         order;
  double      usual_q;   ///< 0 if the width must be given, or for a shelf.
  bool        by_corner; ///< With a slope in dB, its frequency is where a shelf levels off.
} Kind;

// A name comes before any other that it starts with.
static const Kind KINDS[] = {
    {{"pk", "peq", "modal", "peaking", "peak", "bell"}, OG_EQ_BELL, 2},
    {{"lp1"}, OG_EQ_HIGH_CUT, 1, BUTTERWORTH_Q},
    {{"hp1"}, OG_EQ_LOW_CUT, 1, BUTTERWORTH_Q},
    {{"lp q", "lp", "low pass", "high cut"}, OG_EQ_HIGH_CUT, 2, BUTTERWORTH_Q},
    {{"hp q", "hp", "high pass", "low cut"}, OG_EQ_LOW_CUT, 2, BUTTERWORTH_Q},
    {{"bp", "band pass"}, OG_EQ_BAND_PASS, 2, BUTTERWORTH_Q},
    {{"notch q", "notch", "no"}, OG_EQ_NOTCH, 2, 30},
    {{"ls1"}, OG_EQ_LOW_SHELF, 1},
    {{"hs1"}, OG_EQ_HIGH_SHELF, 1},
    {{"lsc", "ls q", "low shelf"}, OG_EQ_LOW_SHELF, 2},
    {{"hsc", "hs q", "high shelf"}, OG_EQ_HIGH_SHELF, 2},
    {{"ls"}, OG_EQ_LOW_SHELF, 2, .by_corner = true},
    {{"hs"}, OG_EQ_HIGH_SHELF, 2, .by_corner = true},
};

static bool is_shelf(const Kind* kind) {
  return kind->type == OG_EQ_LOW_SHELF || kind->type == OG_EQ_HIGH_SHELF;
}

bool og_read_filter_kind(OgSource* source, const char** text, OgFilter* filter, OgNotation* notation) {
  *filter = (OgFilter){NULL, {(double)NAN}, (double)NAN, (double)NAN, (double)NAN, (double)NAN};
  if (og_take_word(text, "none")) return true;
  for (size_t i = 0; i < OG_COUNT(KINDS) && !filter->kind; ++i) {
    if (og_take_any_word(text, KINDS[i].names)) filter->kind = &KINDS[i];
  }
  if (!filter->kind) {
    const char* name = *text + strspn(*text, " ");
    const char* end  = strstr(name, " fc");
    return og_complain(source, "the equaliser has no filter of type '%.*s'",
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
  if (isnan(filter->freq.hz) && og_take_word(text, "fc"))
    return og_read_frequency(text, &filter->freq, notation, true);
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

bool og_read_filter(OgSource* source, const char* text, OgFilter* filter, OgNotation* notation) {
  if (!og_read_filter_kind(source, &text, filter, notation)) return false;
  while (filter->kind && *(text += strspn(text, " "))) {
    const char* field = text;
    if (!read_field(&text, filter, notation)) return og_complain(source, "cannot read '%.30s'", field);
  }
  return true;
}

bool og_read_filter_row(OgSource* source, const char* text, OgFilter* filter, OgNotation* notation) {
  if (!og_read_filter_kind(source, &text, filter, notation)) return false;
  if (!filter->kind) return true;
  // Empty cells leave no trace, and the columns after Q only say the same in other units.
  const bool has_gain = og_eq_has_gain(filter->kind->type);
  bool       read     = og_read_frequency(&text, &filter->freq, notation, false);
  if (read && has_gain) read = og_read_noted_number(&text, &filter->gain_db, notation);
  if (read && *text) read = og_read_noted_number(&text, &filter->q, notation);
  if (read && (!*text || (has_gain && *text == ' '))) return true;
  return og_complain(source, "cannot read '%.30s' as frequency, gain and Q", text);
}

// A shelf's slope may move its frequency. At half the steepest slope, a shelf is of the first order.
static double settle_q(const OgSource* source, const OgFilter* filter, double* freq_hz) {
  const Kind* kind = filter->kind;
  if (kind->order == 1) return is_shelf(kind) ? og_q_of_slope(filter->gain_db, 0.5) : kind->usual_q;
  if (!isnan(filter->q)) return filter->q;
  if (!isnan(filter->octaves)) return og_q_of_octaves(source, *freq_hz, filter->octaves);
  if (!is_shelf(kind)) return kind->usual_q;
  const bool   given = !isnan(filter->shelf_db_per_octave);
  const double slope = given ? filter->shelf_db_per_octave / SHELF_DB_PER_OCTAVE : USUAL_SHELF_SLOPE;
  if (given && kind->by_corner) {
    const double to_middle = og_db_to_gain(0.25 * fabs(filter->gain_db) / slope);
    *freq_hz *= kind->type == OG_EQ_LOW_SHELF ? to_middle : 1 / to_middle;
  }
  return og_q_of_slope(filter->gain_db, slope);
}

static const char* flaw(const OgFilter* filter) {
  const Kind* kind      = filter->kind;
  const bool  has_width = !isnan(filter->q) || !isnan(filter->octaves);
  if (isnan(filter->freq.hz)) return "the filter has no frequency (Fc)";
  if (og_eq_has_gain(kind->type) && isnan(filter->gain_db)) return "the filter has no Gain";
  if (kind->type == OG_EQ_BELL && !has_width) return "the filter has no Q or BW Oct";
  if (has_width && !isnan(filter->shelf_db_per_octave)) return "the shelf has both a slope and a Q";
  // The BP of some hardware is a bell.
  if (kind->type == OG_EQ_BAND_PASS && fabs(filter->gain_db) > 0)
    return "a band pass has no gain; a bell is PK";
  return NULL;
}

bool og_settle_filter(OgSource* source, const OgFilter* filter, OgNotation notation) {
  if (flaw(filter)) return og_complain(source, "%s", flaw(filter));
  double freq_hz = 0;
  if (!og_settle_frequency(source, filter->freq, notation, &freq_hz)) return false;
  const double q = settle_q(source, filter, &freq_hz);
  return og_add_filter(source, filter->kind->type, freq_hz, filter->gain_db, q, filter->kind->order);
}
