#include "containers/bytes.h"

#include "io/memory.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

uint64_t og_get_number(const uint8_t* bytes, unsigned size, OgByteOrder order) {
  uint64_t number = 0;
  for (unsigned i = 0; i < size; ++i)
    number = number << 8U | bytes[order == OG_BIG_ENDIAN ? i : size - 1 - i];
  return number;
}

void og_put_number(uint8_t* bytes, unsigned size, OgByteOrder order, uint64_t number) {
  for (unsigned i = 0; i < size; ++i)
    bytes[order == OG_BIG_ENDIAN ? size - 1 - i : i] = (uint8_t)(number >> (8 * i));
}

bool og_has_id(const uint8_t* bytes, const char* id) {
  return !memcmp(bytes, id, 4);
}

OgBytes og_after_text(OgBytes bytes, const char* text) {
  const size_t length = strlen(text);
  for (size_t end = length; end <= bytes.size; ++end) {
    if (!strncasecmp((const char*)bytes.data + end - length, text, length))
      return (OgBytes){bytes.data + end, bytes.size - end};
  }
  return (OgBytes){0};
}

bool og_read_at(FILE* stream, int64_t offset, uint8_t* bytes, size_t size) {
  return !fseeko(stream, offset, SEEK_SET) && fread(bytes, 1, size, stream) == size;
}

int64_t og_stream_bytes(FILE* stream) {
  struct stat found;
  return !fstat(fileno(stream), &found) && S_ISREG(found.st_mode) ? found.st_size : OG_UNKNOWN_LENGTH;
}

OgBytes og_joined(OgBytes first, const void* more, size_t size) {
  const OgBytes both = {og_take(first.size + size + 1, 1), first.size + size};
  if (first.size) memcpy(both.data, first.data, first.size);
  if (size) memcpy(both.data + first.size, more, size);
  return both;
}
