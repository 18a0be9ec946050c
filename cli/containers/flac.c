#include "containers/flac.h"

#include "containers/comments.h"
#include "io/memory.h"

#include <stdlib.h>
#include <string.h>

enum { PADDING = 1, COMMENTS = 4, CUE_SHEET = 5, PICTURE = 6, IS_LAST = 0x80 };
enum { BLOCK_HEADER_BYTES = 4, SECOND_BLOCK = 42 }; // "fLaC" and STREAMINFO come first.

static size_t block_bytes(const uint8_t* header) {
  return BLOCK_HEADER_BYTES + og_get_number(header + 1, 3, OG_BIG_ENDIAN);
}

static OgBytes body_of(uint8_t* block) {
  return (OgBytes){block + BLOCK_HEADER_BYTES, block_bytes(block) - BLOCK_HEADER_BYTES};
}

// Of all the blocks after STREAMINFO; 0 if they cannot be followed to their end.
static size_t metadata_bytes(FILE* stream) {
  uint8_t start[2 * BLOCK_HEADER_BYTES], header[BLOCK_HEADER_BYTES] = {0};
  if (!og_read_at(stream, 0, start, sizeof start) || !og_has_id(start, "fLaC") || start[4]) return 0;
  size_t size = 0;
  while (!(header[0] & IS_LAST)) {
    if (!og_read_at(stream, SECOND_BLOCK + (int64_t)size, header, sizeof header)) return 0;
    size += block_bytes(header);
    if (size > OG_MOST_TAG_BYTES) return 0;
  }
  return size;
}

OgTagBlock og_flac_read_tags(FILE* stream) {
  const size_t size = metadata_bytes(stream);
  OgTagBlock   tags = {{og_take(size + 1, 1), 0}};
  if (!og_read_at(stream, SECOND_BLOCK, tags.bytes.data, size)) return (OgTagBlock){0};
  for (size_t at = 0, length = 0; at + BLOCK_HEADER_BYTES <= size; at += length) {
    uint8_t*      block = tags.bytes.data + at;
    const uint8_t type  = block[0] &= IS_LAST - 1;
    length              = block_bytes(block);
    if (type < COMMENTS || type > PICTURE || length > size - at) continue;
    tags.has_picture |= type == PICTURE;
    tags.has_chapters |= type == CUE_SHEET;
    if (type == COMMENTS) og_survey_comments(body_of(block), &tags);
    memmove(tags.bytes.data + tags.bytes.size, block, length);
    tags.bytes.size += length;
  }
  return tags;
}

uint32_t og_flac_speakers(OgBytes blocks, uint32_t usual) {
  for (size_t at = 0; at < blocks.size; at += block_bytes(blocks.data + at)) {
    if (blocks.data[at] != COMMENTS) continue;
    const OgBytes mask = og_find_comment(body_of(blocks.data + at), "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=");
    if (mask.data && mask.size < sizeof "0xffffffff")
      return (uint32_t)strtoul(og_printed("%.*s", (int)mask.size, (const char*)mask.data), NULL, 16);
  }
  return usual;
}

bool og_flac_insert_tags(FILE* stream, OgBytes blocks) {
  uint8_t start[SECOND_BLOCK + BLOCK_HEADER_BYTES];
  if (!og_read_at(stream, (int64_t)blocks.size, start, sizeof start)) return false;
  // The encoder's own comments, which hold only its name, become padding.
  const size_t size    = block_bytes(start + SECOND_BLOCK);
  uint8_t*     padding = memcpy(og_take(size, 1), start + SECOND_BLOCK, BLOCK_HEADER_BYTES);
  padding[0]           = (padding[0] & IS_LAST) | PADDING;
  return !fseeko(stream, 0, SEEK_SET) && fwrite(start, SECOND_BLOCK, 1, stream) &&
         fwrite(blocks.data, blocks.size, 1, stream) && fwrite(padding, size, 1, stream);
}
