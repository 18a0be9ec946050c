#include "commands/eq/filter_text.h"

#include "base/numbers.h"
#include "commands/eq/lines.h"
#include "param/number_text.h"

#include <string.h>

enum { LEFT = 1U, RIGHT = 2U, OTHER_CHANNEL = 4U };

static const char* const SWITCHED_ON[]  = {"on", "true", NULL};
static const char* const SWITCHED_OFF[] = {"off", "false", NULL};

// Commands of Equalizer APO that change the sound, so they cannot be passed over as a heading can.
static const struct {
  const char *name, *advice;
} REFUSED[] = {
    {"include", "Include is not followed: put that file's lines here, or import it"},
    {"graphiceq", "GraphicEQ is not supported: use the parametric form, which AutoEq calls ParametricEQ.txt"},
    {"convolution", "the equaliser has no Convolution"},
    {"copy", "the equaliser cannot Copy channels"},
    {"delay", "the equaliser has no Delay"},
    {"loudnesscorrection", "the equaliser has no LoudnessCorrection"},
    {"vstplugin", "the equaliser cannot run a VSTPlugin"},
    {"if", "conditions are not supported: keep only the lines that apply"},
    {"elseif", "conditions are not supported: keep only the lines that apply"},
    {"else", "conditions are not supported: keep only the lines that apply"},
};

typedef struct {
  OgFilter filter;
  unsigned channels;
  uint32_t line;
} Entry;

typedef struct {
  OgLines      lines;
  OgComplaint* complaint;
  OgNotation   notation;
  unsigned     channels;
  bool         recognised, device_named;
  double       preamp_db[2];
  uint32_t     preamp_line;
  Entry        entries[OG_EQ_BANDS];
  uint32_t     count;
} Reader;

static bool check_channels(Reader* reader) {
  return !(reader->channels & OTHER_CHANNEL) ||
         og_complain(reader->complaint, "this is for a channel other than left and right");
}

static bool add_filter(Reader* reader, const OgFilter* filter) {
  if (!filter->kind) return true;
  if (reader->count == OG_EQ_BANDS) {
    return og_complain(reader->complaint, "this is filter %d, and the equaliser has %d bands",
                       OG_EQ_BANDS + 1, OG_EQ_BANDS);
  }
  reader->entries[reader->count++] = (Entry){*filter, reader->channels, reader->lines.number};
  return check_channels(reader);
}

static bool read_filter(Reader* reader, const char* text, bool in_table) {
  static const char* const CONTROLS[] = {"auto", "manual", NULL};

  reader->recognised = true;
  if (!*text || og_take_any_word(&text, SWITCHED_OFF)) return true;
  if (!og_take_any_word(&text, SWITCHED_ON))
    return og_complain(reader->complaint, "the filter is neither ON nor OFF");
  if (in_table) og_take_any_word(&text, CONTROLS);
  OgFilter filter;
  return (in_table ? og_read_filter_row : og_read_filter)(text, &filter, &reader->notation,
                                                          reader->complaint) &&
         add_filter(reader, &filter);
}

static bool read_preamp(Reader* reader, const char* text) {
  double      gain_db = 0;
  const char* rest    = text;
  const bool  read    = og_read_noted_number(&rest, &gain_db, &reader->notation);
  og_take_word(&rest, "db");
  if (!read || *rest)
    return og_complain(reader->complaint, "cannot read '%.30s' as a gain in dB", text + (*text == ' '));
  if (reader->channels & LEFT) reader->preamp_db[0] += gain_db;
  if (reader->channels & RIGHT) reader->preamp_db[1] += gain_db;
  reader->preamp_line = reader->lines.number;
  reader->recognised  = true;
  return check_channels(reader);
}

static bool read_channels(Reader* reader, const char* text) {
  reader->channels = 0;
  for (size_t length = 0; *(text += strspn(text, " ,")); text += length) {
    length = strcspn(text, " ,");
    if (length == 3 && !strncmp(text, "all", 3)) {
      reader->channels |= LEFT | RIGHT;
    } else if (length == 1 && strchr("l1r2", *text)) {
      reader->channels |= strchr("l1", *text) ? LEFT : RIGHT;
    } else {
      reader->channels |= OTHER_CHANNEL;
    }
  }
  return reader->channels || og_complain(reader->complaint, "no channel is named");
}

static bool read_device(Reader* reader, const char* text) {
  if (!strcmp(text + strspn(text, " "), "all")) return true;
  if (reader->device_named)
    return og_complain(reader->complaint, "this is a second Device: keep the lines of one");
  reader->device_named = true;
  return true;
}

static bool take_command(const char** text, const char* name) {
  const char* rest = *text;
  if (!og_take_word(&rest, name) || !og_take_word(&rest, ":")) return false;
  *text = rest;
  return true;
}

static bool starts_with_any(const char* text, const char* const* words) {
  return og_take_any_word(&text, words);
}

// "filter 3:", "filter:" or, typed by hand, "filter 3 on"; but not REW's title, "filter settings file".
static bool take_filter_label(const char** text) {
  const char* rest = *text;
  if (!og_take_word(&rest, "filter")) return false;
  const size_t numbered = strspn(rest += strspn(rest, " "), "0123456789");
  rest += numbered;
  if (!og_take_word(&rest, ":") && !numbered && !starts_with_any(rest, SWITCHED_ON) &&
      !starts_with_any(rest, SWITCHED_OFF))
    return false;
  *text = rest;
  return true;
}

// "3 true auto pk ..."
static bool take_row_number(const char** text) {
  static const char* const STATES[] = {"true", "false", NULL};

  const char* rest = *text + strspn(*text, "0123456789");
  if (rest == *text || !starts_with_any(rest, STATES)) return false;
  *text = rest;
  return true;
}

static bool has_number_after(const char* text, const char* word) {
  double number = 0;
  for (const char* at = text; (at = strstr(at, word));) {
    at += strlen(word);
    if (og_number_read(&at, &number)) return true;
  }
  return false;
}

// Anything else is a heading, unless it may be a setting with a slip in its label.
static bool pass_over(Reader* reader, const char* text) {
  if (has_number_after(text, "preamp:"))
    return og_complain(reader->complaint, "something stands before 'Preamp:'");
  return !has_number_after(text, " fc") ||
         og_complain(reader->complaint, "a filter must start with 'Filter:'");
}

static bool read_line(Reader* reader) {
  const char* text = reader->lines.text;
  if (take_command(&text, "notes")) return true;
  for (size_t i = 0; i < OG_COUNT(REFUSED); ++i) {
    if (take_command(&text, REFUSED[i].name)) return og_complain(reader->complaint, "%s", REFUSED[i].advice);
  }
  if (reader->lines.cut_short)
    return og_complain(reader->complaint, "the line is longer than %d characters", OG_LINE_CHARS);
  if (take_filter_label(&text)) return read_filter(reader, text, false);
  if (take_row_number(&text)) return read_filter(reader, text, true);
  if (take_command(&text, "channel")) return read_channels(reader, text);
  if (take_command(&text, "device")) return read_device(reader, text);
  if (take_command(&text, "preamp")) return read_preamp(reader, text);
  if (has_number_after(text, "preamp") && og_take_word(&text, "preamp")) return read_preamp(reader, text);
  return pass_over(reader, text);
}

static void set_band(float* values, uint32_t index, OgEqBand band) {
  float* row            = values + OG_EQ_PARAM(index, 0);
  row[OG_EQ_BAND_ON]    = 1;
  row[OG_EQ_BAND_TYPE]  = (float)band.type;
  row[OG_EQ_BAND_ROUTE] = (float)band.route;
  row[OG_EQ_BAND_FREQ]  = band.freq_hz;
  row[OG_EQ_BAND_GAIN]  = band.gain_db;
  row[OG_EQ_BAND_Q]     = band.q;
  if (og_eq_has_slope(band.type)) row[OG_EQ_BAND_SLOPE] = band.slope_db_per_octave;
}

// There is one output gain. A difference between the channels takes a band: a shelf that starts below
// hearing.
static bool set_preamp(const Reader* reader, float* values) {
  const double right_db = reader->preamp_db[1] - reader->preamp_db[0];
  if (!og_check_range(OG_EQ_GAIN, "preamp", reader->preamp_db[0], reader->complaint)) return false;
  values[OG_EQ_GAIN] = (float)reader->preamp_db[0];
  if (fabs(right_db) < 1e-6) return true;
  if (reader->count == OG_EQ_BANDS) {
    return og_complain(reader->complaint,
                       "different preamps for left and right need a band, and all %d are taken", OG_EQ_BANDS);
  }
  const OgParam* band = &og_eq_info.params[OG_EQ_PARAM(0, 0)];
  if (!og_check_range(OG_EQ_PARAM(0, OG_EQ_BAND_GAIN), "difference between the preamps", right_db,
                      reader->complaint))
    return false;
  set_band(values, reader->count,
           (OgEqBand){true, OG_EQ_HIGH_SHELF, OG_EQ_RIGHT, band[OG_EQ_BAND_FREQ].minimum, (float)right_db,
                      band[OG_EQ_BAND_Q].initial});
  return true;
}

static bool set_values(const Reader* reader, float* values, uint32_t* line) {
  for (uint32_t row = OG_EQ_FIRST_BAND; row < OG_EQ_PARAM(OG_EQ_BANDS, 0); ++row)
    values[row] = og_eq_info.params[row].initial;
  for (uint32_t index = 0; index < reader->count; ++index) {
    const Entry* entry = &reader->entries[index];
    OgEqBand     band;
    *line = entry->line;
    if (!og_filter_to_band(&entry->filter, reader->notation, &band, reader->complaint)) return false;
    band.route = entry->channels == LEFT ? OG_EQ_LEFT : entry->channels == RIGHT ? OG_EQ_RIGHT : OG_EQ_BOTH;
    set_band(values, index, band);
  }
  *line = reader->preamp_line;
  return set_preamp(reader, values);
}

bool og_read_filter_text(const uint8_t* bytes, size_t size, float* values, OgFilterTextError* error) {
  *error = (OgFilterTextError){0};
  if (size > OG_FILTER_TEXT_MAX_BYTES)
    return og_complain(&error->complaint, "it is larger than 1 MB, so it is not filter text");
  Reader reader = {og_lines(bytes, size), &error->complaint, .channels = LEFT | RIGHT};
  while (og_lines_next(&reader.lines)) {
    if (reader.lines.binary) return og_complain(&error->complaint, "it is not text, or is damaged");
    if (!read_line(&reader)) {
      error->line = reader.lines.number;
      return false;
    }
  }
  if (!reader.recognised)
    return og_complain(&error->complaint, "it has no Filter or Preamp line of Equalizer APO, AutoEq or REW");

  float changed[OG_EQ_PARAM_COUNT];
  memcpy(changed, values, sizeof changed);
  if (!set_values(&reader, changed, &error->line)) return false;
  memcpy(values, changed, sizeof changed);
  return true;
}
