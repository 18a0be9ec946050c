#include "eq/import/text.h"

#include <string.h>

enum {
  BYTE_ORDER_MARK  = 0xfeff,
  ZERO_WIDTH_SPACE = 0x200b,
  DOS_END_OF_FILE  = 0x1a,
  LAST_CHARACTER   = 0x10ffff
};

typedef struct {
  const uint8_t *next, *end;
  uint32_t       unit_bytes;
  bool           big_endian;
} Decoder;

static uint32_t unit_at(const Decoder* decoder, const uint8_t* at) {
  uint32_t unit = 0;
  for (uint32_t i = 0; i < decoder->unit_bytes; ++i) {
    unit = unit << 8U | at[decoder->big_endian ? i : decoder->unit_bytes - 1 - i];
  }
  return unit;
}

// Filter text is nearly all ASCII, so the right reading of its bytes is the one that finds the most of that.
static bool mostly_ascii(const Decoder* decoder) {
  size_t units = 0, ascii = 0;
  for (const uint8_t* at = decoder->next; (size_t)(decoder->end - at) >= decoder->unit_bytes;
       at += decoder->unit_bytes) {
    const uint32_t unit = unit_at(decoder, at);
    if (at == decoder->next && unit == BYTE_ORDER_MARK) return true;
    ascii += unit > 0 && unit < 0x80;
    ++units;
  }
  return 2 * ascii > units;
}

static Decoder decoder_for(const uint8_t* bytes, size_t size) {
  Decoder decoder = {.next = bytes, .end = size ? bytes + size : bytes};
  for (decoder.unit_bytes = 4; decoder.unit_bytes > 1; decoder.unit_bytes /= 2) {
    for (int order = 0; order < 2; ++order) {
      decoder.big_endian = order;
      if (mostly_ascii(&decoder)) return decoder;
    }
  }
  return decoder;
}

// A byte that does not start a whole UTF-8 sequence stands for itself, as in Latin-1.
static uint32_t take_utf8(Decoder* decoder, uint32_t lead) {
  const uint32_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc2 ? 1 : 0;
  if (!more || (size_t)(decoder->end - decoder->next) < more) return lead;
  uint32_t code = lead & (0x3fU >> more);
  for (uint32_t i = 0; i < more; ++i) {
    if ((decoder->next[i] & 0xc0U) != 0x80) return lead;
    code = code << 6U | (decoder->next[i] & 0x3fU);
  }
  decoder->next += more;
  return code;
}

static bool take_character(Decoder* decoder, uint32_t* code) {
  if ((size_t)(decoder->end - decoder->next) < decoder->unit_bytes) return false;
  *code = unit_at(decoder, decoder->next);
  decoder->next += decoder->unit_bytes;
  if (decoder->unit_bytes == 1) *code = take_utf8(decoder, *code);
  if (decoder->unit_bytes == 2 && *code >> 10U == 0x36 &&
      decoder->end - decoder->next >= 2) { // A surrogate pair.
    *code = 0x10000 + ((*code & 0x3ffU) << 10U | (unit_at(decoder, decoder->next) & 0x3ffU));
    decoder->next += 2;
  }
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

static char* put_utf8(char* out, uint32_t code) {
  static const uint8_t LEADS[] = {0, 0xc0, 0xe0, 0xf0};

  uint32_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  *out++        = (char)(LEADS[more] | code >> (6 * more));
  while (more--) *out++ = (char)(0x80U | (code >> (6 * more) & 0x3fU));
  return out;
}

char* og_decode_text(OgArena* arena, const uint8_t* bytes, size_t size) {
  Decoder decoder = decoder_for(bytes, size);
  char *  text = OG_ARRAY(arena, char, 2 * size + 1), *out = text;
  for (uint32_t code = 0, before = 0; text && take_character(&decoder, &code); before = code) {
    if (code < '\t' || code > LAST_CHARACTER) return NULL;
    const bool unseen = code == BYTE_ORDER_MARK || code == ZERO_WIDTH_SPACE || code == DOS_END_OF_FILE;
    if (!unseen && (code != '\n' || before != '\r')) out = put_utf8(out, code == '\r' ? '\n' : code);
  }
  return text;
}

char* og_cut_line(char** rest) {
  char* line = *rest;
  if (!*line) return NULL;
  *rest += strcspn(line, "\n");
  if (**rest) *(*rest)++ = '\0';
  return line;
}

char* og_fold(const char* text, char* out) {
  Decoder decoder = {(const uint8_t*)text, (const uint8_t*)text + strlen(text), 1};
  size_t  length  = 0;
  for (uint32_t code = 0; take_character(&decoder, &code);) {
    const char character = plain(code);
    if (character != ' ' || (length && out[length - 1] != ' ')) out[length++] = character;
  }
  out[length - (length && out[length - 1] == ' ')] = '\0';
  return out;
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

bool og_starts_with_any(const char* text, const char* const* words) {
  return og_take_any_word(&text, words);
}
