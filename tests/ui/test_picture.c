// What reaches the screen.
#include "check.h"
#include "hand.h"
#include "showcase.h"
#include "ui/draw/damage.h"
#include "ui/draw/paint.h"
#include "variants.h"

#include <X11/Xutil.h>
#include <cairo.h>

#include <stdlib.h>

static OgPixels pixels_new(int width, int height, float scale) {
  return (OgPixels){OG_ARRAY(test_arena(), uint32_t, (size_t)width * height), width, height, width, scale};
}

// Against the whole scene painted afresh. Rounding comes out a little differently where a patch starts.
static uint32_t count_stale_pixels(const OgPixels* shown, const OgScene* scene, const OgFonts* fonts) {
  OgArena        arena = {0};
  const OgPixels fresh = {OG_ARRAY(&arena, uint32_t, (size_t)shown->width * shown->height), shown->width,
                          shown->height, shown->width, shown->scale};
  og_paint(&fresh, (OgPatch){0, 0, fresh.width, fresh.height}, scene, og_stencils_new(&arena, fonts));
  uint32_t count = 0;
  for (int y = 0; y < fresh.height; ++y) {
    const uint32_t *row = og_pixel_row(shown, y), *right = og_pixel_row(&fresh, y);
    for (int x = 0; x < fresh.width; ++x)
      count += abs((int)(row[x] & 0xff00U) - (int)(right[x] & 0xff00U)) > 0x300;
  }
  og_arena_free(&arena);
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
    XImage*        image = desk_capture(desk);
    const OgPixels shown = {(uint32_t*)image->data, image->width, image->height, image->bytes_per_line / 4,
                            desk->ui->scale};
    CHECK_BELOW(count_stale_pixels(&shown, desk->ui->scene, desk->ui->fonts), 0);
    XDestroyImage(image);
    og_arena_free(test_arena());
  }
}

enum { GRAPH_WIDTH = 400, GRAPH_HEIGHT = 200, GRAPH_POINTS = 2000 };

typedef struct {
  OgRect       box, clip;
  OgTraceStyle style;
  uint32_t     count;
  float        ys[GRAPH_POINTS];
} Graph;

static void list_graph(OgScene* scene, const Graph* graph) {
  og_scene_clear(scene, (OgRect){0, 0, GRAPH_WIDTH, GRAPH_HEIGHT});
  og_box(scene, scene->bounds, 0, OG_WELL);
  og_clip(scene, graph->clip);
  og_trace(scene, graph->box, graph->ys, graph->count, graph->style);
}

// Returns the share of the pixels that it painted.
static double paint_changes(OgDamage* damage, const OgPixels* pixels, const OgScene* scene,
                            OgStencils* stencils) {
  double painted = 0;
  og_damage_find(damage, scene, pixels);
  for (const OgPatch* patch = damage->patches; patch < damage->patches + damage->count; ++patch) {
    og_paint(pixels, *patch, scene, stencils);
    painted += (patch->right - patch->left) * (patch->bottom - patch->top);
  }
  return painted / (pixels->width * pixels->height);
}

static float random_float(double low, double high) {
  return (float)random_between(low, high);
}

static void change_something(Graph* graph) {
  const uint32_t first  = random_below(graph->count),
                 length = random_below(2) ? 1 : random_below(graph->count);
  const float y         = random_float(-20, GRAPH_HEIGHT + 20);
  switch (random_below(12)) {
  case 0:
    graph->clip =
        (OgRect){random_float(0, 99), random_float(0, 99), random_float(0, 400), random_float(0, 200)};
    break;
  case 1:
    graph->box = (OgRect){random_float(-300, 50), random_float(0, 30), random_float(350, 900), 160};
    break;
  case 2: graph->count = random_below(2) ? 2 + random_below(40) : GRAPH_POINTS; break;
  case 3:
    graph->style =
        (OgTraceStyle){OG_INK, (float)random_below(3), 0.3f * (float)random_below(3), y, random_below(2)};
    break;
  default:
    for (uint32_t i = first; i < og_min_u32(first + length, graph->count); ++i) graph->ys[i] = y;
  }
}

TEST(a_trace_that_changes_in_any_way_leaves_nothing_stale) {
  OgScene*       scene  = OG_NEW(test_arena(), OgScene);
  OgDamage*      damage = OG_NEW(test_arena(), OgDamage);
  const OgRect   whole  = {0, 0, GRAPH_WIDTH, GRAPH_HEIGHT};
  const OgPixels pixels = pixels_new(GRAPH_WIDTH * 5 / 4, GRAPH_HEIGHT * 5 / 4, 1.25f);
  Graph          graph  = {whole, whole, {OG_INK, 1.5f, 0.5f, GRAPH_HEIGHT}, GRAPH_POINTS};
  for (int turn = 0; turn < 2; ++turn) {
    for (uint32_t i = 0; i < graph.count; ++i) graph.ys[i] = random_float(20, 30);
    list_graph(scene, &graph);
    CHECK_BELOW(paint_changes(damage, &pixels, scene, NULL), turn ? 0.15 : 1);
  }
  for (int turn = 0; turn < 400; ++turn) {
    check_context("turn %d", turn);
    change_something(&graph);
    list_graph(scene, &graph);
    paint_changes(damage, &pixels, scene, NULL);
    REQUIRE(count_stale_pixels(&pixels, scene, NULL) == 0);
  }
}

TEST(stencils_stay_true_when_their_room_runs_out) {
  OgScene*       scene    = OG_NEW(test_arena(), OgScene);
  OgDamage*      damage   = OG_NEW(test_arena(), OgDamage);
  OgStencils*    stencils = og_stencils_new(test_arena(), NULL);
  const OgPixels pixels   = pixels_new(1000, 800, 1);
  for (int turn = 0; turn < 12; ++turn) {
    og_scene_clear(scene, (OgRect){0, 0, 1000, 800});
    og_box(scene, scene->bounds, 0, OG_BACKDROP);
    og_box(scene, og_inset(scene->bounds, 3, 3), 30, OG_CARD);
    const int count = turn < 10 ? 4 : 600; // It runs out of bytes, and then of slots.
    for (int i = 0; i < count; ++i) {
      og_disc(scene, (OgPoint){random_float(0, 1000), random_float(0, 800)}, turn < 10 ? 250 : 4,
              og_faded(OG_INK, 0.3f));
    }
    paint_changes(damage, &pixels, scene, stencils);
    CHECK_BELOW(count_stale_pixels(&pixels, scene, NULL), 0);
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
    hand_unfold_osc(desk);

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
