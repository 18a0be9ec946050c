#include "containers/chunks.h"

#include <math.h>
#include <string.h>

enum { LIST_TYPE_BYTES = 4, ITEM_HEADER_BYTES = 8 };

uint32_t og_stretched_frame(uint64_t frame, double ratio) {
  return (uint32_t)fmin(round((double)frame * ratio), UINT32_MAX);
}

// A frame or a count of frames, of 32 bits.
static void stretch_field(uint8_t* field, OgByteOrder order, double ratio) {
  og_put_number(field, 4, order, og_stretched_frame(og_get_number(field, 4, order), ratio));
}

static void stretch_cues(OgBytes body, double ratio) {
  enum { FIRST = 4, POSITION = 4, OFFSET = 20, SIZE = 24 };
  for (size_t at = FIRST; at + SIZE <= body.size; at += SIZE) {
    stretch_field(body.data + at + POSITION, OG_LITTLE_ENDIAN, ratio);
    stretch_field(body.data + at + OFFSET, OG_LITTLE_ENDIAN, ratio);
  }
}

static void stretch_loops(OgBytes body, double ratio) {
  enum { COUNT = 28, FIRST = 36, START = 8, LAST = 12, SIZE = 24 };
  if (body.size < FIRST) return;
  uint64_t left = og_get_number(body.data + COUNT, 4, OG_LITTLE_ENDIAN);
  for (size_t at = FIRST; left && at + SIZE <= body.size; at += SIZE, --left) {
    stretch_field(body.data + at + START, OG_LITTLE_ENDIAN, ratio);
    // The last frame is in the loop, so it is the one after it that keeps its place in the sound.
    const uint32_t end =
        og_stretched_frame(og_get_number(body.data + at + LAST, 4, OG_LITTLE_ENDIAN) + 1, ratio);
    og_put_number(body.data + at + LAST, 4, OG_LITTLE_ENDIAN, end ? end - 1 : 0);
  }
}

static size_t item_bytes(const uint8_t* item) {
  const size_t size = og_get_number(item + 4, 4, OG_LITTLE_ENDIAN);
  return ITEM_HEADER_BYTES + size + size % 2;
}

static void stretch_regions(OgBytes list, double ratio) {
  enum { LENGTH = ITEM_HEADER_BYTES + 4 };
  for (size_t at = LIST_TYPE_BYTES; at + LENGTH + 4 <= list.size; at += item_bytes(list.data + at)) {
    if (item_bytes(list.data + at) < LENGTH || item_bytes(list.data + at) > list.size) return;
    if (og_has_id(list.data + at, "ltxt")) stretch_field(list.data + at + LENGTH, OG_LITTLE_ENDIAN, ratio);
  }
}

static void stretch_tempo(OgBytes body, double ratio) {
  enum { TEMPO = 20 };
  if (body.size < TEMPO + sizeof(float)) return;
  uint32_t bits  = (uint32_t)og_get_number(body.data + TEMPO, 4, OG_LITTLE_ENDIAN);
  float    tempo = 0.0f;
  memcpy(&tempo, &bits, sizeof tempo);
  tempo /= (float)ratio;
  memcpy(&bits, &tempo, sizeof bits);
  og_put_number(body.data + TEMPO, 4, OG_LITTLE_ENDIAN, bits);
}

// AIFF's. Its loops name their markers, and so follow.
static void stretch_marks(OgBytes body, double ratio) {
  enum { FIRST = 2, POSITION = 2, NAME_LENGTH = 6 };
  for (size_t at = FIRST; at + NAME_LENGTH < body.size;
       at += NAME_LENGTH + 1 + (body.data[at + NAME_LENGTH] | 1U)) {
    stretch_field(body.data + at + POSITION, OG_BIG_ENDIAN, ratio);
  }
}

void og_stretch_chunk(const char* id, OgBytes body, double ratio) {
  if (!strcmp(id, "cue ")) stretch_cues(body, ratio);
  if (!strcmp(id, "smpl")) stretch_loops(body, ratio);
  if (!strcmp(id, "LIST")) stretch_regions(body, ratio);
  if (!strcmp(id, "acid")) stretch_tempo(body, ratio);
  if (!strcmp(id, "MARK")) stretch_marks(body, ratio);
}

void og_absorb_padding(OgBytes list) {
  const size_t padded = (list.size + 3) / 4 * 4;
  for (size_t at = LIST_TYPE_BYTES, size = 0; at + ITEM_HEADER_BYTES <= list.size; at += size) {
    size = item_bytes(list.data + at);
    if (size < ITEM_HEADER_BYTES || size > list.size) return;
    if (at + size + 2 == padded)
      og_put_number(list.data + at + 4, 4, OG_LITTLE_ENDIAN, size + 2 - ITEM_HEADER_BYTES);
  }
}
