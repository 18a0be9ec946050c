// The chunks that hold one text each: the items of a WAV's INFO list, and four in AIFF.
#pragma once

#include "containers/kind.h"

/// NULL if the family has no such chunk.
const char* og_key_of_chunk(OgFamily family, const char* id);
const char* og_chunk_of_key(OgFamily family, const char* key);
