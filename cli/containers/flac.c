#include "containers/flac.h"

#include "io/memory.h"

#include <string.h>

enum { IS_LAST = 0x80, MOST_BODY_BYTES = 0xffffff };
enum { BLOCK_HEADER_BYTES = 4, FIRST_BLOCK = 4, SECOND_BLOCK = 42 }; // "fLaC" and STREAMINFO come first.

static size_t block_bytes(const uint8_t* header) {
  return BLOCK_HEADER_BYTES + og_get_number(header + 1, 3, OG_BIG_ENDIAN);
}

OgBytes og_flac_find_block(FILE* stream, OgFlacBlock type) {
  uint8_t header[BLOCK_HEADER_BYTES];
  if (!og_read_at(stream, 0, header, sizeof header) || !og_has_id(header, "fLaC")) return (OgBytes){0};
  for (int64_t at = FIRST_BLOCK; !(header[0] & IS_LAST) && og_read_at(stream, at, header, sizeof header);
       at += (int64_t)block_bytes(header)) {
    if (header[0] % IS_LAST != (int)type) continue;
    const OgBytes body = {og_take(block_bytes(header), 1), block_bytes(header) - BLOCK_HEADER_BYTES};
    return og_read_at(stream, at + BLOCK_HEADER_BYTES, body.data, body.size) ? body : (OgBytes){0};
  }
  return (OgBytes){0};
}

bool og_flac_write_block(FILE* stream, OgFlacBlock type, OgBytes body) {
  if (body.size > MOST_BODY_BYTES) return false;
  uint8_t header[BLOCK_HEADER_BYTES] = {(uint8_t)type};
  og_put_number(header + 1, 3, OG_BIG_ENDIAN, body.size);
  fwrite(header, 1, sizeof header, stream);
  fwrite(body.data, 1, body.size, stream);
  return true;
}

bool og_flac_insert_tags(FILE* stream, OgBytes blocks) {
  uint8_t start[SECOND_BLOCK + BLOCK_HEADER_BYTES];
  if (!og_read_at(stream, (int64_t)blocks.size, start, sizeof start)) return false;
  // The encoder's own comments, which hold only its name, become padding.
  const size_t size    = block_bytes(start + SECOND_BLOCK);
  uint8_t*     padding = memcpy(og_take(size, 1), start + SECOND_BLOCK, BLOCK_HEADER_BYTES);
  padding[0]           = (padding[0] & IS_LAST) | OG_FLAC_PADDING;
  return !fseeko(stream, 0, SEEK_SET) && fwrite(start, SECOND_BLOCK, 1, stream) &&
         fwrite(blocks.data, blocks.size, 1, stream) && fwrite(padding, size, 1, stream);
}
