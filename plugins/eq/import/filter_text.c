#include "eq/import/filter_text.h"

#include "base/numbers.h"
#include "eq/import/table.h"
#include "eq/import/text.h"
#include "param/number_text.h"

#include <string.h>

static const char* const SWITCHED_ON[]  = {"on", "true", NULL};
static const char* const SWITCHED_OFF[] = {"off", "false", NULL};

// Commands of Equalizer APO that change the sound, so they cannot be passed over as a heading can.
static const struct {
  const char *name, *advice;
} REFUSED[] = {
    {"convolution", "the equaliser has no Convolution"},
    {"copy", "the equaliser cannot Copy channels"},
    {"loudnesscorrection", "the equaliser has no LoudnessCorrection"},
    {"vstplugin", "the equaliser cannot run a VSTPlugin"},
    {"if", "conditions are not supported: keep only the lines that apply"},
    {"elseif", "conditions are not supported: keep only the lines that apply"},
    {"else", "conditions are not supported: keep only the lines that apply"},
};

// Its numbers can be settled only once the whole file has shown its notation.
typedef struct {
  OgRow    row;
  unsigned channels;
  uint32_t line;
  bool     bare; ///< It came before any header.
} Entry;

typedef struct {
  OgSource*  source;
  OgNotation notation;
  OgTable    table;
  bool       has_filter_lines, device_named;
  Entry*     entries;
  uint32_t   count, room;
  OgSource doubt; ///< The first complaint about a bare row, which stands unless that proves to be a heading.
} Reader;

static bool keep(Reader* reader, OgRow row, unsigned channels) {
  if (reader->count == reader->room)
    return og_complain(reader->source, "there are more than %d filters and points", OG_MOST_POINTS);
  reader->entries[reader->count++] = (Entry){row, channels, reader->source->line, !reader->table.width};
  return true;
}

static bool read_coefficients(OgSource* source, const char* text) {
  double order = 0, coefficients[2 * (OG_MOST_ORDER + 1)];
  if (!og_take_word(&text, "order") || !og_number_read(&text, &order) || !og_take_word(&text, "coefficients"))
    return og_complain(source, "an IIR filter needs 'Order N Coefficients ...'");
  if (!(order >= 1 && order <= OG_MOST_ORDER) || order != floor(order))
    return og_complain(source, "the order is not a whole number from 1 to %d", OG_MOST_ORDER);
  const uint32_t wanted = 2 * ((uint32_t)order + 1);
  uint32_t       count  = 0;
  while (count < wanted && og_number_read(&text, &coefficients[count])) ++count;
  if (count < wanted || *text)
    return og_complain(source, "a filter of that order has %u coefficients", wanted);
  return og_add_coefficients(source, coefficients, (uint32_t)order, source->correction->rate_hz);
}

// A filter that is off still shows what kind of file this is.
static bool read_filter(Reader* reader, const char* text, bool in_table) {
  static const char* const CONTROLS[] = {"auto", "manual", NULL};

  OgSource* source         = reader->source;
  reader->has_filter_lines = true;
  source->correction->offered |= source->channels & OG_BOTH_CHANNELS;
  if (!*text || og_take_any_word(&text, SWITCHED_OFF)) return true;
  if (!og_take_any_word(&text, SWITCHED_ON)) return og_complain(source, "the filter is neither ON nor OFF");
  if (og_take_word(&text, "iir")) return read_coefficients(source, text);
  if (in_table) og_take_any_word(&text, CONTROLS);
  OgRow row = {OG_FILTER_ROW};
  if (!(in_table ? og_read_filter_row : og_read_filter)(source, text, &row.filter, &reader->notation))
    return false;
  return !row.filter.kind || keep(reader, row, source->channels);
}

static bool read_preamp(Reader* reader, const char* text) {
  double      gain_db = 0;
  const char* rest    = text;
  const bool  read    = og_read_noted_number(&rest, &gain_db, &reader->notation);
  og_take_word(&rest, "db");
  if (!read || *rest)
    return og_complain(reader->source, "cannot read '%.30s' as a gain in dB", text + (*text == ' '));
  return og_add_preamp(reader->source, gain_db);
}

// "20 -1.5; 25 -1; ..."
static bool read_graphic_eq(OgSource* source, const char* text) {
  OgCurvePoint* points = OG_ARRAY(source->arena, OgCurvePoint, strlen(text) / 3 + 1);
  uint32_t      count  = 0;
  for (; points && *(text += strspn(text, " ;,")); ++count) {
    const char*   start = text;
    OgCurvePoint* point = &points[count];
    point->line         = source->line;
    if (!og_number_read(&text, &point->freq_hz) || !og_number_read(&text, &point->gain_db))
      return og_complain(source, "cannot read '%.30s' as a frequency and a gain", start);
  }
  return points && og_add_points(source, points, count);
}

static bool read_channels(OgSource* source, const char* text, unsigned* channels) {
  static const char *const LEFT[] = {"l", "left", "1", NULL}, *const RIGHT[] = {"r", "right", "2", NULL},
                           *const BOTH[] = {"all", "both", NULL};

  for (*channels = 0; *(text += strspn(text, " ,+"));) {
    const char*    end   = text + strcspn(text, " ,+");
    const unsigned named = og_take_any_word(&text, LEFT)    ? OG_LEFT_CHANNEL
                           : og_take_any_word(&text, RIGHT) ? OG_RIGHT_CHANNEL
                           : og_take_any_word(&text, BOTH)  ? OG_BOTH_CHANNELS
                                                            : 0;
    *channels |= text == end ? named : OG_OTHER_CHANNEL;
    text = end;
  }
  return *channels || og_complain(source, "no channel is named");
}

static bool read_device(Reader* reader, const char* text) {
  if (!strcmp(text + strspn(text, " "), "all")) return true;
  if (reader->device_named)
    return og_complain(reader->source, "this is a second Device: keep the lines of one");
  reader->device_named = true;
  return true;
}

static bool read_delay(OgSource* source, const char* text) {
  double delay = 1;
  return (og_number_read(&text, &delay) && delay == 0) || og_complain(source, "the equaliser has no Delay");
}

// The name is taken from the line as it was written.
static bool read_include(OgSource* source, char* line) {
  char* name = line + strcspn(line, ":");
  name += strspn(name, ": \t\"");
  for (char* end = name + strlen(name); end > name && strchr(" \t\"", end[-1]);) *--end = '\0';
  return source->include(source, name);
}

static bool take_command(const char** text, const char* name) {
  const char* rest = *text;
  if (!og_take_word(&rest, name) || !og_take_word(&rest, ":")) return false;
  *text = rest;
  return true;
}

// "filter 3:", "filter:" or, typed by hand, "filter 3 on"; but not REW's title, "filter settings file".
static bool take_filter_label(const char** text) {
  const char* rest = *text;
  if (!og_take_word(&rest, "filter")) return false;
  const size_t numbered = strspn(rest += strspn(rest, " "), "0123456789");
  rest += numbered;
  if (!og_take_word(&rest, ":") && !numbered && !og_starts_with_any(rest, SWITCHED_ON) &&
      !og_starts_with_any(rest, SWITCHED_OFF))
    return false;
  *text = rest;
  return true;
}

// "3 true auto pk ..."
static bool take_row_number(const char** text) {
  static const char* const STATES[] = {"true", "false", NULL};

  const char* rest = *text + strspn(*text, "0123456789");
  if (rest == *text || !og_starts_with_any(rest, STATES)) return false;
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

static bool read_table_line(Reader* reader, char* line) {
  OgSource* source = reader->source;
  OgRow     row;
  if (!og_read_row(source, &reader->table, line, &reader->notation, &row)) {
    if (!reader->doubt.line) reader->doubt = *source;
    return !reader->table.width;
  }
  const Entry* last = reader->count ? &reader->entries[reader->count - 1] : NULL;
  if (row.kind == OG_HEADER_ROW && last && !last->bare && last->channels == source->channels)
    return og_complain(source, "this is a second table: keep one");
  if (row.kind == OG_NO_ROW || row.kind == OG_HEADER_ROW) return true;
  unsigned channels = source->channels;
  if (*row.channel && !read_channels(source, row.channel, &channels)) return false;
  if (row.kind == OG_FILTER_ROW || isnan(row.right_db)) return keep(reader, row, channels);
  OgRow right          = row;
  right.filter.gain_db = row.right_db;
  return keep(reader, row, channels & OG_LEFT_CHANNEL) && keep(reader, right, channels & OG_RIGHT_CHANNEL);
}

// Anything else is part of a table or a heading, unless it may be a setting with a slip in its label.
static bool read_other_line(Reader* reader, const char* text, char* line) {
  if (has_number_after(text, "preamp:"))
    return og_complain(reader->source, "something stands before 'Preamp:'");
  if (has_number_after(text, "graphiceq:"))
    return og_complain(reader->source, "something stands before 'GraphicEQ:'");
  if (has_number_after(text, " fc")) return og_complain(reader->source, "a filter must start with 'Filter:'");
  return reader->has_filter_lines || read_table_line(reader, line);
}

static bool read_line(Reader* reader, char* line, char* folded) {
  OgSource* source  = reader->source;
  char*     comment = strchr(og_fold(line, folded), '#');
  if (comment) *comment = '\0';
  const char* text = og_fold(folded, folded);
  if (take_command(&text, "notes")) return true;
  for (size_t i = 0; i < OG_COUNT(REFUSED); ++i) {
    if (take_command(&text, REFUSED[i].name)) return og_complain(source, "%s", REFUSED[i].advice);
  }
  if (take_filter_label(&text)) return read_filter(reader, text, false);
  const bool has_columns = reader->table.width && reader->table.separator != ' ';
  if (!has_columns && take_row_number(&text)) return read_filter(reader, text, true);
  if (take_command(&text, "graphiceq")) return read_graphic_eq(source, text);
  if (take_command(&text, "include")) return read_include(source, line);
  if (take_command(&text, "channel")) return read_channels(source, text, &source->channels);
  if (take_command(&text, "device")) return read_device(reader, text);
  if (take_command(&text, "delay")) return read_delay(source, text);
  if (take_command(&text, "preamp")) return read_preamp(reader, text);
  if (has_number_after(text, "preamp") && og_take_word(&text, "preamp")) return read_preamp(reader, text);
  return read_other_line(reader, text, line);
}

// Otherwise such numbers are among the headings of a table, or of filters.
static bool bare_rows_count(const Reader* reader) {
  return !reader->table.width && !reader->has_filter_lines;
}

// The rows for one choice of channels make one curve.
static bool settle_points(Reader* reader, unsigned channels, OgCurvePoint* points) {
  OgSource* source = reader->source;
  uint32_t  count  = 0;
  for (const Entry* entry = reader->entries; entry < reader->entries + reader->count; ++entry) {
    if (entry->row.kind != OG_POINT_ROW || entry->channels != channels ||
        (entry->bare && !bare_rows_count(reader)))
      continue;
    source->line  = entry->line;
    points[count] = (OgCurvePoint){0, entry->row.filter.gain_db, entry->line};
    if (!og_settle_frequency(source, entry->row.filter.freq, reader->notation, &points[count++].freq_hz))
      return false;
  }
  source->channels = channels;
  return !count || og_add_points(source, points, count);
}

static bool settle(Reader* reader) {
  OgSource* source = reader->source;
  if (reader->doubt.line && bare_rows_count(reader)) {
    *source = reader->doubt;
    return false;
  }
  for (const Entry* entry = reader->entries; entry < reader->entries + reader->count; ++entry) {
    source->line     = entry->line;
    source->channels = entry->channels;
    if (entry->row.kind == OG_FILTER_ROW && !og_settle_filter(source, &entry->row.filter, reader->notation))
      return false;
  }
  OgCurvePoint* points = OG_ARRAY(source->arena, OgCurvePoint, reader->count + 1);
  for (unsigned channels = 1; points && channels <= (OG_BOTH_CHANNELS | OG_OTHER_CHANNEL); ++channels) {
    if (!settle_points(reader, channels, points)) return false;
  }
  return points;
}

bool og_read_filter_text(OgSource* source) {
  uint32_t lines = 1;
  for (const char* at = source->text; *at; ++at) lines += *at == '\n';
  Reader reader  = {source, .room = og_min_u32(2 * lines, OG_MOST_POINTS)};
  reader.entries = OG_ARRAY(source->arena, Entry, reader.room);
  char* folded   = OG_ARRAY(source->arena, char, strlen(source->text) + 1);
  if (og_arena_failed(source->arena)) return false;
  for (char *rest = source->text, *line = NULL; (line = og_cut_line(&rest));) {
    ++source->line;
    if (!read_line(&reader, line, folded)) return false;
  }
  return settle(&reader);
}
