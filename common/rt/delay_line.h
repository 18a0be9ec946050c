// The recent past of some channels, addressed by frame number and readable without wrapping.
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct OgDelayLine OgDelayLine;

/// Keeps the last `capacity` frames; a read may take up to `span` of them in a row. [set-up]
OgDelayLine* og_delay_line_new(OgArena* arena, uint32_t channels, uint32_t capacity, uint32_t span);

/// Starts again at frame 0, after endless silence. Costs one span, however long the line. [audio thread]
void og_delay_line_clear(OgDelayLine* line);

/// Appends `frames` frames from `offset` on in each channel of `in`. [audio thread]
void og_delay_line_write(OgDelayLine* line, const float* const* in, uint32_t offset, uint32_t frames);

/// The number of the next frame to be written. [audio thread]
int64_t og_delay_line_end(const OgDelayLine* line);

/// The frames from `position` on, which is at most `capacity` before the end and may be negative.
/// [audio thread]
const float* og_delay_line_at(const OgDelayLine* line, uint32_t channel, int64_t position);
