#include "tags/text_chunks.h"

#include "base/numbers.h"

#include <string.h>

typedef struct {
  const char *key, *wav_id, *aiff_id;
} Row;

static const Row ROWS[] = {
    {"TITLE", "INAM", "NAME"},
    {"ARTIST", "IART", "AUTH"},
    {"COPYRIGHT", "ICOP", "(c) "},
    {"COMMENT", "ICMT", "ANNO"},
    {"ALBUM", "IPRD"},
    {"DATE", "ICRD"},
    {"GENRE", "IGNR"},
    {"TRACKNUMBER", "ITRK"},
    {"TRACKNUMBER", "IPRT"},
    {"ENGINEER", "IENG"},
    {"COMPOSER", "IMUS"},
    {"LYRICIST", "IWRI"},
    {"ENCODEDBY", "ITCH"},
    {"LANGUAGE", "ILNG"},
    {"MEDIA", "IMED"},
    {"SUBJECT", "ISBJ"},
    {"KEYWORDS", "IKEY"},
    {"SOURCE", "ISRC"},
    {"BPM", "IBPM"},
    {"LENGTH", "TLEN"},
    {"ENCODER", "ISFT"},
};

static const char* id_in(const Row* row, OgFamily family) {
  return family == OG_WAV_FILE ? row->wav_id : family == OG_AIFF_FILE ? row->aiff_id : NULL;
}

const char* og_key_of_chunk(OgFamily family, const char* id) {
  for (const Row* row = ROWS; row < ROWS + OG_COUNT(ROWS); ++row) {
    if (id_in(row, family) && !strcmp(id_in(row, family), id)) return row->key;
  }
  return NULL;
}

const char* og_chunk_of_key(OgFamily family, const char* key) {
  for (const Row* row = ROWS; row < ROWS + OG_COUNT(ROWS); ++row) {
    if (!strcmp(row->key, key)) return id_in(row, family);
  }
  return NULL;
}
