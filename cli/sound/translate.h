// The tags that are left to libsndfile: markers and loops between WAV and AIFF, and the few texts that it can
// put in a CAF, or in an Ogg as it flows.
#pragma once

#include "sound/reader.h"
#include "tags/move.h"

/// Gives the encoder the markers and loops of another family's chunks, and notes the rest of those as lost.
void og_translate_chunks(OgTags* tags, const OgReader* input, OgMove move, SNDFILE* output, int format);

/// Gives it the texts that it has names for, and notes the others and any picture as lost.
void og_translate_texts(OgTags* tags, SNDFILE* output);
