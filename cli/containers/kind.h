// What kind of file its first bytes say that it is.
#pragma once

#include "containers/bytes.h"

typedef enum {
  OG_OTHER_FILE,
  OG_WAV_FILE,
  OG_AIFF_FILE,
  OG_CAF_FILE,
  OG_FLAC_FILE,
  OG_OGG_FILE,
  OG_MP3_FILE,
  OG_MP4_FILE,
  OG_FOREIGN_FILE, ///< Known, and not to libsndfile. So is OG_MP4_FILE.
  OG_PLAYLIST,
} OgFamily;

typedef struct {
  OgFamily    family;
  const char* what; ///< "a FLAC file"; NULL if it is not known.
} OgFileKind;

OgFileKind og_file_kind(FILE* stream);

/// Where the stream goes on after any ID3v2 tags at `at`. They may stand before a file of any kind.
int64_t og_after_id3(FILE* stream, int64_t at);
