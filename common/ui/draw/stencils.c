#include "ui/draw/stencils.h"

#include "ui/draw/digest.h"

#include <cairo.h>

// The room holds all the stencils of a window at 300%. Once moving shapes have used it up, it is emptied.
enum { SLOTS = 1024, ROOM_BYTES = 4 << 20, MAX_STENCIL_BYTES = ROOM_BYTES / 8 };

typedef struct {
  uint64_t key; ///< 0 in a free slot.
  OgPatch  place;
  int      stride;
  uint8_t* coverage;
} Stencil;

struct OgStencils {
  const OgFonts* fonts;
  uint8_t*       room;
  size_t         used_bytes;
  uint32_t       count;
  Stencil        slots[SLOTS];
};

OgStencils* og_stencils_new(OgArena* arena, const OgFonts* fonts) {
  OgStencils* stencils = OG_NEW(arena, OgStencils);
  if (!stencils) return NULL;
  stencils->fonts = fonts;
  stencils->room  = OG_ARRAY(arena, uint8_t, ROOM_BYTES);
  return stencils->room ? stencils : NULL;
}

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

static void cut(const Stencil* stencil, const OgFonts* fonts, const OgShape* shape, const void* data,
                float scale) {
  const OgPatch    place = stencil->place;
  cairo_surface_t* surface =
      cairo_image_surface_create_for_data(stencil->coverage, CAIRO_FORMAT_A8, place.right - place.left,
                                          place.bottom - place.top, stencil->stride);
  cairo_t* cairo = cairo_create(surface);
  cairo_translate(cairo, -place.left, -place.top);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cairo, (double)(shape->width * scale));
  if (shape->kind == OG_TEXT) {
    og_paint_text(fonts, cairo, shape, data);
  } else {
    if (shape->kind == OG_BOX) outline_box(cairo, shape, scale);
    if (shape->kind == OG_ARC) outline_arc(cairo, shape, scale);
    if (shape->kind == OG_PATH) outline_path(cairo, data, shape->count, scale);
    (shape->width > 0 ? cairo_stroke : cairo_fill)(cairo);
  }
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
}

static int stride_of(OgPatch place) {
  return cairo_format_stride_for_width(CAIRO_FORMAT_A8, place.right - place.left);
}

static size_t bytes_of(OgPatch place) {
  return (size_t)stride_of(place) * (size_t)(place.bottom - place.top);
}

// The slot that has the key, or else the free one that it belongs in.
static Stencil* slot_for(OgStencils* stencils, uint64_t key) {
  size_t slot = (key >> 1U) % SLOTS;
  while (stencils->slots[slot].key && stencils->slots[slot].key != key) slot = (slot + 1) % SLOTS;
  return &stencils->slots[slot];
}

static Stencil* add_blank(OgStencils* stencils, uint64_t key, OgPatch place) {
  const size_t bytes = bytes_of(place);
  if (stencils->count == SLOTS / 2 || bytes > ROOM_BYTES - stencils->used_bytes) {
    *stencils = (OgStencils){stencils->fonts, stencils->room};
  }
  Stencil* stencil = slot_for(stencils, key);
  *stencil = (Stencil){key, place, stride_of(place), memset(stencils->room + stencils->used_bytes, 0, bytes)};
  stencils->used_bytes += bytes;
  ++stencils->count;
  return stencil;
}

OG_VECTORISED static void blend(const OgPixels* pixels, OgPatch patch, const Stencil* stencil,
                                OgColour colour) {
  const uint32_t opacity = (colour >> 24U) + (colour >> 31U);
  const int      width   = patch.right - patch.left;
  for (int y = patch.top; y < patch.bottom; ++y) {
    uint32_t*      row      = og_pixel_row(pixels, y) + patch.left;
    const uint8_t* coverage = stencil->coverage + (ptrdiff_t)(y - stencil->place.top) * stencil->stride +
                              (patch.left - stencil->place.left);
    // Widened apart: a loop with bytes in it takes 32 pixels at once, and most rows are shorter.
    uint32_t amounts[OG_STRIP_PIXELS];
    for (int x = 0; x < width; ++x) amounts[x] = coverage[x];
    for (int x = 0; x < width; ++x) {
      row[x] = og_mixed(row[x], colour, (amounts[x] + (amounts[x] >> 7U)) * opacity >> 8U);
    }
  }
}

static void paint_through(OgStencils* stencils, const OgPixels* pixels, OgPatch patch, OgPatch place,
                          const OgScene* scene, const OgShape* shape) {
  const uint64_t key = og_digest(og_digest(og_shape_digest(scene, shape), &place, 4), &pixels->scale, 1) | 1U;
  const Stencil* stencil = slot_for(stencils, key);
  if (!stencil->key) {
    stencil = add_blank(stencils, key, place);
    cut(stencil, stencils->fonts, shape, og_shape_data(scene, shape), pixels->scale);
  }
  blend(pixels, patch, stencil, shape->colour);
}

// A shape as large as a panel is cut only where it is being painted, in pieces that fit.
void og_paint_stencilled(OgStencils* stencils, const OgPixels* pixels, OgPatch patch, const OgScene* scene,
                         const OgShape* shape) {
  enum { PIECE_ROWS = MAX_STENCIL_BYTES / OG_STRIP_PIXELS };
  const OgPatch reach = og_patch_of(shape->reach, pixels->scale);
  const bool    whole = bytes_of(reach) <= MAX_STENCIL_BYTES;
  for (int top = patch.top; top < patch.bottom; top += PIECE_ROWS) {
    const OgPatch piece = og_patch_overlap(patch, (OgPatch){patch.left, top, patch.right, top + PIECE_ROWS});
    paint_through(stencils, pixels, piece, whole ? reach : piece, scene, shape);
  }
}
