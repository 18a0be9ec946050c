#include "sound/translate.h"

#include "base/numbers.h"
#include "io/memory.h"
#include "sound/formats.h"
#include "tags/marks.h"

#include <string.h>

// libsndfile cannot be relied on for a header of over 50 kB, and then writes a broken file without a word.
enum { ROOM_BYTES = 40000 };

// libsndfile reports success for any format, and writes few.
static bool translate_markers(OgTags* tags, SNDFILE* input, double ratio, SNDFILE* output, bool to_aiff) {
  uint32_t count = 0;
  sf_command(input, SFC_GET_CUE_COUNT, &count, sizeof count);
  const size_t  size = sizeof count + count * sizeof(SF_CUE_POINT);
  uint32_t*     cues = og_take(size, 1);
  SF_CUE_POINT* cue  = (SF_CUE_POINT*)(cues + 1);
  if (!count || !sf_command(input, SFC_GET_CUE, cues, (int)size)) return false;
  size_t used_bytes = 0;
  for (; count; --count, ++cue) {
    cue->position = cue->sample_offset = og_stretched_frame(cue->sample_offset, ratio);
    used_bytes += offsetof(SF_CUE_POINT, name) + strnlen(cue->name, sizeof cue->name);
    if (*cue->name && !to_aiff) og_lose(tags, "marker names");
  }
  return used_bytes <= ROOM_BYTES && sf_command(output, SFC_SET_CUE, cues, (int)size);
}

// From an AIFF's chunk, which has followed the move, to a WAV's, whose tuning is the sound's and never flat.
static bool translate_loops(const OgTag* chunk, SNDFILE* input, double ratio, SNDFILE* output) {
  SF_INSTRUMENT instrument = {0};
  if (!sf_command(input, SFC_GET_INSTRUMENT, &instrument, sizeof instrument)) return false;
  for (size_t i = 0; i < OG_COUNT(instrument.loops); ++i) {
    instrument.loops[i].start = og_stretched_frame(instrument.loops[i].start, ratio);
    instrument.loops[i].end   = og_stretched_frame(instrument.loops[i].end, ratio);
  }
  const int cents     = 100 * chunk->bytes.data[0] - (int8_t)chunk->bytes.data[1];
  instrument.basenote = (char)(cents / 100);
  instrument.detune   = (char)(cents % 100);
  return sf_command(output, SFC_SET_INSTRUMENT, &instrument, sizeof instrument);
}

static bool translate_chunk(OgTags* tags, const OgTag* chunk, SNDFILE* input, double ratio, SNDFILE* output,
                            int format) {
  const bool to_aiff = og_container(format) == SF_FORMAT_AIFF;
  const bool to_wav  = og_is_wav(format) && og_container(format) != SF_FORMAT_RF64;
  if (!strcmp(chunk->key, to_aiff ? "cue " : "MARK"))
    return (to_aiff || to_wav) && translate_markers(tags, input, ratio, output, to_aiff);
  if (!strcmp(chunk->key, "INST")) return to_wav && translate_loops(chunk, input, ratio, output);
  // An AIFF's markers have names.
  return to_aiff && !strcmp(chunk->key, "LIST") && !og_after_text(chunk->bytes, "ltxt").data;
}

void og_translate_chunks(OgTags* tags, const OgReader* input, OgMove move, SNDFILE* output, int format) {
  if (tags->family == og_family(format)) return;
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind == OG_TAG_CHUNK &&
        !translate_chunk(tags, tag, input->header, move.frame_ratio, output, format))
      og_lose_tag(tags, tag);
  }
}

static int string_kind(const char* key) {
  static const char* const KEYS[SF_STR_LAST + 1] = {
      [SF_STR_TITLE] = "TITLE",     [SF_STR_COPYRIGHT] = "COPYRIGHT",
      [SF_STR_ARTIST] = "ARTIST",   [SF_STR_COMMENT] = "COMMENT",
      [SF_STR_DATE] = "DATE",       [SF_STR_ALBUM] = "ALBUM",
      [SF_STR_LICENSE] = "LICENSE", [SF_STR_TRACKNUMBER] = "TRACKNUMBER",
      [SF_STR_GENRE] = "GENRE"};
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    if (KEYS[kind] && !strcmp(KEYS[kind], key)) return kind;
  }
  return 0;
}

void og_translate_texts(OgTags* tags, SNDFILE* output) {
  enum { TEXT_ROOM_BYTES = 16000 }; // What it has for a CAF's texts.
  size_t used_bytes = 0;
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind == OG_TAG_CHUNK) continue;
    const int  kind = tag->kind == OG_TAG_TEXT ? string_kind(tag->key) : 0;
    const bool fits =
        kind && !sf_get_string(output, kind) && used_bytes + strlen(tag->text) <= TEXT_ROOM_BYTES;
    if (fits) used_bytes += strlen(tag->text);
    if (!fits || sf_set_string(output, kind, tag->text)) og_lose_tag(tags, tag);
  }
}
