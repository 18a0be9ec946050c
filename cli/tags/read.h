// Gathers the tags of a file. What it cannot take is noted as lost.
#pragma once

#include "tags/tags.h"

/// The stream must seek; it may be a WAV's header alone. `sound_end` is that of og_find_sound(), or 0.
OgTags og_read_tags(FILE* stream, OgFamily family, int64_t sound_end);
