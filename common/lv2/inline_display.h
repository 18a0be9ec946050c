// Carries an effect's thumbnail to the host's mixer strip. It costs nothing while the strip is hidden.
#pragma once

#include "effect/displays.h"
#include "lv2/vendor.h"

typedef struct OgInlineDisplay OgInlineDisplay;

/// For an effect with a thumbnail. `host` must outlive it. [set-up]
OgInlineDisplay* og_inline_display_new(OgArena* arena, const OgEffectInfo* info, double rate_hz,
                                       const OgQueueDrawFeature* host);

/// The bit of the thumbnail's display while the host is showing it; otherwise 0. [audio thread]
uint32_t og_inline_display_watched(const OgInlineDisplay* display);

/// Ends a block: has the host draw again if the picture has changed. [audio thread]
void og_inline_display_update(OgInlineDisplay* display, const OgDisplays* displays, bool enabled,
                              uint32_t frames);

/// NULL if there is no room for a picture. [the host's GUI thread]
OgInlineImage* og_inline_display_render(OgInlineDisplay* display, uint32_t width, uint32_t max_height);
