// A window's pixels, and the shapes that are painted straight into them because they are large or many.
#pragma once

#include "ui/draw/scene.h"

#include <stddef.h>

enum { OG_MAX_WINDOW_PIXELS = 16384 }; ///< Each way.

/// A window is painted in upright strips of this width, each of which stays in the cache for all its layers.
enum { OG_STRIP_PIXELS = 128 };

typedef struct {
  int left, top, right, bottom; ///< The last two are just outside.
} OgPatch;

typedef struct {
  uint32_t* data;
  int       width, height, stride; ///< In pixels.
  float     scale;                 ///< Pixels to a unit of the scene.
} OgPixels;

static inline uint32_t* og_pixel_row(const OgPixels* pixels, int y) {
  return pixels->data + (ptrdiff_t)y * pixels->stride;
}

static inline bool og_patch_is_empty(OgPatch patch) {
  return patch.left >= patch.right || patch.top >= patch.bottom;
}

/// The nearest whole pixels, and at least one each way.
OgPatch og_patch_of(OgRect rect, float scale);

OgPatch og_patch_overlap(OgPatch a, OgPatch b);

/// Each of these paints `patch` alone, which must lie inside the pixels and be no wider than a strip.
void og_paint_patch(const OgPixels* pixels, OgPatch patch, OgColour colour);
void og_paint_picture(const OgPixels* pixels, OgPatch patch, OgRect box, const OgPicture* picture);
void og_paint_trace(const OgPixels* pixels, OgPatch patch, const OgShape* trace, const float* ys);
