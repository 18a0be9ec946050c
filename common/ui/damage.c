#include "ui/damage.h"

#include <string.h>

static uint64_t stirred(uint64_t digest, uint64_t value) {
  digest = (digest ^ value) * 0x9e3779b97f4a7c15U;
  return digest ^ digest >> 32U;
}

static uint64_t digest_of(uint64_t digest, const void* data, size_t words) {
  for (size_t i = 0; i < words; ++i) {
    uint32_t word = 0;
    memcpy(&word, (const char*)data + i * sizeof word, sizeof word);
    digest = stirred(digest, word);
  }
  return digest;
}

// Where in the pool a shape's data lies makes no difference to its look.
static uint64_t shape_digest(const OgScene* scene, const OgShape* shape) {
  const uint64_t look = digest_of(1, shape, offsetof(OgShape, first) / sizeof(uint32_t));
  return digest_of(look, og_shape_data(scene, shape), shape->count);
}

static void widen(OgPatch* patch, OgPatch other) {
  if (other.left < patch->left) patch->left = other.left;
  if (other.right > patch->right) patch->right = other.right;
  if (other.top < patch->top) patch->top = other.top;
  if (other.bottom > patch->bottom) patch->bottom = other.bottom;
}

// Patches that meet are joined: every patch costs a pass through the shapes.
static void add(OgDamage* damage, OgPatch patch) {
  for (uint32_t i = 0; i < damage->count;) {
    const OgPatch shared = og_patch_overlap(patch, damage->patches[i]);
    if ((shared.left < shared.right && shared.top <= shared.bottom) || damage->count == OG_MAX_PATCHES) {
      widen(&patch, damage->patches[i]);
      damage->patches[i] = damage->patches[--damage->count];
      i                  = 0;
    } else {
      ++i;
    }
  }
  damage->patches[damage->count++] = patch;
}

void og_damage_find(OgDamage* damage, const OgScene* scene, const OgPixels* pixels) {
  const OgPatch whole = {0, 0, pixels->width, pixels->height};
  const int     wide = pixels->width / OG_TILE_COLUMNS + 1, high = pixels->height / OG_TILE_ROWS + 1;

  uint64_t digests[OG_TILE_ROWS][OG_TILE_COLUMNS] = {0};
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    const OgPatch reach = og_patch_overlap(og_patch_of(shape->reach, pixels->scale), whole);
    if (og_is_empty(shape->reach) || og_patch_is_empty(reach)) continue;
    const uint64_t digest = shape_digest(scene, shape);
    const int      first = reach.left / wide, last = (reach.right - 1) / wide;
    for (int row = reach.top / high; row * high < reach.bottom; ++row) {
      for (int column = first; column <= last; ++column) {
        digests[row][column] = stirred(digests[row][column], digest);
      }
    }
  }

  damage->count = 0;
  for (int row = 0; row < OG_TILE_ROWS; ++row) {
    for (int column = 0; column < OG_TILE_COLUMNS; ++column) {
      const int first = column;
      while (column < OG_TILE_COLUMNS && digests[row][column] != damage->digests[row][column]) ++column;
      const OgPatch run =
          og_patch_overlap((OgPatch){first * wide, row * high, column * wide, (row + 1) * high}, whole);
      if (!og_patch_is_empty(run)) add(damage, run);
    }
  }
  memcpy(damage->digests, digests, sizeof digests);
}
