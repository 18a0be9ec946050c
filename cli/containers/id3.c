#include "containers/id3.h"

#include "base/numbers.h"
#include "io/memory.h"

#include <string.h>

enum { HEADER_BYTES = 10, HAS_FOOTER = 0x10, UTF8 = 3 };

// Sizes have seven bits in each of four bytes, so that none looks like the start of an MPEG frame.
static size_t get_size(const uint8_t* bytes) {
  size_t size = 0;
  for (int i = 0; i < 4; ++i) size = size << 7U | (bytes[i] & 0x7fU);
  return size;
}

static void put_size(uint8_t* bytes, size_t size) {
  for (int i = 3; i >= 0; --i, size >>= 7U) bytes[i] = size & 0x7fU;
}

// The size after a frame's id starts with a byte that text does not have.
static bool has_frame(OgBytes tag, const char* id) {
  for (size_t at = HEADER_BYTES; at + HEADER_BYTES <= tag.size; ++at) {
    if (og_has_id(tag.data + at, id) && tag.data[at + 4] < '\t' && get_size(tag.data + at + 4)) return true;
  }
  return false;
}

// The usual ones among the frames that libsndfile does not read.
static bool has_other_text(OgBytes tag) {
  static const char* const IDS[] = {"TPE2", "TPE3", "TCOM", "TPOS", "TBPM",
                                    "TKEY", "TSRC", "TPUB", "TXXX", "USLT"};
  for (size_t i = 0; i < OG_COUNT(IDS); ++i) {
    if (has_frame(tag, IDS[i])) return true;
  }
  return false;
}

OgTagBlock og_id3_read(FILE* stream) {
  uint8_t header[HEADER_BYTES];
  if (!og_read_at(stream, 0, header, sizeof header) || memcmp(header, "ID3", 3) != 0) return (OgTagBlock){0};
  const size_t size = get_size(header + 6) + (header[5] & HAS_FOOTER ? 2 * HEADER_BYTES : HEADER_BYTES);
  if (size > OG_MOST_TAG_BYTES) return (OgTagBlock){.has_picture = true};
  const OgBytes tag = {og_take(size, 1), size};
  if (!og_read_at(stream, 0, tag.data, size)) return (OgTagBlock){0};
  return (OgTagBlock){tag, has_frame(tag, "APIC"), has_frame(tag, "CHAP"), has_other_text(tag)};
}

// Between a comment's encoding and its text stand its language, here unknown, and an empty description.
static size_t preface_bytes(OgId3Frame frame) {
  return strcmp(frame.id, "COMM") ? 0 : sizeof "XXX";
}

static size_t body_bytes(OgId3Frame frame) {
  return 1 + preface_bytes(frame) + strlen(frame.text);
}

OgBytes og_id3_make(const OgId3Frame* frames, size_t count) {
  if (!count) return (OgBytes){0};
  size_t size = HEADER_BYTES;
  for (size_t i = 0; i < count; ++i) size += HEADER_BYTES + body_bytes(frames[i]);
  const OgBytes tag = {og_take(size + 1, 1), size};
  memcpy(tag.data, "ID3\4", sizeof "ID3\4");
  put_size(tag.data + 6, size - HEADER_BYTES);

  uint8_t* at = tag.data + HEADER_BYTES;
  for (const OgId3Frame* frame = frames; frame < frames + count; ++frame) {
    memcpy(at, frame->id, 4);
    put_size(at + 4, body_bytes(*frame));
    at += HEADER_BYTES;
    *at = UTF8;
    memcpy(at + 1, "XXX", preface_bytes(*frame));
    memcpy(at + 1 + preface_bytes(*frame), frame->text, strlen(frame->text) + 1);
    at += body_bytes(*frame);
  }
  return tag;
}
