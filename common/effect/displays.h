// The board on which an effect posts arrays for display, and from which the shell takes them. [audio thread]
#pragma once

#include "base/arena.h"
#include "effect/info.h"

typedef struct OgDisplays OgDisplays;

typedef struct {
  const float* values;
  uint32_t     count;
  uint32_t     serial; ///< Goes up with each publication; 0 before the first.
} OgDisplay;

/// [set-up]
OgDisplays* og_displays_new(OgArena* arena, const OgEffectInfo* info);

/// Says who is looking: bit N for display N.
void og_displays_watch(OgDisplays* displays, uint32_t mask);

/// Work that only feeds a display is skipped while this is false. The sound must not depend on it.
bool og_display_watched(const OgDisplays* displays, uint32_t display);

/// Room for the display's `max_count` values, which may be filled over many blocks.
float* og_display_draft(OgDisplays* displays, uint32_t display);

/// Posts the draft. The next draft is other memory.
void og_display_publish(OgDisplays* displays, uint32_t display, uint32_t count);

/// What was last posted; good until the next publication.
OgDisplay og_display_latest(const OgDisplays* displays, uint32_t display);
