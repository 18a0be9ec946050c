// The chunks of WAV and AIFF files that say where things are in the sound.
#pragma once

#include "containers/bytes.h"

/// Where a frame is once the sound is `ratio` times as long.
uint32_t og_stretched_frame(uint64_t frame, double ratio);

/// Changes the markers, regions, loops or tempo in the body of the chunk `id` to suit. Others stay as they
/// are.
void og_stretch_chunk(const char* id, OgBytes body, double ratio);

/// libsndfile pads a chunk to a multiple of four bytes. In a LIST, this gives that padding to the last item.
void og_absorb_padding(OgBytes list);
