// The metadata blocks between a FLAC file's STREAMINFO and its sound.
#pragma once

#include "containers/bytes.h"

/// The comments, the pictures and the cue sheet.
OgTagBlock og_flac_read_tags(FILE* stream);

/// The loudspeakers that those blocks name, as a WAV's channel mask; `usual` if they do not.
uint32_t og_flac_speakers(OgBytes blocks, uint32_t usual);

/// The stream holds `blocks.size` bytes of anything, and then a FLAC file as libsndfile writes it. This makes
/// all of it one file, with `blocks` for its tags. False if the stream fails.
bool og_flac_insert_tags(FILE* stream, OgBytes blocks);
