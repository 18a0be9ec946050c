#include "ui/draw/printable.h"

#include <stdbool.h>
#include <stdint.h>

// 0 if there is no such character at `bytes`.
static uint32_t character_length(const unsigned char* bytes) {
  static const uint32_t LEAST[] = {' ', 0xa0, 0x800, 0x10000};

  const uint32_t more = *bytes >= 0xf0 ? 3 : *bytes >= 0xe0 ? 2 : *bytes >= 0xc0 ? 1 : 0;
  if (*bytes >= 0xf8 || (!more && *bytes >= 0x7f)) return 0;
  uint32_t code = more ? *bytes & (0x3fU >> more) : *bytes;
  for (uint32_t i = 1; i <= more; ++i) {
    if ((bytes[i] & 0xc0U) != 0x80) return 0;
    code = code << 6U | (bytes[i] & 0x3fU);
  }
  const bool reserved = (code >= 0xd800 && code < 0xe000) || (code >= 0xfdd0 && code < 0xfdf0) ||
                        (code & 0xfffeU) == 0xfffe || code > 0x10ffff;
  return code < LEAST[more] || reserved ? 0 : more + 1;
}

char* og_make_printable(char* text) {
  for (char* at = text; *at;) {
    const uint32_t length = character_length((const unsigned char*)at);
    if (!length) *at = '?';
    at += length ? length : 1;
  }
  return text;
}
