#include "ui/draw/damage.h"

#include "ui/draw/digest.h"

enum { LINE_PIXELS = 16 }; // Tiles are whole cache lines wide, and so whole vectors.

typedef struct {
  int      wide, high; ///< A tile, in pixels.
  float    scale;
  uint64_t digests[OG_TILE_COLUMNS][OG_TILE_ROWS];
} Tiles;

static OgPatch run_of(const Tiles* tiles, int column, int first_row, int end_row) {
  return (OgPatch){column * tiles->wide, first_row * tiles->high, (column + 1) * tiles->wide,
                   end_row * tiles->high};
}

static void mark_shape(Tiles* tiles, OgPatch reach, uint64_t digest) {
  for (int column = reach.left / tiles->wide; column * tiles->wide < reach.right; ++column) {
    for (int row = reach.top / tiles->high; row * tiles->high < reach.bottom; ++row) {
      tiles->digests[column][row] = og_stirred(tiles->digests[column][row], digest);
    }
  }
}

// The part of a trace that is seen in one column of tiles.
typedef struct {
  float    top, bottom; ///< In the scene's units.
  uint64_t digest;
} Stretch;

static Stretch stretch_in(OgPatch column, float scale, const OgShape* trace, const float* ys) {
  const float    margin = og_trace_margin(trace), last = (float)(trace->count - 1);
  const float    left = (float)column.left / scale - margin, right = (float)column.right / scale + margin;
  const uint32_t first = (uint32_t)og_clamp((left - trace->box.x) / trace->box.w * last, 0, last);
  const uint32_t end   = 1 + (uint32_t)og_clamp((right - trace->box.x) / trace->box.w * last + 1, 0, last);
  Stretch        found = {INFINITY, -INFINITY, og_digest(1, ys + first, end - first)};
  for (uint32_t i = first; i < end; ++i) {
    found.top    = og_min(found.top, ys[i] - margin);
    found.bottom = og_max(found.bottom, ys[i] + margin);
  }
  return found;
}

// A spectrum moves in every frame, but only near its line: the area under that stays as it was.
static void mark_trace(Tiles* tiles, OgPatch reach, const OgShape* trace, const float* ys) {
  OgShape unclipped    = *trace;
  unclipped.reach      = (OgRect){0};
  const uint64_t style = og_style_digest(&unclipped);
  const float    base = trace->area.base_y, scale = tiles->scale;
  for (int column = reach.left / tiles->wide; column * tiles->wide < reach.right; ++column) {
    const Stretch line = stretch_in(run_of(tiles, column, 0, 0), scale, trace, ys);
    for (int row = reach.top / tiles->high; row * tiles->high < reach.bottom; ++row) {
      const OgPatch part = og_patch_overlap(run_of(tiles, column, row, row + 1), reach);
      const float   top = (float)part.top / scale, bottom = (float)part.bottom / scale;
      const bool    above = bottom <= line.top, below = top >= line.bottom;
      const bool    filled = trace->area.opacity > 0 && (above ? bottom > base : top < base);
      if ((above || below) && !filled) continue;
      const uint64_t look = og_stirred(og_digest(style, &part, 4), above || below ? above : line.digest);
      tiles->digests[column][row] = og_stirred(tiles->digests[column][row], look);
    }
  }
}

void og_damage_find(OgDamage* damage, const OgScene* scene, const OgPixels* pixels) {
  const OgPatch whole = {0, 0, pixels->width, pixels->height};
  const int     wide  = (pixels->width / (OG_TILE_COLUMNS * LINE_PIXELS) + 1) * LINE_PIXELS;
  Tiles         tiles = {wide, pixels->height / OG_TILE_ROWS + 1, pixels->scale};
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    const OgPatch reach = og_patch_overlap(og_patch_of(shape->reach, pixels->scale), whole);
    if (og_is_empty(shape->reach) || og_patch_is_empty(reach)) continue;
    if (shape->kind == OG_TRACE) {
      mark_trace(&tiles, reach, shape, og_shape_data(scene, shape));
    } else {
      mark_shape(&tiles, reach, og_shape_digest(scene, shape));
    }
  }

  damage->count = 0;
  for (int column = 0; column < OG_TILE_COLUMNS; ++column) {
    for (int row = 0; row < OG_TILE_ROWS; ++row) {
      const int first = row;
      while (row < OG_TILE_ROWS && tiles.digests[column][row] != damage->digests[column][row]) ++row;
      const OgPatch run = og_patch_overlap(run_of(&tiles, column, first, row), whole);
      if (!og_patch_is_empty(run)) damage->patches[damage->count++] = run;
    }
  }
  memcpy(damage->digests, tiles.digests, sizeof tiles.digests);
}
