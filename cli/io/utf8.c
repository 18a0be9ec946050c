#include "io/utf8.h"

#include "io/memory.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

bool og_is_utf8(const char* text) {
  static const uint32_t SMALLEST[] = {0, 0x80, 0x800, 0x10000};
  for (const unsigned char* byte = (const unsigned char*)text; *byte;) {
    const unsigned more = *byte >= 0xf0 ? 3U : *byte >= 0xe0 ? 2U : *byte >= 0xc0;
    if ((*byte >= 0x80 && !more) || *byte >= 0xf8) return false;
    uint32_t code = *byte++ & (more ? 0x3fU >> more : 0x7fU);
    for (unsigned i = 0; i < more; ++i) {
      if ((*byte & 0xc0U) != 0x80) return false;
      code = code << 6U | (*byte++ & 0x3fU);
    }
    const bool surrogate = code >= 0xd800 && code <= 0xdfff;
    // libFLAC counts U+FFFE and U+FFFF as errors too.
    if (code < SMALLEST[more] || code > 0x10ffff || surrogate || (code | 1U) == 0xffff) return false;
  }
  return true;
}

const char* og_as_utf8(const char* text) {
  if (og_is_utf8(text)) return text;
  size_t  left = strlen(text), room = 3 * left;
  char *  from = og_printed("%s", text), *converted = og_take(room + 1, 1), *to = converted;
  iconv_t converter = iconv_open("UTF-8", "WINDOWS-1252");
  if ((intptr_t)converter == -1) return converted;
  while (iconv(converter, &from, &left, &to, &room) == (size_t)-1) *from = '?'; // Five bytes mean nothing.
  iconv_close(converter);
  return converted;
}
