#include "rt/delay_line.h"

#include "base/numbers.h"

#include <string.h>

// Each ring is followed by a copy of its first `span` frames, so that no read has to wrap.
struct OgDelayLine {
  float**  rings;
  uint32_t channels, size, span;
  int64_t  end;
};

OgDelayLine* og_delay_line_new(OgArena* arena, uint32_t channels, uint32_t capacity, uint32_t span) {
  const uint32_t size  = og_max_u32(capacity, span);
  OgDelayLine*   line  = OG_NEW(arena, OgDelayLine);
  float**        rings = og_arena_rows(arena, channels, (size_t)size + span);
  if (og_arena_failed(arena)) return NULL;
  *line = (OgDelayLine){rings, channels, size, span, 0};
  return line;
}

void og_delay_line_clear(OgDelayLine* line) {
  for (uint32_t c = 0; c < line->channels; ++c) {
    memset(line->rings[c] + line->size - line->span, 0, line->span * sizeof(float));
  }
  line->end = 0;
}

void og_delay_line_write(OgDelayLine* line, const float* const* in, uint32_t offset, uint32_t frames) {
  while (frames) {
    const uint32_t at       = (uint32_t)(line->end % line->size);
    const uint32_t run      = og_min_u32(frames, line->size - at);
    const uint32_t repeated = at < line->span ? og_min_u32(run, line->span - at) : 0;
    for (uint32_t c = 0; c < line->channels; ++c) {
      memcpy(line->rings[c] + at, in[c] + offset, run * sizeof(float));
      if (repeated) memcpy(line->rings[c] + line->size + at, in[c] + offset, repeated * sizeof(float));
    }
    line->end += run;
    offset += run;
    frames -= run;
  }
}

int64_t og_delay_line_end(const OgDelayLine* line) {
  return line->end;
}

const float* og_delay_line_at(const OgDelayLine* line, uint32_t channel, int64_t position) {
  // The one cleared span stands for all the silence before it.
  const int64_t earliest = -(int64_t)line->span;
  return line->rings[channel] + ((position < earliest ? earliest : position) + line->size) % line->size;
}
