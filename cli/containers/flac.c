#include "containers/flac.h"

#include "io/memory.h"

#include <string.h>

enum { IS_LAST = 0x80, MOST_BODY_BYTES = 0xffffff, FRAME_HEADER_BYTES = 11 };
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

static bool starts_frame(const uint8_t* bytes) {
  return bytes[0] == 0xff && (bytes[1] | 1U) == 0xf9;
}

// A frame ends in the CRC-16 of the rest of it.
static bool is_whole_frame(const uint8_t* bytes, size_t size) {
  uint16_t crc = 0;
  for (size_t i = 0; i < size; ++i) {
    crc ^= (uint16_t)(bytes[i] << 8U);
    for (int bit = 0; bit < 8; ++bit) crc = (uint16_t)(crc << 1U) ^ (crc >> 15U ? 0x8005U : 0U);
  }
  return !crc;
}

// NULL if the file ends in something else.
static const uint8_t* find_last_frame(FILE* stream) {
  enum { SEARCHED_BYTES = 1 << 18, MOST_TRIES = 32 };
  const int64_t end   = fseeko(stream, 0, SEEK_END) ? 0 : ftello(stream);
  const int64_t size  = end < SEARCHED_BYTES ? end : SEARCHED_BYTES;
  uint8_t*      bytes = og_take(SEARCHED_BYTES + FRAME_HEADER_BYTES, 1);
  if (size < 0 || !og_read_at(stream, end - size, bytes, (size_t)size)) return NULL;
  for (int64_t at = size - 1, tries = 0; at >= 0 && tries < MOST_TRIES; --at) {
    if (!starts_frame(bytes + at)) continue;
    if (is_whole_frame(bytes + at, (size_t)(size - at))) return bytes + at;
    ++tries;
  }
  return NULL;
}

// Of a sample, or else of a block. It is coded as a character is in UTF-8.
static uint64_t frame_number(const uint8_t* frame) {
  const uint8_t* code = frame + 4;
  unsigned       ones = 0;
  while (ones < 7 && code[0] & (0x80U >> ones)) ++ones;
  uint64_t number = code[0] & (0x7fU >> ones);
  for (unsigned i = 1; i < ones; ++i) number = number * 64 + code[i] % 64;
  return number;
}

// The codes from 8 up are kinds of stereo.
static unsigned frame_channels(const uint8_t* frame) {
  return frame[3] / 16 < 8 ? frame[3] / 16 + 1 : 2;
}

OgFlacSurvey og_flac_survey(FILE* stream) {
  enum { BLOCK_SIZE = 10, TOTAL = 21 };
  uint8_t info[SECOND_BLOCK], first[FRAME_HEADER_BYTES] = {0};
  if (!og_read_at(stream, 0, info, sizeof info) || !og_has_id(info, "fLaC")) return (OgFlacSurvey){0};
  int64_t at = FIRST_BLOCK;
  while (!(first[0] & IS_LAST) && og_read_at(stream, at, first, BLOCK_HEADER_BYTES))
    at += (int64_t)block_bytes(first);
  const uint8_t* last = find_last_frame(stream);
  if (!last || !og_read_at(stream, at, first, sizeof first) || !starts_frame(first)) return (OgFlacSurvey){0};

  const uint64_t total = og_get_number(info + TOTAL, 5, OG_BIG_ENDIAN) % (UINT64_C(1) << 36U);
  const uint64_t step  = last[1] & 1U ? 1 : og_get_number(info + BLOCK_SIZE, 2, OG_BIG_ENDIAN);
  return (OgFlacSurvey){
      .understated = total && frame_number(last) * step >= total + frame_number(first) * step,
      .changes     = first[2] % 16 != last[2] % 16 || frame_channels(first) != frame_channels(last)};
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
