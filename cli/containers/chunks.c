#include "containers/chunks.h"

#include "base/numbers.h"
#include "io/memory.h"

#include <errno.h>
#include <string.h>

struct OgChunkStyle {
  const char *magic, *sound_id;
  OgByteOrder order;
  unsigned    first, id_bytes, size_bytes, alignment;
  unsigned    counted_bytes; ///< Of its own header, in a chunk's size.
  unsigned    preface_bytes; ///< In the sound's chunk, before the samples.
};

static const OgChunkStyle STYLES[] = {
    {"RIFF", "data", OG_LITTLE_ENDIAN, 12, 4, 4, 2},      {"RF64", "data", OG_LITTLE_ENDIAN, 12, 4, 4, 2},
    {"BW64", "data", OG_LITTLE_ENDIAN, 12, 4, 4, 2},      {"RIFX", "data", OG_BIG_ENDIAN, 12, 4, 4, 2},
    {"FORM", "SSND", OG_BIG_ENDIAN, 12, 4, 4, 2, 0, 8},   {"caff", "data", OG_BIG_ENDIAN, 8, 4, 8, 1, 0, 4},
    {"riff", "data", OG_LITTLE_ENDIAN, 40, 16, 8, 8, 24},
};

enum { MOST_HEADER_BYTES = 24, LONG_SIZES = 20, LONG_DATA_SIZE = 28 }; // RF64's, in its first chunk.
static const uint64_t MOST_SIZE = UINT64_C(1) << 60U;

static bool is_id(const uint8_t* bytes) {
  static const char LETTERS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 _()";
  const char        id[5]     = {(char)bytes[0], (char)bytes[1], (char)bytes[2], (char)bytes[3]};
  return *id != ' ' && strspn(id, LETTERS) == 4;
}

static OgChunkWalk walk_from(FILE* stream, int64_t origin) {
  uint8_t magic[4] = {0};
  og_read_at(stream, origin, magic, sizeof magic);
  for (const OgChunkStyle* style = STYLES; style < STYLES + OG_COUNT(STYLES); ++style) {
    if (og_has_id(magic, style->magic))
      return (OgChunkWalk){stream, style, style->order, origin + style->first};
  }
  return (OgChunkWalk){stream};
}

OgChunkWalk og_walk_chunks(FILE* stream) {
  return walk_from(stream, 0);
}

OgChunkWalk og_walk_list(const OgChunkWalk* walk) {
  return (OgChunkWalk){walk->stream, walk->style, walk->order, walk->start + 4};
}

static bool has_long_sizes(const OgChunkStyle* style) {
  return !strcmp(style->magic + 2, "64");
}

static bool at_sound(const OgChunkWalk* walk) {
  return !strcmp(walk->id, walk->style->sound_id);
}

// Some writers leave the padding out, and then a letter stands in its place.
static int64_t after_padding(const OgChunkWalk* walk) {
  const int64_t padding = -walk->next & (walk->style->alignment - 1);
  uint8_t       id[4];
  return padding && og_read_at(walk->stream, walk->next, id, sizeof id) && is_id(id) ? walk->next
                                                                                     : walk->next + padding;
}

bool og_next_chunk(OgChunkWalk* walk) {
  const OgChunkStyle* style = walk->style;
  if (!style) return false;
  const unsigned header_bytes = style->id_bytes + style->size_bytes;
  const int64_t  at           = after_padding(walk);
  uint8_t        header[MOST_HEADER_BYTES];
  if (!og_read_at(walk->stream, at, header, header_bytes) || !is_id(header)) return false;
  memcpy(walk->id, header, 4);
  uint64_t size = og_get_number(header + style->id_bytes, style->size_bytes, style->order);
  if (at_sound(walk) && has_long_sizes(style) && og_read_at(walk->stream, LONG_DATA_SIZE, header, 8))
    size = og_get_number(header, 8, style->order);
  size -= size < style->counted_bytes ? size : style->counted_bytes;
  walk->start = at + header_bytes;
  walk->size  = (int64_t)(size < MOST_SIZE ? size : MOST_SIZE);
  walk->next  = at_sound(walk) && walk->sound_end > walk->start ? walk->sound_end : walk->start + walk->size;
  return true;
}

static bool starts_tags(const uint8_t* bytes, bool expected) {
  static const char* const MARKS[] = {"LIST", "list", "JUNK", "id3 ", "ID3", "TAG", "APETAG"};
  for (const uint8_t* at = bytes; at <= bytes + 1; ++at) { // It may follow a byte of padding.
    for (size_t i = 0; i < OG_COUNT(MARKS); ++i) {
      if (!memcmp(at, MARKS[i], strlen(MARKS[i]))) return true;
    }
    if (expected && is_id(at)) return true;
  }
  return false;
}

bool og_pipe_has_more_sound(FILE* stream, bool expect_chunks) {
  uint8_t next[8];
  size_t  count = fread(next, 1, sizeof next, stream);
  if (count < sizeof next || starts_tags(next, expect_chunks)) return false;
  while (count && ungetc(next[count - 1], stream) != EOF) --count;
  return !count;
}

// Samples may look like one chunk, but hardly like one that leads to another or to the end of the file.
static bool chunks_start_at(OgChunkWalk walk, int64_t at, int64_t file_end) {
  walk.next = at;
  if (!og_next_chunk(&walk) || walk.next > file_end + 1) return false;
  return file_end - walk.next < MOST_HEADER_BYTES || og_next_chunk(&walk);
}

static bool only_zeros_from(FILE* stream, int64_t at) {
  int byte = fseeko(stream, at, SEEK_SET);
  while (!byte) byte = getc(stream);
  return byte == EOF;
}

// A recorder that outran its 32 bits still puts its tags after the last sample. They start at the earliest
// chunk from which others lead to the end of the file.
static int64_t start_of_last_chunks(OgChunkWalk walk, int64_t least, int64_t file_end) {
  enum { SEARCHED_BYTES = 1 << 20 };
  const int64_t first = file_end - least > SEARCHED_BYTES ? file_end - SEARCHED_BYTES : least;
  const size_t  size  = (size_t)(file_end - first);
  uint8_t*      bytes = og_take(size, 1);
  if (!walk.style || !og_read_at(walk.stream, first, bytes, size)) return file_end;
  bool*  leads_to_end = og_take(size + 1, sizeof(bool));
  size_t end          = size;
  leads_to_end[size]  = true;
  for (size_t header = walk.style->id_bytes + walk.style->size_bytes, at = size - header; at; --at) {
    const uint64_t stated =
        og_get_number(bytes + at + walk.style->id_bytes, walk.style->size_bytes, walk.order);
    if (!stated || stated >= size || !is_id(bytes + at)) continue;
    const size_t after = at + header + stated - walk.style->counted_bytes;
    for (size_t next = after; next <= size && next < after + walk.style->alignment; ++next)
      leads_to_end[at] |= leads_to_end[next];
    if (leads_to_end[at]) end = at;
  }
  return first + (int64_t)end;
}

static OgSoundSpan stated_span(OgChunkWalk walk) {
  uint8_t bytes[12];
  if (og_read_at(walk.stream, 0, bytes, sizeof bytes) && og_has_id(bytes, ".snd")) {
    const int64_t start = (int64_t)og_get_number(bytes + 4, 4, OG_BIG_ENDIAN);
    return (OgSoundSpan){start, start + (int64_t)og_get_number(bytes + 8, 4, OG_BIG_ENDIAN)};
  }
  while (og_next_chunk(&walk)) {
    if (!at_sound(&walk)) continue;
    int64_t start = walk.start + walk.style->preface_bytes;
    if (!strcmp(walk.id, "SSND") && og_read_at(walk.stream, walk.start, bytes, 4))
      start += (int64_t)og_get_number(bytes, 4, OG_BIG_ENDIAN);
    return (OgSoundSpan){start, walk.next > start ? walk.next : start};
  }
  return (OgSoundSpan){0};
}

OgSoundSpan og_find_sound(FILE* stream) {
  enum { MOST_STRAY_BYTES = 64 };
  const OgChunkWalk walk     = og_walk_chunks(stream);
  const int64_t     file_end = og_stream_bytes(stream);
  OgSoundSpan       span     = stated_span(walk);
  uint8_t           next[8];
  span.end = span.stated_end;
  if (span.start && file_end - span.end > MOST_STRAY_BYTES &&
      og_read_at(stream, span.end, next, sizeof next) && !starts_tags(next, false) &&
      !chunks_start_at(walk, span.end, file_end) && !only_zeros_from(stream, span.end)) {
    span.end = start_of_last_chunks(walk, span.end, file_end);
  }
  return span;
}

void og_write_chunk(FILE* stream, OgByteOrder order, const char* id, OgBytes body) {
  uint8_t header[8];
  memcpy(header, id, 4);
  og_put_number(header + 4, 4, order, body.size);
  fwrite(header, 1, sizeof header, stream);
  fwrite(body.data, 1, body.size, stream);
  if (body.size % 2) fputc(0, stream);
}

bool og_insert_chunks(FILE* stream, OgBytes chunks) {
  OgChunkWalk walk = walk_from(stream, (int64_t)chunks.size);
  while (og_next_chunk(&walk) && !at_sound(&walk)) continue;
  if (!walk.style || !at_sound(&walk)) return false;
  const size_t size   = (size_t)walk.start - 8 - chunks.size;
  uint8_t*     header = og_take(size, 1);
  if (!og_read_at(stream, (int64_t)chunks.size, header, size)) return false;

  const unsigned width = has_long_sizes(walk.style) ? 8 : 4;
  uint8_t*       field = header + (width == 8 ? LONG_SIZES : 4);
  const uint64_t whole = og_get_number(field, width, walk.order) + chunks.size;
  og_put_number(field, width, walk.order, whole);
  errno = EFBIG;
  return (width == 8 || whole <= UINT32_MAX) && !fseeko(stream, 0, SEEK_SET) &&
         fwrite(header, size, 1, stream) && fwrite(chunks.data, chunks.size, 1, stream);
}
