// The chunks that say where things are in the sound, at what pitch, and how loud.
#pragma once

#include "tags/move.h"
#include "tags/tags.h"

/// What a chunk holds, in words; NULL for one that is not known, and so cannot be kept true.
const char* og_chunk_subject(const char* id);

/// Adds the chunk to `tags` as it must be after the move, or notes it as lost.
void og_follow_chunk(OgTags* tags, OgTag chunk, OgMove move);

/// Where a frame is once the sound is `ratio` times as long.
uint32_t og_stretched_frame(uint64_t frame, double ratio);
