#include "ui/paint.h"

#include <cairo.h>

#include <string.h>

typedef struct {
  const OgPixels* pixels;
  const OgScene*  scene;
  const OgFonts*  fonts;
  cairo_t*        cairo;
} Painter;

static void outline_box(cairo_t* cairo, const OgShape* shape, float scale) {
  const OgPatch box   = og_patch_of(shape->box, scale);
  const double  width = (double)roundf(shape->width * scale), inset = 0.5 * width;
  const double  radius =
      fmin((double)(shape->corner * scale), 0.5 * fmin(box.right - box.left, box.bottom - box.top)) - inset;
  const double left = box.left + inset + radius, right = box.right - inset - radius;
  const double top = box.top + inset + radius, bottom = box.bottom - inset - radius;
  cairo_arc(cairo, right, top, radius, -0.5 * OG_PI, 0);
  cairo_arc(cairo, right, bottom, radius, 0, 0.5 * OG_PI);
  cairo_arc(cairo, left, bottom, radius, 0.5 * OG_PI, OG_PI);
  cairo_arc(cairo, left, top, radius, OG_PI, 1.5 * OG_PI);
  cairo_close_path(cairo);
  cairo_set_line_width(cairo, width);
}

static void outline_arc(cairo_t* cairo, const OgShape* shape, float scale) {
  const OgPoint middle = og_middle(shape->box);
  cairo_arc(cairo, (double)(middle.x * scale), (double)(middle.y * scale),
            (double)(0.5f * shape->box.w * scale), 2 * OG_PI * ((double)shape->turns.from - 0.25),
            2 * OG_PI * ((double)shape->turns.to - 0.25));
}

static void outline_path(cairo_t* cairo, const float* coordinates, uint32_t count, float scale) {
  for (uint32_t i = 0; i < count; i += 2) {
    cairo_line_to(cairo, (double)(coordinates[i] * scale), (double)(coordinates[i + 1] * scale));
  }
}

static double channel(OgColour colour, unsigned shift) {
  return ((colour >> shift) & 0xffU) / 255.0;
}

static void paint_with_cairo(const Painter* painter, OgPatch patch, const OgShape* shape) {
  cairo_t*       cairo  = painter->cairo;
  const float    scale  = painter->pixels->scale;
  const OgColour colour = shape->colour;
  const void*    data   = og_shape_data(painter->scene, shape);
  cairo_surface_mark_dirty(cairo_get_target(cairo));
  cairo_reset_clip(cairo);
  cairo_rectangle(cairo, patch.left, patch.top, patch.right - patch.left, patch.bottom - patch.top);
  cairo_clip(cairo);
  cairo_set_source_rgba(cairo, channel(colour, 16), channel(colour, 8), channel(colour, 0),
                        channel(colour, 24));
  cairo_set_line_width(cairo, (double)(shape->width * scale));

  if (shape->kind == OG_TEXT) {
    og_paint_text(painter->fonts, cairo, shape, data);
  } else {
    if (shape->kind == OG_BOX) outline_box(cairo, shape, scale);
    if (shape->kind == OG_ARC) outline_arc(cairo, shape, scale);
    if (shape->kind == OG_PATH) outline_path(cairo, data, shape->count, scale);
    (shape->width > 0 ? cairo_stroke : cairo_fill)(cairo);
  }
  cairo_surface_flush(cairo_get_target(cairo));
}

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

static void paint_shape(const Painter* painter, OgPatch patch, const OgShape* shape) {
  const OgPixels* pixels = painter->pixels;
  if (shape->kind == OG_TRACE) {
    og_paint_trace(pixels, patch, shape, og_shape_data(painter->scene, shape));
  } else if (shape->kind == OG_PICTURE) {
    OgPicture picture;
    memcpy(&picture, og_shape_data(painter->scene, shape), sizeof picture);
    og_paint_picture(pixels, patch, shape->box, &picture);
  } else if (is_plain_within(shape, patch, pixels->scale)) {
    og_paint_patch(pixels, og_patch_overlap(patch, og_patch_of(shape->box, pixels->scale)), shape->colour);
  } else {
    paint_with_cairo(painter, patch, shape);
  }
}

// The last shape that hides all before it.
static uint32_t first_seen(const OgScene* scene, OgPatch patch, float scale) {
  for (uint32_t i = scene->count; i-- > 0;) {
    const OgShape* shape = &scene->shapes[i];
    if (shape->kind == OG_BOX && shape->colour >> 24U == 0xffU &&
        covers(og_patch_of(og_overlap(shape->box, shape->reach), scale), patch) &&
        is_plain_within(shape, patch, scale)) {
      return i;
    }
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

void og_paint(const OgPixels* pixels, OgPatch patch, const OgScene* scene, const OgFonts* fonts) {
  cairo_surface_t* surface =
      cairo_image_surface_create_for_data((unsigned char*)pixels->data, CAIRO_FORMAT_RGB24, pixels->width,
                                          pixels->height, pixels->stride * (int)sizeof(uint32_t));
  const Painter painter = {pixels, scene, fonts, cairo_create(surface)};
  cairo_set_line_cap(painter.cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(painter.cairo, CAIRO_LINE_JOIN_ROUND);
  for (OgPatch strip = patch; strip.left < patch.right; strip.left = strip.right) {
    strip.right = patch.right - strip.left > OG_STRIP_PIXELS ? strip.left + OG_STRIP_PIXELS : patch.right;
    paint_strip(&painter, strip);
  }
  cairo_destroy(painter.cairo);
  cairo_surface_destroy(surface);
}
