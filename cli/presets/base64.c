#include "presets/base64.h"

#include "io/memory.h"

#include <string.h>

static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const char* og_base64_encode(const uint8_t* bytes, size_t size) {
  const size_t length = (size + 2) / 3 * 4;
  char*        text   = memset(og_take(length + 1, 1), '=', length);
  for (size_t bit = 0; bit < 8 * size; bit += 6) {
    const size_t   at   = bit / 8;
    const unsigned pair = (unsigned)bytes[at] << 8U | (at + 1 < size ? bytes[at + 1] : 0U);
    text[bit / 6]       = DIGITS[pair >> (10 - bit % 8) & 63U];
  }
  return text;
}

const uint8_t* og_base64_decode(const char* text, size_t* size) {
  uint8_t* bytes = og_take(strlen(text) + 1, 1);
  *size          = 0;
  for (unsigned waiting = 0, bits = 0; *text; ++text) {
    const char* digit = strchr(DIGITS, *text);
    if (!digit) continue;
    waiting = waiting << 6U | (unsigned)(digit - DIGITS);
    bits += 6;
    if (bits >= 8) bytes[(*size)++] = (uint8_t)(waiting >> (bits -= 8));
  }
  return bytes;
}
