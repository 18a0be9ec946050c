#include "tags/write.h"

#include "containers/chunks.h"
#include "containers/flac.h"
#include "containers/ogg.h"
#include "io/console.h"
#include "io/memory.h"
#include "tags/taglib.h"
#include "tags/text_chunks.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

// libsndfile cannot read a longer text from a chunk, nor what follows it.
enum { MOST_TEXT_BYTES = 2000 };

OgTags og_tags_for(const OgTags* tags, OgFamily family) {
  const bool has_id3      = family == OG_WAV_FILE || family == OG_AIFF_FILE || family == OG_MP3_FILE;
  const bool has_comments = family == OG_FLAC_FILE || family == OG_OGG_FILE;
  // FFmpeg's name for a comment.
  const bool renames = !has_comments && !og_find_tag(tags, OG_TAG_TEXT, "COMMENT");
  OgTags     fitting = {tags->family, .id3 = tags->id3, .lost = tags->lost};
  OG_FOR_EACH_TAG (each, tags) {
    OgTag tag = *each;
    if (renames && !strcmp(tag.key, "DESCRIPTION")) tag.key = "COMMENT";
    if (family != tags->family && (tag.spare || !strcmp(tag.key, OG_FLAC_LAYOUT_KEY))) continue;
    if (tag.kind == OG_TAG_ID3_FRAME && !has_id3) {
      og_lose_tag(&fitting, &tag);
    } else {
      og_add_tag(&fitting, tag);
    }
  }
  return fitting;
}

typedef struct {
  FILE*  stream;
  char*  data;
  size_t size;
} Buffer;

static void open_buffer(Buffer* buffer) {
  buffer->stream = open_memstream(&buffer->data, &buffer->size);
  if (!buffer->stream) og_fail("out of memory");
}

static OgBytes close_buffer(Buffer* buffer) {
  const bool failed = ferror(buffer->stream);
  if (fclose(buffer->stream) || failed) og_fail("out of memory");
  const OgBytes bytes = og_joined((OgBytes){0}, buffer->data, buffer->size);
  free(buffer->data);
  return bytes;
}

// A key has one chunk: for the text that came in it, or else for the first.
static bool yields_chunk(const OgTags* tags, const OgTag* tag, OgFamily family) {
  bool earlier = true;
  OG_FOR_EACH_TAG (other, tags) {
    earlier &= other != tag;
    if (!strcmp(other->key, tag->key) && (earlier || (other->chunk_id && family == tags->family)))
      return true;
  }
  return false;
}

// False if the text has no chunk of its own.
static bool write_text_chunk(FILE* stream, const OgTags* tags, const OgTag* tag, OgFamily family) {
  const bool  own = family == tags->family && tag->chunk_id, is_wav = family == OG_WAV_FILE;
  const char* id = own ? tag->chunk_id : og_chunk_of_key(family, tag->key);
  if (!own && (!id || strlen(tag->text) > MOST_TEXT_BYTES || yields_chunk(tags, tag, family))) return false;
  og_write_chunk(stream, is_wav ? OG_LITTLE_ENDIAN : OG_BIG_ENDIAN, id,
                 own && tag->bytes.size ? tag->bytes
                                        : og_joined((OgBytes){0}, tag->text, strlen(tag->text) + is_wav));
  return true;
}

static void write_chunks(FILE* stream, const OgTags* tags, OgFamily family, double time_ratio) {
  const bool        is_wav    = family == OG_WAV_FILE;
  const OgByteOrder order     = is_wav ? OG_LITTLE_ENDIAN : OG_BIG_ENDIAN;
  bool              needs_id3 = tags->id3.size && family == tags->family;
  Buffer            list;
  open_buffer(&list);
  fputs("INFO", list.stream);
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind != OG_TAG_CHUNK) {
      needs_id3 |=
          tag->kind != OG_TAG_TEXT || !write_text_chunk(is_wav ? list.stream : stream, tags, tag, family);
    } else if (family == tags->family) {
      og_write_chunk(stream, order, tag->key, tag->bytes);
    }
  }
  const OgBytes info = close_buffer(&list),
                id3  = needs_id3 ? og_taglib_make_id3(tags, time_ratio) : (OgBytes){0};
  if (info.size > strlen("INFO")) og_write_chunk(stream, order, "LIST", info);
  if (id3.size) og_write_chunk(stream, order, is_wav ? "id3 " : "ID3 ", id3);
}

static void write_flac_blocks(FILE* stream, OgTags* tags) {
  if (tags->first && !og_flac_write_block(stream, OG_FLAC_COMMENTS, og_taglib_make_comments(tags)))
    og_lose(tags, "texts");
  OG_FOR_EACH_TAG (tag, tags) {
    const bool is_sheet = tag->kind == OG_TAG_CHUNK && tags->family == OG_FLAC_FILE;
    if (tag->kind != OG_TAG_PICTURE && !is_sheet) continue;
    if (!og_flac_write_block(stream, is_sheet ? OG_FLAC_CUE_SHEET : OG_FLAC_PICTURE, tag->bytes))
      og_lose_tag(tags, tag);
  }
}

OgBytes og_leading_tags(OgTags* tags, OgFamily family, double time_ratio) {
  if (family == OG_MP3_FILE) return og_taglib_make_id3(tags, time_ratio);
  Buffer buffer;
  open_buffer(&buffer);
  if (family == OG_FLAC_FILE) write_flac_blocks(buffer.stream, tags);
  if (family == OG_WAV_FILE || family == OG_AIFF_FILE) write_chunks(buffer.stream, tags, family, time_ratio);
  return close_buffer(&buffer);
}

// Tags make the file longer, so a write that failed leaves it without its last page.
static bool tag_ogg(OgTags* tags, FILE* stream) {
  if (fflush(stream)) return false;
  errno = 0;
  og_taglib_tag_ogg(tags, stream);
  const int  cause = errno;
  const bool whole = og_ogg_survey(stream).whole;
  errno            = cause;
  return whole && cause != ENOSPC && cause != EFBIG && cause != EDQUOT && cause != EIO;
}

bool og_place_tags(OgTags* tags, OgFamily family, OgBytes leading, FILE* stream) {
  if (family == OG_OGG_FILE && tags->first) return tag_ogg(tags, stream);
  if (!leading.size || family == OG_MP3_FILE) return true;
  return family == OG_FLAC_FILE ? og_flac_insert_tags(stream, leading) : og_insert_chunks(stream, leading);
}
