#include "tags/marks.h"

#include "base/numbers.h"
#include "io/memory.h"
#include "tags/keys.h"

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

// A cart chunk's timers, such as the end of the introduction.
static void stretch_timers(OgBytes body, double ratio) {
  enum { FIRST = 684, VALUE = 4, SIZE = 8, END = FIRST + 8 * SIZE };
  for (size_t at = FIRST; at < END && at + SIZE <= body.size; at += SIZE) {
    if (body.data[at]) stretch_field(body.data + at + VALUE, OG_LITTLE_ENDIAN, ratio);
  }
}

static bool is_note(double note) {
  return note >= 0.0 && note <= 127.0;
}

// A note, and how far the sound is above it as a fraction of 32 bits.
static bool transpose_sampler(OgBytes body, double semitones) {
  enum { NOTE = 12, FRACTION = 16 };
  if (body.size < FRACTION + 4) return false;
  const double pitch = (double)og_get_number(body.data + NOTE, 4, OG_LITTLE_ENDIAN) + semitones +
                       0x1p-32 * (double)og_get_number(body.data + FRACTION, 4, OG_LITTLE_ENDIAN);
  if (!is_note(floor(pitch))) return false;
  og_put_number(body.data + NOTE, 4, OG_LITTLE_ENDIAN, (uint64_t)pitch);
  og_put_number(body.data + FRACTION, 4, OG_LITTLE_ENDIAN, (uint64_t)(0x1p32 * (pitch - floor(pitch))));
  return true;
}

// A note, and the cents that a player must add to reach it.
static bool transpose_instrument(OgBytes body, double semitones) {
  const double pitch = body.data[0] - (int8_t)body.data[1] / 100.0 + semitones;
  if (!is_note(round(pitch))) return false;
  body.data[0] = (uint8_t)lround(pitch);
  body.data[1] = (uint8_t)lround(100.0 * (round(pitch) - pitch));
  return true;
}

// A loop's key, as a note of 16 bits.
static bool transpose_root(uint8_t* field, OgByteOrder order, double semitones) {
  const double note = (double)og_get_number(field, 2, order) + og_whole_semitones(semitones);
  if (is_note(note)) og_put_number(field, 2, order, (uint64_t)note);
  return is_note(note);
}

static bool transpose_acid(OgBytes body, double semitones) {
  enum { HAS_ROOT = 2, ROOT = 4 };
  if (body.size < ROOT + 2) return false;
  return !(body.data[0] & HAS_ROOT) || transpose_root(body.data + ROOT, OG_LITTLE_ENDIAN, semitones);
}

static bool transpose_apple_loop(OgBytes body, double semitones) {
  enum { ROOT = 8 };
  if (body.size < ROOT + 2) return false;
  return !og_get_number(body.data + ROOT, 2, OG_BIG_ENDIAN) ||
         transpose_root(body.data + ROOT, OG_BIG_ENDIAN, semitones);
}

static const struct {
  const char *id, *what;
  void (*stretch)(OgBytes body, double ratio);
  bool (*transpose)(OgBytes body, double semitones);
  const char* timed_if;   ///< With this text in it, or "" for always, it has times that cannot be moved.
  const char* pitched_if; ///< The same for pitches.
} KINDS[] = {
    {"cue ", "markers", stretch_cues},
    {"MARK", "markers", stretch_marks},
    {"LIST", "regions or marker names", stretch_regions},
    {"plst", "play list", .timed_if = ""},
    {"CUESHEET", "cue sheet", .timed_if = ""},
    {"smpl", "sampler settings", stretch_loops, transpose_sampler},
    {"inst", "sampler settings", NULL, transpose_instrument},
    {"INST", "sampler settings", NULL, transpose_instrument},
    {"acid", "tempo and key", stretch_tempo, transpose_acid},
    {"basc", "tempo and key", NULL, transpose_apple_loop},
    {"cate", "loop categories"},
    {"COMT", "comments"},
    {"DISP", "display text"},
    {"bext", "Broadcast Wave data"},
    {"cart", "cart chunk", stretch_timers},
    {"iXML", "iXML", .timed_if = "Tempo<", .pitched_if = "Key<"},
    {"_PMX", "XMP", .timed_if = "xmpDM:", .pitched_if = "xmpDM:key"},
    {"chna", "ADM", .timed_if = ""},
    {"axml", "ADM", .timed_if = ""},
    {"bxml", "ADM", .timed_if = ""},
    {"sxml", "ADM", .timed_if = ""},
    {"dbmd", "ADM", .timed_if = ""},
};

static size_t find_kind(const char* id) {
  size_t kind = 0;
  while (kind < OG_COUNT(KINDS) && strcmp(KINDS[kind].id, id) != 0) ++kind;
  return kind;
}

const char* og_chunk_subject(const char* id) {
  return find_kind(id) < OG_COUNT(KINDS) ? KINDS[find_kind(id)].what : NULL;
}

// Puts blanks over every XML element of that name, and tells whether there was one.
static bool blank_elements(OgBytes xml, const char* name) {
  const char *opening = og_printed("<%s", name), *closing = og_printed("</%s>", name);
  bool        found = false;
  while ((xml = og_after_text(xml, opening)).size) {
    const uint8_t* tag_end = memchr(xml.data, '>', xml.size);
    if (!tag_end) break;
    if (!strchr("> \t\r\n", *xml.data) || tag_end[-1] == '/') continue;
    const OgBytes rest = og_after_text(xml, closing);
    if (!rest.data) break;
    memset(xml.data - strlen(opening), ' ', xml.size - rest.size + strlen(opening));
    found = true;
  }
  return found;
}

static void follow_xml(OgTags* tags, OgBytes xml, OgMove move) {
  static const char* const LOUDNESS[] = {"LOUDNESS",
                                         "loudnessMetadata",
                                         "BWF_LOUDNESS_VALUE",
                                         "BWF_LOUDNESS_RANGE",
                                         "BWF_MAX_TRUE_PEAK_LEVEL",
                                         "BWF_MAX_MOMENTARY_LOUDNESS",
                                         "BWF_MAX_SHORT_TERM_LOUDNESS"};
  for (size_t i = 0; i < OG_COUNT(LOUDNESS); ++i) {
    if (blank_elements(xml, LOUDNESS[i])) og_lose(tags, OG_LOUDNESS_TAGS);
  }
  if (move.frame_ratio != 1.0 && blank_elements(xml, "SYNC_POINT_LIST")) og_lose(tags, "sync points");
  // The rate and the time stamp, which the Broadcast Wave data has too.
  if ((move.rate_ratio != 1.0 || move.shift_frames != 0.0) && blank_elements(xml, "SPEED"))
    og_lose(tags, "iXML time stamp");
}

// As in EBU Tech 3285.
static void follow_broadcast_data(OgTags* tags, OgBytes body, OgMove move) {
  enum { TIME_REFERENCE = 338, VERSION = 346, LOUDNESS = 412, LOUDNESS_END = 422, NOT_MEASURED = 0x7fff };
  if (body.size < LOUDNESS_END) return;
  const double start = (double)og_get_number(body.data + TIME_REFERENCE, 8, OG_LITTLE_ENDIAN);
  const double moved = round(start * move.rate_ratio - move.shift_frames);
  if (moved < 0.0) og_lose(tags, "time stamp");
  if (moved != start)
    og_put_number(body.data + TIME_REFERENCE, 8, OG_LITTLE_ENDIAN, (uint64_t)fmin(fmax(moved, 0.0), 0x1p63));
  for (size_t at = LOUDNESS; at < LOUDNESS_END && body.data[VERSION] >= 2; at += 2) {
    const uint64_t figure = og_get_number(body.data + at, 2, OG_LITTLE_ENDIAN);
    if (figure && figure != NOT_MEASURED) og_lose(tags, OG_LOUDNESS_TAGS);
    og_put_number(body.data + at, 2, OG_LITTLE_ENDIAN, NOT_MEASURED);
  }
}

static bool mentions(OgBytes body, const char* text) {
  return text && og_after_text(body, text).data;
}

static bool follow_kind(size_t kind, OgBytes body, OgMove move) {
  const double ratio = KINDS[kind].stretch == stretch_tempo ? move.beat_ratio : move.frame_ratio;
  if (ratio != 1.0 && mentions(body, KINDS[kind].timed_if)) return false;
  if (move.semitones != 0.0 && mentions(body, KINDS[kind].pitched_if)) return false;
  // An Apple loop's tempo is its count of beats over its length.
  if (isnan(ratio) && (KINDS[kind].stretch || KINDS[kind].transpose)) return false;
  if (ratio != 1.0 && KINDS[kind].stretch) KINDS[kind].stretch(body, ratio);
  return move.semitones == 0.0 || !KINDS[kind].transpose || KINDS[kind].transpose(body, move.semitones);
}

void og_follow_chunk(OgTags* tags, OgTag chunk, OgMove move) {
  chunk.bytes = og_joined(chunk.bytes, NULL, 0);
  if (!follow_kind(find_kind(chunk.key), chunk.bytes, move)) {
    og_lose_tag(tags, &chunk);
    return;
  }
  if (!strcmp(chunk.key, "bext")) follow_broadcast_data(tags, chunk.bytes, move);
  if (!strcmp(chunk.key, "iXML") || !strcmp(chunk.key, "axml")) follow_xml(tags, chunk.bytes, move);
  og_add_tag(tags, chunk);
}
