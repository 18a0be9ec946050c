#include "commands/eq/lines.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, ZERO_WIDTH_SPACE = 0x200b, DOS_END_OF_FILE = 0x1a };

static uint32_t unit_at(const OgLines* lines, const uint8_t* at) {
  uint32_t unit = 0;
  for (uint32_t i = 0; i < lines->unit_bytes; ++i) {
    unit = unit << 8U | at[lines->big_endian ? i : lines->unit_bytes - 1 - i];
  }
  return unit;
}

// Filter text is nearly all ASCII, so the right reading of its bytes is the one that finds the most of that.
static bool mostly_ascii(const OgLines* lines) {
  size_t units = 0, ascii = 0;
  for (const uint8_t* at = lines->next; (size_t)(lines->end - at) >= lines->unit_bytes;
       at += lines->unit_bytes) {
    const uint32_t unit = unit_at(lines, at);
    if (at == lines->next && unit == BYTE_ORDER_MARK) return true;
    ascii += unit > 0 && unit < 0x80;
    ++units;
  }
  return 2 * ascii > units;
}

OgLines og_lines(const uint8_t* bytes, size_t size) {
  OgLines lines = {.next = bytes, .end = size ? bytes + size : bytes};
  for (lines.unit_bytes = 4; lines.unit_bytes > 1; lines.unit_bytes /= 2) {
    for (int order = 0; order < 2; ++order) {
      lines.big_endian = order;
      if (mostly_ascii(&lines)) return lines;
    }
  }
  return lines;
}

// A byte that does not start a whole UTF-8 sequence stands for itself, as in Latin-1.
static uint32_t take_utf8(OgLines* lines, uint32_t lead) {
  const uint32_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc2 ? 1 : 0;
  if (!more || (size_t)(lines->end - lines->next) < more) return lead;
  uint32_t code = lead & (0x3fU >> more);
  for (uint32_t i = 0; i < more; ++i) {
    if ((lines->next[i] & 0xc0U) != 0x80) return lead;
    code = code << 6U | (lines->next[i] & 0x3fU);
  }
  lines->next += more;
  return code;
}

static bool take_character(OgLines* lines, uint32_t* code) {
  if ((size_t)(lines->end - lines->next) < lines->unit_bytes) return false;
  *code = unit_at(lines, lines->next);
  lines->next += lines->unit_bytes;
  if (lines->unit_bytes == 1) *code = take_utf8(lines, *code);
  return true;
}

static char plain(uint32_t code) {
  if (code >= 0xff01 && code <= 0xff5e) code -= 0xff01 - '!'; // Full-width forms.
  if (code >= 'A' && code <= 'Z') return (char)(code - 'A' + 'a');
  if (code > ' ' && code < 0x7f) return (char)code;
  if (code <= ' ' || code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000)
    return ' ';
  // 0x96 is the dash of the Windows code pages.
  return code == 0x96 || code == 0x2212 || (code >= 0x2010 && code <= 0x2014) ? '-' : '?';
}

bool og_lines_next(OgLines* lines) {
  size_t   length  = 0;
  bool     comment = false, any = false;
  uint32_t code    = 0;
  lines->cut_short = false;
  while (take_character(lines, &code)) {
    const bool rest_of_ending = code == '\n' && lines->after_return;
    lines->after_return       = code == '\r';
    if (rest_of_ending) continue;
    any = true;
    if (code == '\n' || code == '\r') break;
    lines->binary |= code < '\t';
    comment |= code == '#';
    if (comment || code == BYTE_ORDER_MARK || code == ZERO_WIDTH_SPACE || code == DOS_END_OF_FILE) continue;
    const char character = plain(code);
    if (character == ' ' && (!length || lines->text[length - 1] == ' ')) continue;
    lines->cut_short |= length == OG_LINE_CHARS;
    if (!lines->cut_short) lines->text[length++] = character;
  }
  if (length && lines->text[length - 1] == ' ') --length;
  lines->text[length] = '\0';
  lines->number += any;
  return any;
}

static bool is_letter(char character) {
  return character >= 'a' && character <= 'z';
}

bool og_take_word(const char** text, const char* word) {
  const char* at = *text + strspn(*text, " ");
  for (; *word; ++word) {
    if (*word == ' ') {
      at += *at == ' ' || *at == '_';
    } else if (*at++ != *word) {
      return false;
    }
  }
  if (is_letter(word[-1]) && is_letter(*at)) return false;
  *text = at;
  return true;
}

bool og_take_any_word(const char** text, const char* const* words) {
  while (*words && !og_take_word(text, *words)) ++words;
  return *words != NULL;
}
