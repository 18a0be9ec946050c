// What reaches the screen.
#include "check.h"
#include "hand.h"
#include "showcase.h"
#include "ui/paint.h"
#include "variants.h"

#include <X11/Xutil.h>
#include <cairo.h>

#include <stdlib.h>

static OgPixels pixels_new(int width, int height, float scale) {
  return (OgPixels){OG_ARRAY(test_arena(), uint32_t, (size_t)width * height), width, height, width, scale};
}

static uint32_t count_stale_pixels(Desk* desk) {
  XImage*        shown = desk_capture(desk);
  const OgPixels fresh = pixels_new(shown->width, shown->height, desk->ui->scale);
  og_paint(&fresh, (OgPatch){0, 0, fresh.width, fresh.height}, desk->ui->scene, desk->ui->fonts);
  uint32_t count = 0;
  for (int y = 0; y < fresh.height; ++y) {
    const uint32_t* row = (const uint32_t*)(shown->data + (ptrdiff_t)y * shown->bytes_per_line);
    // Anti-aliasing comes out a little differently where a patch ends.
    for (int x = 0; x < fresh.width; ++x) {
      count += abs((int)(row[x] & 0xff00U) - (int)(og_pixel_row(&fresh, y)[x] & 0xff00U)) > 0x1000;
    }
  }
  XDestroyImage(shown);
  return count;
}

TEST(painting_only_what_changed_leaves_nothing_stale) {
  FOR_EACH_STEREO_VARIANT(variant) {
    check_context("%s", variant.info->name);
    Desk* desk = desk_open(variant, (DeskSetup){1.25f});
    desk_play(desk, showcase_prepare(desk, showcase_music(0.5)));
    hand_click(desk, og_id(OG_PART_PRESETS, 0));
    desk_paint(desk);
    hand_click(desk, og_id(OG_PART_MENU_ITEM, 2));
    desk_play(desk, showcase_music(0.2));
    CHECK_BELOW(count_stale_pixels(desk), 0);
    og_arena_free(test_arena());
  }
}

// Where the letters are, which is less than the box that they were given.
static OgRect ink_of(const OgUi* ui, const OgShape* shape) {
  const float width = og_text_width(ui->fonts, shape->text.font, og_shape_data(ui->scene, shape));
  return (OgRect){shape->box.x + 0.5f * (float)shape->text.align * (shape->box.w - width),
                  og_middle(shape->box).y - 4, width, 8};
}

// What shows on hover has a plate of its own, and may lie over other text.
static void check_text(Desk* desk, bool hovering) {
  const OgUi* ui = desk->ui;
  CHECK(hand_reads(desk, desk->variant.info->title));
  const OgShape* end = ui->scene->shapes + ui->scene->count;
  for (const OgShape* shape = ui->scene->shapes; shape < end; ++shape) {
    if (shape->kind != OG_TEXT) continue;
    check_context("%s: \"%s\"", desk->variant.info->name, (const char*)og_shape_data(ui->scene, shape));
    const OgRect ink = ink_of(ui, shape);
    CHECK_BELOW(ink.w, shape->box.w + 1);
    for (const OgShape* other = shape + 1; !hovering && other < end; ++other) {
      if (other->kind == OG_TEXT) CHECK(og_is_empty(og_overlap(ink, ink_of(ui, other))));
    }
  }
}

TEST(no_text_is_cut_off_or_overlaps_at_the_smallest_size) {
  FOR_EACH_STEREO_VARIANT(variant) {
    Desk* desk = desk_open(variant, (DeskSetup){0});
    desk_resize(desk, OG_MIN_WIDTH, OG_MIN_HEIGHT);
    check_text(desk, false);
    desk_play(desk, showcase_prepare(desk, showcase_music(1)));
    check_text(desk, false);

    for (uint32_t i = 0; i < desk->ui->pointer.region_count; ++i) {
      hand_hover(desk, desk->ui->pointer.regions[i].id);
      check_text(desk, true);
    }
    og_arena_free(test_arena());
  }
}

static void stroke_with_cairo(const OgPixels* pixels, const float* ys, uint32_t count, float width) {
  cairo_surface_t* surface = cairo_image_surface_create_for_data(
      (unsigned char*)pixels->data, CAIRO_FORMAT_RGB24, pixels->width, pixels->height, 4 * pixels->stride);
  cairo_t* cairo = cairo_create(surface);
  for (uint32_t i = 0; i < count; ++i)
    cairo_line_to(cairo, pixels->width * (i / (count - 1.0)), ys[i] * pixels->scale);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width(cairo, width * pixels->scale);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_stroke(cairo);
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
}

TEST(a_trace_looks_as_cairo_would_draw_it) {
  enum { WIDTH = 300, HEIGHT = 80, POINTS = 120 };
  OgScene* scene = OG_NEW(test_arena(), OgScene);
  for (int scale = 1; scale <= 3; ++scale) {
    float ys[POINTS];
    for (uint32_t i = 0; i < POINTS; ++i)
      ys[i] = (float)(40 + 20 * sin(0.1 * i) + (i > POINTS / 2) * random_between(-15, 15));
    const OgPixels ours      = pixels_new(WIDTH * scale, HEIGHT * scale, (float)scale);
    const OgPixels reference = pixels_new(ours.width, ours.height, ours.scale);
    og_scene_clear(scene, (OgRect){0, 0, WIDTH, HEIGHT});
    og_trace(scene, scene->bounds, ys, POINTS, (OgTraceStyle){0xffffffffU, 1.5f});
    og_paint(&ours, (OgPatch){0, 0, ours.width, ours.height}, scene, NULL);
    stroke_with_cairo(&reference, ys, POINTS, 1.5f);

    double ink = 0, error = 0;
    for (int i = 0; i < ours.width * ours.height; ++i) {
      ink += reference.data[i] & 0xffU;
      error += abs((int)(ours.data[i] & 0xffU) - (int)(reference.data[i] & 0xffU));
    }
    CHECK_BELOW(error / ink, 0.1);
  }
}
