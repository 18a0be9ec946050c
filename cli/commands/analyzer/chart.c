#include "commands/analyzer/chart.h"

#include "io/console.h"
#include "param/number_text.h"

#include <errno.h>
#include <fontconfig/fontconfig.h>

enum { TAG_RISES = 20 };

static const double TEXT_SIZE = 13.0, HEADING_SIZE = 17.0;
static const float  MARGIN = 24.0f, TAG_HEIGHT = 20.0f, KEY_WIDTH = 14.0f, RING_RADIUS = 5.0f;
static const double LABEL_ROOM_X = 90.0, LABEL_ROOM_Y = 45.0;

static void check(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) og_fail("cannot draw the picture: %s", cairo_status_to_string(status));
}

void og_picture_ink(cairo_t* cairo, OgColour colour) {
  cairo_set_source_rgba(cairo, (colour >> 16U & 0xffU) / 255.0, (colour >> 8U & 0xffU) / 255.0,
                        (colour & 0xffU) / 255.0, (colour >> 24U) / 255.0);
}

static void fill(cairo_t* cairo, OgRect rect, OgColour colour) {
  og_picture_ink(cairo, colour);
  cairo_rectangle(cairo, (double)rect.x, (double)rect.y, (double)rect.w, (double)rect.h);
  cairo_fill(cairo);
}

static float text_width(cairo_t* cairo, const char* text) {
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text, &extents);
  return (float)extents.x_advance;
}

void og_picture_text(cairo_t* cairo, OgPoint at, float align, OgColour colour, const char* text) {
  og_picture_ink(cairo, colour);
  cairo_move_to(cairo, round((double)(at.x - align * text_width(cairo, text))),
                round((double)at.y + 0.36 * TEXT_SIZE));
  cairo_show_text(cairo, text);
  cairo_new_path(cairo);
}

// Text that is not UTF-8, as a file's name may not be, would spoil the whole picture.
static bool can_show(cairo_surface_t* surface, const char* text) {
  cairo_t* trial = cairo_create(surface);
  text_width(trial, text);
  const bool shown = cairo_status(trial) == CAIRO_STATUS_SUCCESS;
  cairo_destroy(trial);
  return shown;
}

cairo_t* og_picture_begin(int width, int height, const char* heading, const char* note) {
  cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  cairo_t*         cairo   = cairo_create(surface);
  cairo_surface_destroy(surface);
  fill(cairo, (OgRect){0, 0, (float)width, (float)height}, OG_BACKDROP);

  cairo_font_options_t* options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options(cairo, options);
  cairo_font_options_destroy(options);
  cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cairo, TEXT_SIZE);
  og_picture_text(cairo, (OgPoint){(float)width - MARGIN, MARGIN}, 1, OG_INK_SOFT, note);

  cairo_save(cairo);
  cairo_rectangle(cairo, 0, 0, width - (double)(2 * MARGIN + text_width(cairo, note)), height);
  cairo_clip(cairo);
  cairo_set_font_size(cairo, HEADING_SIZE);
  if (can_show(surface, heading)) og_picture_text(cairo, (OgPoint){MARGIN, MARGIN}, 0, OG_INK, heading);
  cairo_restore(cairo);
  return cairo;
}

static cairo_status_t write_bytes(void* stream, const unsigned char* bytes, unsigned count) {
  return fwrite(bytes, 1, count, stream) == count ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

void og_picture_end(cairo_t* cairo, OgOutput* output) {
  cairo_status_t status = cairo_status(cairo);
  if (!status)
    status =
        cairo_surface_write_to_png_stream(cairo_get_target(cairo), write_bytes, og_output_stream(output));
  const int cause = errno;
  cairo_destroy(cairo);
  // The libraries' font caches would otherwise look like leaks to a checker.
  cairo_debug_reset_static_data();
  FcFini();
  if (status == CAIRO_STATUS_WRITE_ERROR) og_output_fail(output, cause);
  check(status);
  og_output_commit(output);
}

OgPoint og_chart_point(const OgChart* chart, double x, double y) {
  return (OgPoint){chart->box.x + chart->box.w * (float)og_axis_position(chart->x.range, x),
                   og_bottom(chart->box) - chart->box.h * (float)og_axis_position(chart->y.range, y)};
}

typedef struct {
  double value, step;
} Tick;

// The first round value from `least` on. A logarithmic axis of under a decade is marked like a linear one.
static Tick tick_from(OgAxis range, double least, double label_share) {
  if (!range.linear && range.high_hz > 10.0 * range.low_hz)
    return (Tick){og_round_step(least), og_round_step(least)};
  const double span =
      range.linear ? fabs(range.high_hz - range.low_hz) : range.high_hz * log(range.high_hz / range.low_hz);
  const double step = og_round_step(span * label_share);
  return (Tick){step * ceil(least / step - 1e-6), step};
}

typedef enum { BELOW, LEFT, RIGHT } Side;

static void mark_axis(cairo_t* cairo, OgRect box, OgAxis range, Side side, bool with_grid) {
  const double share = side == BELOW ? LABEL_ROOM_X / (double)box.w : LABEL_ROOM_Y / (double)box.h;
  const double last  = fmax(range.low_hz, range.high_hz);
  Tick         tick  = tick_from(range, fmin(range.low_hz, range.high_hz), share);
  for (; tick.value <= last + 1e-6 * tick.step;
       tick = tick_from(range, tick.value + 0.5 * tick.step, share)) {
    const float  position = (float)og_axis_position(range, tick.value);
    const OgText label    = og_number_fixed(tick.value, (int)fmax(ceil(-log10(tick.step) - 0.01), 0.0));
    if (side == BELOW) {
      const float x = floorf(box.x + position * (box.w - 1));
      fill(cairo, (OgRect){x, with_grid ? box.y : og_bottom(box), 1, (with_grid ? box.h : 0) + 4}, OG_RAISED);
      og_picture_text(cairo, (OgPoint){x, og_bottom(box) + 14}, 0.5f, OG_INK_SOFT, label.text);
    } else {
      const float y = floorf(og_bottom(box) - 1 - position * (box.h - 1)), left = side == LEFT ? 1.0f : 0.0f;
      if (with_grid) fill(cairo, (OgRect){box.x - 4, y, box.w + 4, 1}, OG_RAISED);
      og_picture_text(cairo, (OgPoint){side == LEFT ? box.x - 8 : og_right(box) + 6, y}, left, OG_INK_SOFT,
                      label.text);
    }
  }
}

void og_chart_axes(const OgChart* chart) {
  const OgRect box = chart->box;
  fill(chart->cairo, box, OG_WELL);
  mark_axis(chart->cairo, box, chart->x.range, BELOW, true);
  mark_axis(chart->cairo, box, chart->y.range, LEFT, true);
  og_picture_text(chart->cairo, (OgPoint){og_middle(box).x, og_bottom(box) + 34}, 0.5f, OG_INK_SOFT,
                  chart->x.title);
  og_picture_text(chart->cairo, (OgPoint){MARGIN, box.y - 20}, 0, OG_INK_SOFT, chart->y.title);
}

// Lightness rises all the way, so it reads the same with any colour vision.
static OgColour heat(double position) {
  static const OgColour STOPS[] = {OG_WELL, 0xff181538U, 0xff3d3191U, 0xff9460cbU, 0xfff2a0b4U, 0xfffff6dcU};
  const size_t          spans   = OG_COUNT(STOPS) - 1;
  const double          place   = fmin(fmax(position, 0.0), 0.9999) * (double)spans;
  return og_mixed(STOPS[(size_t)place], STOPS[(size_t)place + 1], (uint32_t)(256.0 * (place - floor(place))));
}

void og_chart_map(const OgChart* chart, float* const* levels, uint32_t rows, uint32_t columns,
                  OgChartAxis key) {
  cairo_t*         cairo = chart->cairo;
  const OgRect     box   = chart->box;
  cairo_surface_t* image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)columns, (int)rows);
  check(cairo_surface_status(image));
  for (size_t row = 0; row < rows; ++row) {
    void* line = cairo_image_surface_get_data(image) +
                 (rows - 1 - row) * (size_t)cairo_image_surface_get_stride(image);
    for (size_t i = 0; i < columns; ++i)
      ((uint32_t*)line)[i] = heat(og_axis_position(key.range, (double)levels[row][i]));
  }
  cairo_surface_mark_dirty(image);
  cairo_save(cairo);
  cairo_translate(cairo, (double)box.x, (double)box.y);
  cairo_scale(cairo, (double)box.w / columns, (double)box.h / rows);
  cairo_set_source_surface(cairo, image, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
  cairo_rectangle(cairo, 0, 0, columns, rows);
  cairo_fill(cairo);
  cairo_restore(cairo);
  cairo_surface_destroy(image);

  const OgRect bar = {og_right(box) + 16, box.y, KEY_WIDTH, box.h};
  for (int y = 0; y < (int)bar.h; ++y) {
    fill(cairo, (OgRect){bar.x, bar.y + (float)y, bar.w, 1}, heat(1.0 - y / (double)bar.h));
  }
  mark_axis(cairo, bar, key.range, RIGHT, false);
  og_picture_text(cairo, (OgPoint){bar.x, bar.y - 20}, 0, OG_INK_SOFT, key.title);
}

// What rings and names have covered.
typedef struct {
  OgRect   boxes[2 * OG_MAX_TAGS];
  uint32_t count;
} Taken;

static bool is_free(const Taken* taken, OgRect box) {
  for (uint32_t i = 0; i < taken->count; ++i) {
    if (!og_is_empty(og_overlap(og_inset(box, -1, -1), taken->boxes[i]))) return false;
  }
  return true;
}

// Tries above the point, then above and to either side, and then further up.
static void name_point(const OgChart* chart, Taken* taken, OgTag tag) {
  static const float SIDES[] = {0.0f, 0.5f, -0.5f};
  const float        width   = text_width(chart->cairo, tag.text) + 10;
  for (size_t i = 0; i < TAG_RISES * OG_COUNT(SIDES); ++i) {
    const size_t  rise   = i / OG_COUNT(SIDES);
    const OgPoint middle = {tag.at.x + SIDES[i % OG_COUNT(SIDES)] * (width - 4),
                            tag.at.y - 26 - 6.0f * (float)rise};
    const OgRect  box    = og_kept_inside(og_around(middle, width, TAG_HEIGHT), chart->box);
    if (!is_free(taken, box)) continue;
    taken->boxes[taken->count++] = box;
    // The stalk goes behind what it passes.
    for (int y = (int)og_bottom(box); y < (int)tag.at.y; ++y) {
      const OgRect dot = {floorf(tag.at.x), (float)y, 1, 1};
      if (is_free(taken, dot)) fill(chart->cairo, dot, OG_INK_FAINT);
    }
    fill(chart->cairo, box, OG_RAISED);
    og_picture_text(chart->cairo, og_middle(box), 0.5f, OG_INK, tag.text);
    return;
  }
}

void og_chart_tags(const OgChart* chart, const OgTag* tags, uint32_t count) {
  const OgRect bounds = og_inset(chart->box, -1, -1);
  Taken        taken  = {0};
  og_picture_ink(chart->cairo, OG_INK);
  cairo_set_line_width(chart->cairo, 1);
  for (const OgTag* tag = tags; tag < tags + count; ++tag) {
    if (!og_contains(bounds, tag->at)) continue;
    taken.boxes[taken.count++] = og_around(tag->at, 2 * RING_RADIUS, 2 * RING_RADIUS);
    cairo_arc(chart->cairo, (double)tag->at.x, (double)tag->at.y, (double)RING_RADIUS, 0, 2 * OG_PI);
    cairo_stroke(chart->cairo);
  }
  for (const OgTag* tag = tags; tag < tags + count; ++tag) {
    if (og_contains(bounds, tag->at)) name_point(chart, &taken, *tag);
  }
}
