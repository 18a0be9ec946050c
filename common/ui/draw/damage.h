// Finds the parts of a window in which one scene differs from the one before.
#pragma once

#include "ui/draw/pixels.h"

enum { OG_TILE_COLUMNS = 16, OG_TILE_ROWS = 64, OG_MAX_PATCHES = OG_TILE_COLUMNS * OG_TILE_ROWS / 2 };

/// Starts out as `{0}`, and is set to that again to have everything painted.
typedef struct {
  uint64_t digests[OG_TILE_COLUMNS][OG_TILE_ROWS]; ///< Of the shapes that reach each tile, in order.
  OgPatch  patches[OG_MAX_PATCHES];                ///< Runs of tiles in one column.
  uint32_t count;
} OgDamage;

/// Sets `patches` to cover all that has changed since the last call.
void og_damage_find(OgDamage* damage, const OgScene* scene, const OgPixels* pixels);
