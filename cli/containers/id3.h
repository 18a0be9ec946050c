// The ID3v2 tag at the start of an MP3. libsndfile's encoder would label UTF-8 text as Latin-1.
#pragma once

#include "containers/bytes.h"

OgTagBlock og_id3_read(FILE* stream);

typedef struct {
  const char* id;   ///< "COMM", or that of a text frame, such as "TIT2".
  const char* text; ///< UTF-8.
} OgId3Frame;

/// A tag of version 2.4; no bytes if there are no frames.
OgBytes og_id3_make(const OgId3Frame* frames, size_t count);
