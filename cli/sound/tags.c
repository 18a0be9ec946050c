#include "sound/tags.h"

#include "base/numbers.h"
#include "containers/chunks.h"
#include "containers/id3.h"
#include "io/memory.h"
#include "io/utf8.h"
#include "sound/formats.h"
#include "sound/speakers.h"

#include <string.h>

// libsndfile cannot be relied on for a header of over 50 kB, and then writes a broken file without a word.
enum { HEADER_ROOM_BYTES = 40000, CODING_HISTORY_BYTES = 8192 };

static const char MARKERS[] = "markers", LABELS[] = "regions or marker names", LOOPS[] = "sampler settings";

// libsndfile writes a longer text into a WAV or an AIFF, but cannot read it back, nor what follows it.
enum { MOST_TEXT_BYTES = 2000 };

// The name of the software has no row: to lose it is no loss.
static const struct {
  const char *what, *id3_frame;
  bool        in_aiff;
} TEXTS[SF_STR_LAST + 1] = {
    [SF_STR_TITLE]       = {"title", "TIT2", true},
    [SF_STR_COPYRIGHT]   = {"copyright", "TCOP", true},
    [SF_STR_ARTIST]      = {"artist", "TPE1", true},
    [SF_STR_COMMENT]     = {"comment", "COMM", true},
    [SF_STR_DATE]        = {"date", "TDRC"},
    [SF_STR_ALBUM]       = {"album", "TALB"},
    [SF_STR_LICENSE]     = {"licence"},
    [SF_STR_TRACKNUMBER] = {"track number", "TRCK"},
    [SF_STR_GENRE]       = {"genre", "TCON"},
};

// The chunks that go as they are from one file to another of its family.
typedef struct {
  const char *id, *what;
} ChunkKind;

static const ChunkKind CHUNKS[] = {
    {"cue ", MARKERS}, {"MARK", MARKERS}, {"smpl", LOOPS},  {"inst", LOOPS},     {"INST", LOOPS},
    {"acid", "tempo"}, {"basc", "tempo"}, {"LIST", LABELS}, {"iXML", "iXML"},    {"cart", "cart chunk"},
    {"chna", "ADM"},   {"axml", "ADM"},   {"_PMX", "XMP"},  {"id3 ", "ID3 tag"}, {"ID3 ", "ID3 tag"}};

static const char* text_of(const OgReader* input, int kind) {
  const char* text = sf_get_string(input->tags, kind);
  return !text && kind == SF_STR_COMMENT ? input->tag_block.description : text;
}

static void lose(OgTagCopy* copy, const char* what) {
  if (copy->lost && strstr(copy->lost, what)) return;
  copy->lost = copy->lost ? og_printed("%s, %s", copy->lost, what) : what;
}

static bool take_room(OgTagCopy* copy, size_t size) {
  if (copy->container == SF_FORMAT_FLAC || copy->container == SF_FORMAT_OGG) return true;
  if (size > HEADER_ROOM_BYTES - copy->used_bytes) return false;
  copy->used_bytes += size;
  return true;
}

static int family(int format) {
  return og_is_wav(format) ? SF_FORMAT_WAV : og_container(format);
}

static bool same_family(const OgTagCopy* copy) {
  return family(copy->input->format) == family(copy->container);
}

// Chapters are not moved, and none are better than wrong ones.
static bool carries_block(const OgTagCopy* copy) {
  const OgTagBlock* block = &copy->input->tag_block;
  return block->bytes.size && same_family(copy) && (copy->time_ratio == 1.0 || !block->has_chapters);
}

OgBytes og_leading_tags(const OgTagCopy* copy) {
  if (carries_block(copy)) return copy->input->tag_block.bytes;
  if (copy->container != SF_FORMAT_MPEG) return (OgBytes){0};
  OgId3Frame frames[OG_COUNT(TEXTS)];
  size_t     count = 0;
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    const char* text = text_of(copy->input, kind);
    if (text && *text && TEXTS[kind].id3_frame)
      frames[count++] = (OgId3Frame){TEXTS[kind].id3_frame, og_as_utf8(text)};
  }
  return og_id3_make(frames, count);
}

// libsndfile passes on whatever encoding it finds, and its FLAC writer crashes on any but UTF-8.
static bool copy_text(OgTagCopy* copy, int kind, const char* text, SNDFILE* output) {
  const bool is_wav = og_is_wav(copy->container), is_aiff = copy->container == SF_FORMAT_AIFF;
  if (copy->container == SF_FORMAT_MPEG) return TEXTS[kind].id3_frame; // In the leading tags.
  if (!is_wav || !same_family(copy)) text = og_as_utf8(text);
  if ((is_aiff && !TEXTS[kind].in_aiff) || (is_wav && kind == SF_STR_LICENSE)) return false;
  if ((is_wav || is_aiff) && strlen(text) > MOST_TEXT_BYTES) return false;
  return take_room(copy, strlen(text)) && !sf_set_string(output, kind, text);
}

static void copy_broadcast_info(OgTagCopy* copy, SNDFILE* output) {
  enum { NOT_MEASURED = 0x7fff };
  SF_BROADCAST_INFO_VAR(CODING_HISTORY_BYTES) info = {0};
  if (!sf_command(copy->input->tags, SFC_GET_BROADCAST_INFO, &info, sizeof info)) return;
  info.coding_history_size = og_min_u32(info.coding_history_size, CODING_HISTORY_BYTES - 1);
  info.loudness_value = info.loudness_range = info.max_true_peak_level = NOT_MEASURED;
  info.max_momentary_loudness = info.max_shortterm_loudness = NOT_MEASURED;
  if (!sf_command(output, SFC_SET_BROADCAST_INFO, &info, sizeof info)) lose(copy, "Broadcast Wave data");
}

// Between WAV and AIFF, in libsndfile's terms. It reports success for any format, and writes few.
static bool convert_markers(OgTagCopy* copy, SNDFILE* output) {
  uint32_t count = 0;
  sf_command(copy->input->tags, SFC_GET_CUE_COUNT, &count, sizeof count);
  const size_t  size = sizeof count + count * sizeof(SF_CUE_POINT);
  uint32_t*     cues = og_take(size, 1);
  SF_CUE_POINT* cue  = (SF_CUE_POINT*)(cues + 1);
  if (!count || !sf_command(copy->input->tags, SFC_GET_CUE, cues, (int)size)) return false;
  for (; count; --count, ++cue) {
    cue->position = cue->sample_offset = og_stretched_frame(cue->sample_offset, copy->time_ratio);
    if (!take_room(copy, offsetof(SF_CUE_POINT, name) + strnlen(cue->name, sizeof cue->name))) return false;
    if (*cue->name && copy->container != SF_FORMAT_AIFF) lose(copy, "marker names");
  }
  return sf_command(output, SFC_SET_CUE, cues, (int)size);
}

static bool convert_loops(const OgTagCopy* copy, SNDFILE* output) {
  SF_INSTRUMENT instrument = {0};
  if (!sf_command(copy->input->tags, SFC_GET_INSTRUMENT, &instrument, sizeof instrument)) return false;
  for (size_t i = 0; i < OG_COUNT(instrument.loops); ++i) {
    instrument.loops[i].start = og_stretched_frame(instrument.loops[i].start, copy->time_ratio);
    instrument.loops[i].end   = og_stretched_frame(instrument.loops[i].end, copy->time_ratio);
  }
  return sf_command(output, SFC_SET_INSTRUMENT, &instrument, sizeof instrument);
}

// The first with this id; of lists, the one about markers. A `datalen` of 0 if there is none.
static SF_CHUNK_INFO read_chunk(SNDFILE* file, const char* id) {
  SF_CHUNK_INFO wanted = {.id_size = 4};
  memcpy(wanted.id, id, wanted.id_size);
  for (SF_CHUNK_ITERATOR* at = sf_get_chunk_iterator(file, &wanted); at; at = sf_next_chunk_iterator(at)) {
    SF_CHUNK_INFO chunk = wanted;
    if (sf_get_chunk_size(at, &chunk) || chunk.datalen <= 4)
      continue; // Room for no more than a count or a type.
    chunk.datalen = og_min_u32(chunk.datalen, HEADER_ROOM_BYTES + 1);
    chunk.data    = og_take(chunk.datalen + 3, 1); // sf_set_chunk() rounds the size up.
    if (!sf_get_chunk_data(at, &chunk) && (strcmp(id, "LIST") != 0 || og_has_id(chunk.data, "adtl")))
      return chunk;
  }
  return wanted;
}

static bool copy_chunk(OgTagCopy* copy, ChunkKind kind, const SF_CHUNK_INFO* chunk, SNDFILE* output) {
  const bool    is_aiff = copy->container == SF_FORMAT_AIFF;
  const OgBytes body    = {chunk->data, chunk->datalen};
  if (!same_family(copy)) {
    const bool takes_all = og_is_wav(copy->container) && copy->container != SF_FORMAT_RF64;
    if (kind.what == MARKERS) return (takes_all || is_aiff) && convert_markers(copy, output);
    if (kind.what == LOOPS) return takes_all && convert_loops(copy, output);
    return kind.what == LABELS && is_aiff && !og_after_text(body, "ltxt").data; // Its markers have names.
  }
  // A big-endian WAV is written little-endian, which its chunks would not suit.
  if (!is_aiff && (copy->input->format & SF_FORMAT_ENDMASK) == SF_ENDIAN_BIG) return false;
  og_stretch_chunk(kind.id, body, copy->time_ratio);
  if (kind.what == LABELS) og_absorb_padding(body);
  return take_room(copy, body.size) && !sf_set_chunk(output, chunk);
}

void og_copy_tags(OgTagCopy* copy, SNDFILE* output) {
  const OgReader* input = copy->input;
  if (carries_block(copy)) return;
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    const char* text = text_of(input, kind);
    if (text && *text && !copy_text(copy, kind, text, output) && TEXTS[kind].what)
      lose(copy, TEXTS[kind].what);
  }
  if (input->tag_block.has_other_text) lose(copy, "less common tags");
  if (input->tag_block.has_picture) lose(copy, "cover art");
  if (input->tag_block.has_chapters) lose(copy, "chapters");
  if (input->tags_follow) lose(copy, "tags, which a pipe brings too late");
  if (!og_copy_layout(input, output, copy->container)) lose(copy, "loudspeaker layout");
  copy_broadcast_info(copy, output);
  for (const ChunkKind* kind = CHUNKS; kind < CHUNKS + OG_COUNT(CHUNKS); ++kind) {
    const SF_CHUNK_INFO chunk = read_chunk(input->tags, kind->id);
    if (chunk.datalen && !copy_chunk(copy, *kind, &chunk, output)) lose(copy, kind->what);
  }
}
