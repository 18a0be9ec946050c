// The metadata blocks between a FLAC file's STREAMINFO and its sound, and whether they are true of it.
#pragma once

#include "containers/bytes.h"

typedef enum {
  OG_FLAC_PADDING     = 1,
  OG_FLAC_APPLICATION = 2,
  OG_FLAC_COMMENTS    = 4,
  OG_FLAC_CUE_SHEET   = 5,
  OG_FLAC_PICTURE     = 6,
} OgFlacBlock;

/// The body of the first block of that type; no bytes if there is none.
OgBytes og_flac_find_block(FILE* stream, OgFlacBlock type);

/// False, with nothing written, if the body is too large for a block.
bool og_flac_write_block(FILE* stream, OgFlacBlock type, OgBytes body);

/// The stream holds `blocks.size` bytes of anything, and then a FLAC file as libsndfile writes it. This makes
/// all of it one file, with `blocks` for its tags. False if the stream fails.
bool og_flac_insert_tags(FILE* stream, OgBytes blocks);

typedef struct {
  bool understated; ///< Sound follows the length that the header gives.
  bool changes;     ///< It ends with another rate or count of channels than it began with.
} OgFlacSurvey;

/// Compares the last frame with the header and the first. Nothing is found in any other kind of file.
OgFlacSurvey og_flac_survey(FILE* stream);
