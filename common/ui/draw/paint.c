#include "ui/draw/paint.h"

#include <string.h>

typedef struct {
  const OgPixels* pixels;
  const OgScene*  scene;
  OgStencils*     stencils;
} Painter;

static bool covers(OgPatch outer, OgPatch inner) {
  return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
         outer.bottom >= inner.bottom;
}

// Whether the shape is a filled box whose corners, if round, lie outside the patch.
static bool is_plain_within(const OgShape* shape, OgPatch patch, float scale) {
  if (shape->kind != OG_BOX || shape->width > 0) return false;
  const float corner = shape->corner;
  return corner == 0 || covers(og_patch_of(og_inset(shape->box, corner, 0), scale), patch) ||
         covers(og_patch_of(og_inset(shape->box, 0, corner), scale), patch);
}

// Only the rows of its corners need a stencil.
static void paint_box(const Painter* painter, OgPatch patch, const OgShape* shape) {
  const OgPixels* pixels = painter->pixels;
  const OgPatch   box    = og_patch_of(shape->box, pixels->scale);
  const int       corner =
      is_plain_within(shape, patch, pixels->scale) ? 0 : (int)ceilf(shape->corner * pixels->scale);
  const int top = box.top + corner, bottom = box.bottom - corner > top ? box.bottom - corner : top;
  og_paint_patch(pixels, og_patch_overlap(patch, (OgPatch){box.left, top, box.right, bottom}), shape->colour);
  const OgPatch ends[] = {{box.left, box.top, box.right, top}, {box.left, bottom, box.right, box.bottom}};
  for (size_t i = 0; i < OG_COUNT(ends); ++i) {
    const OgPatch part = og_patch_overlap(patch, ends[i]);
    if (!og_patch_is_empty(part)) og_paint_stencilled(painter->stencils, pixels, part, painter->scene, shape);
  }
}

static void paint_shape(const Painter* painter, OgPatch patch, const OgShape* shape) {
  const OgPixels* pixels = painter->pixels;
  if (shape->kind == OG_TRACE) {
    og_paint_trace(pixels, patch, shape, og_shape_data(painter->scene, shape));
  } else if (shape->kind == OG_PICTURE) {
    OgPicture picture;
    memcpy(&picture, og_shape_data(painter->scene, shape), sizeof picture);
    og_paint_picture(pixels, patch, shape->box, &picture);
  } else if (shape->kind == OG_BOX && shape->width == 0) {
    paint_box(painter, patch, shape);
  } else {
    og_paint_stencilled(painter->stencils, pixels, patch, painter->scene, shape);
  }
}

static bool hides(const OgShape* shape, OgPatch patch, float scale) {
  const bool opaque = shape->kind == OG_PICTURE || (shape->kind == OG_BOX && shape->colour >> 24U == 0xffU);
  return opaque && covers(og_patch_of(og_overlap(shape->box, shape->reach), scale), patch) &&
         (shape->kind == OG_PICTURE || is_plain_within(shape, patch, scale));
}

// The last shape that hides all before it.
static uint32_t first_seen(const OgScene* scene, OgPatch patch, float scale) {
  for (uint32_t i = scene->count; i-- > 0;) {
    if (hides(&scene->shapes[i], patch, scale)) return i;
  }
  return 0;
}

static void paint_strip(const Painter* painter, OgPatch strip) {
  const OgScene* scene = painter->scene;
  const float    scale = painter->pixels->scale;
  const float    left = (float)strip.left / scale - 1, right = (float)strip.right / scale + 1;
  for (uint32_t i = first_seen(scene, strip, scale); i < scene->count; ++i) {
    const OgShape* shape = &scene->shapes[i];
    if (shape->reach.x > right || og_right(shape->reach) < left || og_is_empty(shape->reach)) continue;
    const OgPatch part = og_patch_overlap(strip, og_patch_of(shape->reach, scale));
    if (!og_patch_is_empty(part)) paint_shape(painter, part, shape);
  }
}

// Strips end where a picture starts or ends, so that what lies under that is never painted.
static int strip_bottom(const OgScene* scene, OgPatch rest, float scale) {
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    if (shape->kind != OG_PICTURE) continue;
    const OgPatch part = og_patch_overlap(rest, og_patch_of(shape->box, scale));
    if (!og_patch_is_empty(part)) rest.bottom = part.top > rest.top ? part.top : part.bottom;
  }
  return rest.bottom;
}

void og_paint(const OgPixels* pixels, OgPatch patch, const OgScene* scene, OgStencils* stencils) {
  const Painter painter = {pixels, scene, stencils};
  for (OgPatch strip = patch; strip.left < patch.right; strip.left = strip.right) {
    strip.right = patch.right - strip.left > OG_STRIP_PIXELS ? strip.left + OG_STRIP_PIXELS : patch.right;
    for (OgPatch rest = strip; rest.top < rest.bottom;) {
      const int bottom = strip_bottom(scene, rest, pixels->scale);
      paint_strip(&painter, (OgPatch){rest.left, rest.top, rest.right, bottom});
      rest.top = bottom;
    }
  }
}
