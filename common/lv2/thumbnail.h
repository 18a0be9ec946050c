// Draws an effect's small graph into bare pixels: the DSP binary links no graphics library. [any thread]
#pragma once

#include "effect/info.h"
#include "lv2/vendor.h"

/// `levels_db` has `info->thumbnail->count` values, or is NULL for an empty graph. A bypassed one is grey.
void og_draw_thumbnail(const OgEffectInfo* info, const float* levels_db, bool enabled, OgInlineImage image);
