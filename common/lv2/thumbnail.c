#include "lv2/thumbnail.h"

#include "base/numbers.h"

static const uint32_t OPAQUE = 0xff000000U, BACKGROUND_RGB = 0x15181cU, GRID_RGB = 0x282d34U,
                      BASE_RGB = 0x454c56U, BYPASSED_RGB = 0x80868eU;

static const float LINE_PIXELS = 1.4f, FILL_OPACITY = 0.3f, MIN_GRID_PIXELS = 8.0f, FINEST_GRID_DB = 6.0f;

typedef struct {
  const OgThumbnail* scale;
  const float*       levels_db;
  OgInlineImage      image;
} Graph;

static uint32_t* pixel_at(OgInlineImage image, int x, int y) {
  return image.pixels + (ptrdiff_t)y * (image.stride_bytes / (int)sizeof(uint32_t)) + x;
}

static uint32_t blend(uint32_t under, uint32_t rgb, float opacity) {
  uint32_t mixed = OPAQUE;
  for (unsigned shift = 0; shift < 24; shift += 8) {
    const float from = (float)((under >> shift) & 0xffU), to = (float)((rgb >> shift) & 0xffU);
    mixed |= (uint32_t)lrintf(og_lerp(from, to, opacity)) << shift;
  }
  return mixed;
}

// A level beyond the scale lies just outside the picture, so that its line does not run along the edge.
static float y_of(const Graph* graph, float level_db) {
  const float height = (float)graph->image.height;
  const float depth  = (graph->scale->top_db - level_db) / (graph->scale->top_db - graph->scale->bottom_db);
  return isnan(depth) ? height + LINE_PIXELS : og_clamp(depth * height, -LINE_PIXELS, height + LINE_PIXELS);
}

static void draw_grid(const Graph* graph) {
  const OgThumbnail* scale      = graph->scale;
  const float        db_a_pixel = (scale->top_db - scale->bottom_db) / (float)graph->image.height;
  float              step_db    = FINEST_GRID_DB;
  while (step_db < MIN_GRID_PIXELS * db_a_pixel) step_db *= 2.0f;

  for (int y = 0; y < graph->image.height; ++y) {
    const float    top_db  = scale->top_db - (float)y * db_a_pixel;
    const float    line_db = step_db * floorf(top_db / step_db);
    const bool     on_line = y > 0 && line_db > top_db - db_a_pixel && line_db > scale->bottom_db;
    const uint32_t rgb     = !on_line ? BACKGROUND_RGB : line_db == scale->base_db ? BASE_RGB : GRID_RGB;
    for (int x = 0; x < graph->image.width; ++x) *pixel_at(graph->image, x, y) = OPAQUE | rgb;
  }
}

static float y_between_points(const Graph* graph, float point) {
  const uint32_t left = og_min_u32((uint32_t)point, graph->scale->count - 2);
  return og_lerp(y_of(graph, graph->levels_db[left]), y_of(graph, graph->levels_db[left + 1]),
                 point - (float)left);
}

// How much of the pixel at `y` lies between two heights.
static float coverage(int y, float from, float to) {
  return og_max(og_min((float)y + 1.0f, og_max(from, to)) - og_max((float)y, og_min(from, to)), 0.0f);
}

// The line spans every point that falls in the column, so a narrow peak or notch keeps its full height.
static void draw_column(const Graph* graph, int x, uint32_t rgb) {
  const float points_a_pixel = (float)(graph->scale->count - 1) / (float)graph->image.width;
  const float first = (float)x * points_a_pixel, last = first + points_a_pixel;
  const float left = y_between_points(graph, first), right = y_between_points(graph, last);
  float       top = og_min(left, right), bottom = og_max(left, right);
  for (uint32_t point = (uint32_t)first + 1; point < graph->scale->count && (float)point < last; ++point) {
    top    = og_min(top, y_of(graph, graph->levels_db[point]));
    bottom = og_max(bottom, y_of(graph, graph->levels_db[point]));
  }
  const float base = y_of(graph, graph->scale->base_db);
  for (int y = 0; y < graph->image.height; ++y) {
    const float fill  = FILL_OPACITY * coverage(y, 0.5f * (top + bottom), base);
    const float line  = coverage(y, top - 0.5f * LINE_PIXELS, bottom + 0.5f * LINE_PIXELS);
    uint32_t*   pixel = pixel_at(graph->image, x, y);
    *pixel            = blend(*pixel, rgb, og_lerp(fill, 1.0f, line));
  }
}

void og_draw_thumbnail(const OgEffectInfo* info, const float* levels_db, bool enabled, OgInlineImage image) {
  const Graph graph = {info->thumbnail, levels_db, image};
  draw_grid(&graph);
  for (int x = 0; levels_db && x < image.width; ++x) {
    draw_column(&graph, x, enabled ? info->accent_rgb : BYPASSED_RGB);
  }
}
