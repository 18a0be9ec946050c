#include "tags/read.h"

#include "containers/chunks.h"
#include "containers/flac.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/utf8.h"
#include "tags/marks.h"
#include "tags/taglib.h"
#include "tags/text_chunks.h"

#include <string.h>

// These describe the encoding, fill a gap, or cache the waveform.
static const char NO_LOSS[] = "fmt ,data,fact,ds64,COMM,SSND,FVER,CHAN,VHDR,BODY,wave,desc,chan,pakt,kuki,"
                              "JUNK,junk,PAD ,FLLR,filr,free,Fake,minf,elm1,elmo,PEAK,peak,levl,ovvw,MD5 ";

typedef struct {
  OgTags* tags;
  OgTags  texts; ///< From chunks. They come last, since an ID3 tag outranks them.
  int64_t room_bytes;
} Reading;

// With a 0 after it. No `data` if it is cut short or too large.
static OgBytes read_body(Reading* reading, const OgChunkWalk* walk) {
  if (walk->size > reading->room_bytes) return (OgBytes){0};
  reading->room_bytes -= walk->size;
  const OgBytes body = {og_take((size_t)walk->size + 1, 1), (size_t)walk->size};
  return og_read_at(walk->stream, walk->start, body.data, body.size) ? body : (OgBytes){0};
}

static void add_text(Reading* reading, const OgChunkWalk* walk) {
  const char *  id = og_printed("%s", walk->id), *key = og_key_of_chunk(reading->tags->family, id);
  const OgBytes body = read_body(reading, walk);
  const OgTag   tag  = {OG_TAG_TEXT, key ? key : id, body.data ? og_as_utf8((char*)body.data) : "", body, id};
  if (!body.data) og_lose_tag(reading->tags, &tag);
  if (*tag.text) og_add_tag(&reading->texts, tag);
}

// CAF's: a count, and then keys and values, each ending in a 0.
static void add_caf_texts(OgTags* tags, OgBytes body) {
  static const char* const NAMES[][2] = {{"comments", "COMMENT"},
                                         {"year", "DATE"},
                                         {"key signature", "INITIALKEY"},
                                         {"tempo", "BPM"},
                                         {"track number", "TRACKNUMBER"},
                                         {"track", "TRACKNUMBER"},
                                         {"encoding application", "ENCODER"}};
  const char*              end        = (char*)body.data + body.size;
  for (const char *key = body.size > 4 ? (char*)body.data + 4 : end, *text = NULL;
       key < end && (text = key + strlen(key) + 1) < end; key = text + strlen(text) + 1) {
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; ++i) {
      if (!strcmp(key, NAMES[i][0])) key = NAMES[i][1];
    }
    og_offer_text(tags, key, text);
  }
}

static void add_chunk(Reading* reading, const OgChunkWalk* walk) {
  OgTags*       tags   = reading->tags;
  const OgBytes body   = read_body(reading, walk);
  const char*   what   = og_chunk_subject(walk->id);
  const bool    is_id3 = !strcmp(walk->id, "id3 ") || !strcmp(walk->id, "ID3 ");
  // A big-endian WAV is written little-endian, which its chunks would not suit.
  const bool suits = tags->family == (walk->order == OG_BIG_ENDIAN ? OG_AIFF_FILE : OG_WAV_FILE);
  if (body.data && is_id3) {
    og_taglib_read_id3(tags, body);
  } else if (body.data && !strcmp(walk->id, "info")) {
    add_caf_texts(tags, body);
  } else if (body.data && what && suits) {
    og_add_tag(tags, (OgTag){OG_TAG_CHUNK, og_printed("%s", walk->id), what, body});
  } else if (what || is_id3 || !strncmp(walk->id, "TAG", 3)) {
    og_lose(tags, what ? what : "ID3 tag");
  } else if (og_read_at(walk->stream, walk->next - 1, (uint8_t[1]){0}, 1)) { // Or else it is stray bytes.
    og_lose(tags, og_printed("'%s' chunk", walk->id));
  }
}

static bool at_info_list(const OgChunkWalk* walk) {
  uint8_t type[4];
  return !strcmp(walk->id, "LIST") && og_read_at(walk->stream, walk->start, type, sizeof type) &&
         og_has_id(type, "INFO");
}

static void read_chunks(OgTags* tags, OgChunkWalk walk) {
  Reading reading = {tags, .room_bytes = OG_MOST_TAG_BYTES};
  for (int count = 0; count < OG_MOST_TAGS && og_next_chunk(&walk); ++count) {
    if (at_info_list(&walk)) {
      for (OgChunkWalk item = og_walk_list(&walk);
           count < OG_MOST_TAGS && og_next_chunk(&item) && item.start <= walk.next; ++count) {
        add_text(&reading, &item);
      }
    } else if (tags->family == OG_AIFF_FILE && og_key_of_chunk(OG_AIFF_FILE, walk.id)) {
      add_text(&reading, &walk);
    } else if (walk.size > 4 && !strstr(NO_LOSS, walk.id)) { // Four bytes hold only a count or a type.
      add_chunk(&reading, &walk);
    }
  }
  if (og_next_chunk(&walk)) og_lose(tags, "chunks past the first 4096");
  OG_FOR_EACH_TAG (text, &reading.texts) {
    const OgTag* rival = og_find_tag(tags, OG_TAG_TEXT, text->key);
    OgTag        tag   = *text;
    tag.spare          = rival && (!rival->chunk_id || !strcmp(rival->text, tag.text));
    og_add_tag(tags, tag);
  }
}

static void read_flac_blocks(OgTags* tags, FILE* stream) {
  const OgBytes sheet = og_flac_find_block(stream, OG_FLAC_CUE_SHEET);
  if (sheet.size) og_add_tag(tags, (OgTag){OG_TAG_CHUNK, "CUESHEET", og_chunk_subject("CUESHEET"), sheet});
  if (og_flac_find_block(stream, OG_FLAC_APPLICATION).size) og_lose(tags, "application data");
}

OgTags og_read_tags(FILE* stream, OgFamily family, int64_t sound_end) {
  OgTags      tags = {family};
  OgChunkWalk walk = og_walk_chunks(stream);
  walk.sound_end   = sound_end;
  og_console_mute(true);
  if (walk.style && family != OG_FOREIGN_FILE) read_chunks(&tags, walk);
  if (!walk.style) og_taglib_read(&tags, stream);
  og_console_mute(false);
  if (family == OG_FLAC_FILE) read_flac_blocks(&tags, stream);
  return tags;
}
