#include "ui/draw/pixels.h"

#include <string.h>

static int nearest_pixel(float place) {
  return (int)floorf(og_clamp(place, -OG_MAX_WINDOW_PIXELS, 2 * OG_MAX_WINDOW_PIXELS) + 0.5f);
}

static int larger(int a, int b) {
  return a > b ? a : b;
}

static int smaller(int a, int b) {
  return a < b ? a : b;
}

// Thin boxes are lines, and keep one thickness wherever they fall.
static int far_edge(int near_edge, float from, float length, float scale) {
  const int edge =
      length <= 3 ? near_edge + nearest_pixel(length * scale) : nearest_pixel((from + length) * scale);
  return larger(edge, near_edge + 1);
}

OgPatch og_patch_of(OgRect rect, float scale) {
  const int left = nearest_pixel(rect.x * scale), top = nearest_pixel(rect.y * scale);
  return (OgPatch){left, top, far_edge(left, rect.x, rect.w, scale), far_edge(top, rect.y, rect.h, scale)};
}

OgPatch og_patch_overlap(OgPatch a, OgPatch b) {
  return (OgPatch){larger(a.left, b.left), larger(a.top, b.top), smaller(a.right, b.right),
                   smaller(a.bottom, b.bottom)};
}

OG_VECTORISED static void blend_patch(const OgPixels* pixels, OgPatch patch, OgColour colour) {
  const uint32_t amount = (colour >> 24U) + (colour >> 31U);
  for (int y = patch.top; y < patch.bottom; ++y) {
    uint32_t* row = og_pixel_row(pixels, y);
    if (amount == 256) {
      for (int x = patch.left; x < patch.right; ++x) row[x] = colour;
    } else {
      for (int x = patch.left; x < patch.right; ++x) row[x] = og_mixed(row[x], colour, amount);
    }
  }
}

void og_paint_patch(const OgPixels* pixels, OgPatch patch, OgColour colour) {
  blend_patch(pixels, patch, colour);
}

void og_paint_picture(const OgPixels* pixels, OgPatch patch, OgRect box, const OgPicture* picture) {
  const OgPatch at    = og_patch_of(box, pixels->scale);
  const OgPatch whole = {at.left, at.top, at.left + (int)picture->width, at.top + (int)picture->height};
  patch               = og_patch_overlap(og_patch_overlap(patch, at), whole);
  if (og_patch_is_empty(patch)) return;
  for (int y = patch.top; y < patch.bottom; ++y) {
    const size_t row = (picture->top_row + (uint32_t)(y - at.top)) % picture->height;
    memcpy(og_pixel_row(pixels, y) + patch.left,
           picture->pixels + row * picture->width + (patch.left - at.left),
           (size_t)(patch.right - patch.left) * sizeof(uint32_t));
  }
}
