// Paints graphs of functions. They change in every frame and have thousands of corners, which is what a
// general rasteriser is slowest at. But a round pen drawn along such a graph covers a single span of each
// column, so the line is no more than a top and a bottom for each of a few slivers of every pixel.
#include "ui/draw/pixels.h"

enum {
  SLIVERS       = 4,  // To a pixel.
  MAX_PEN       = 16, // The pen's radius, in slivers.
  COLUMNS       = 8,  // As many pixels as a vector holds.
  STRIP_SLIVERS = OG_STRIP_PIXELS * SLIVERS,
  PADDED        = STRIP_SLIVERS + 2 * MAX_PEN,
};

typedef struct {
  float top[PADDED], bottom[PADDED];
} Spans;

// The heights that the graph passes through in each sliver, from MAX_PEN slivers before pixel `left`.
OG_VECTORISED static void follow(Spans* restrict path, int left, int count, const OgShape* trace,
                                 const float* restrict ys, float scale) {
  const float last  = (float)(trace->count - 1);
  const float step  = last / (trace->box.w * scale * SLIVERS);
  const float start = (float)(left * SLIVERS - MAX_PEN) - trace->box.x * scale * SLIVERS;
  float       heights[PADDED + 1];
  int         corners[PADDED + 1]; // The last one before each edge.
  for (int edge = 0; edge <= count; ++edge) {
    const float place = og_clamp((start + (float)edge) * step, 0, last);
    const int   below = (int)og_min(place, last - 1);
    heights[edge]     = scale * og_lerp(ys[below], ys[below + 1], place - (float)below);
    corners[edge]     = below;
  }
  for (int i = 0; i < count; ++i) {
    const float corner = corners[i + 1] > corners[i] ? scale * ys[corners[i + 1]] : heights[i];
    path->top[i]       = og_min(og_min(heights[i], heights[i + 1]), corner);
    path->bottom[i]    = og_max(og_max(heights[i], heights[i + 1]), corner);
  }
  for (int i = 0; step > 1 && i < count; ++i) { // A sliver may then have more than one corner.
    for (int corner = corners[i] + 1; corner < corners[i + 1]; ++corner) {
      path->top[i]    = og_min(path->top[i], scale * ys[corner]);
      path->bottom[i] = og_max(path->bottom[i], scale * ys[corner]);
    }
  }
}

OG_VECTORISED static void thicken(Spans* restrict line, const Spans* restrict path, int count, float radius) {
  for (int i = 0; i < count; ++i) {
    line->top[i]    = INFINITY;
    line->bottom[i] = -INFINITY;
  }
  const int pen = (int)og_min(radius * SLIVERS - 0.25f, MAX_PEN);
  for (int offset = -pen; offset <= pen; ++offset) {
    const float aside = (float)offset / SLIVERS, half = sqrtf(radius * radius - aside * aside);
    for (int i = 0; i < count; ++i) {
      line->top[i]    = og_min(line->top[i], path->top[MAX_PEN + offset + i] - half);
      line->bottom[i] = og_max(line->bottom[i], path->bottom[MAX_PEN + offset + i] + half);
    }
  }
}

OG_INLINE float covered(float top, float bottom, float y) {
  return og_max(og_min(bottom, y + 1) - og_max(top, y), 0);
}

// Row by row in a few columns at once, which have the line at much the same height.
OG_INLINE void paint_columns(const OgPixels* pixels, OgPatch part, int width, const float* top_slivers,
                             const float* bottom_slivers, OgColour colour) {
  const float weight = (float)(colour >> 24U) * (256.0f / 255.0f / SLIVERS);
  float       tops[SLIVERS][COLUMNS], bottoms[SLIVERS][COLUMNS], top = INFINITY, bottom = -INFINITY;
  for (int x = 0; x < width; ++x) {
    for (int i = 0; i < SLIVERS; ++i) {
      tops[i][x]    = top_slivers[x * SLIVERS + i];
      bottoms[i][x] = bottom_slivers[x * SLIVERS + i];
    }
  }
  OG_PRAGMA(omp simd reduction(min : top) reduction(max : bottom))
  for (int i = 0; i < width * SLIVERS; ++i) {
    top    = og_min(top, top_slivers[i]);
    bottom = og_max(bottom, bottom_slivers[i]);
  }
  const int end = (int)og_min(bottom + 1, (float)part.bottom);
  for (int y = (int)og_max(top, (float)part.top); y < end; ++y) {
    uint32_t* row = og_pixel_row(pixels, y) + part.left;
    OG_INDEPENDENT
    for (int x = 0; x < width; ++x) {
      float cover = 0;
      for (int i = 0; i < SLIVERS; ++i) cover += covered(tops[i][x], bottoms[i][x], (float)y);
      row[x] = og_mixed(row[x], colour, (uint32_t)(int)(cover * weight));
    }
  }
}

OG_VECTORISED static void paint_line(const OgPixels* pixels, OgPatch strip, const Spans* line,
                                     OgColour colour) {
  for (OgPatch part = strip; part.left < strip.right; part.left += COLUMNS) {
    const int rest = strip.right - part.left, first = (part.left - strip.left) * SLIVERS;
    if (rest >= COLUMNS) {
      paint_columns(pixels, part, COLUMNS, line->top + first, line->bottom + first, colour);
    } else {
      paint_columns(pixels, part, rest, line->top + first, line->bottom + first, colour);
    }
  }
}

OG_VECTORISED static void paint_area(const OgPixels* pixels, OgPatch strip, const Spans* path,
                                     const OgShape* trace) {
  const int      width  = strip.right - strip.left;
  const OgColour colour = trace->colour;
  const float    base   = trace->area.base_y * pixels->scale;
  float          tops[OG_STRIP_PIXELS], bottoms[OG_STRIP_PIXELS], top = base, bottom = base;
  for (int x = 0; x < width; ++x) {
    const int   sliver = MAX_PEN + x * SLIVERS + SLIVERS / 2;
    const float height = 0.5f * (path->top[sliver] + path->bottom[sliver]);
    tops[x]            = og_min(height, base);
    bottoms[x]         = og_max(height, base);
    top                = og_min(top, height);
    bottom             = og_max(bottom, height);
  }
  const int end = (int)og_min(bottom + 1, (float)strip.bottom);
  for (int y = (int)og_max(top, (float)strip.top); y < end; ++y) {
    const float depth  = og_clamp(((float)y / pixels->scale - trace->box.y) / trace->box.h, 0, 1);
    const float weight = 256 * trace->area.opacity * (trace->area.fades ? 1 - 0.7f * depth : 1);
    uint32_t*   row    = og_pixel_row(pixels, y) + strip.left;
    for (int x = 0; x < width; ++x) {
      row[x] = og_mixed(row[x], colour, (uint32_t)(int)(covered(tops[x], bottoms[x], (float)y) * weight));
    }
  }
}

void og_paint_trace(const OgPixels* pixels, OgPatch patch, const OgShape* trace, const float* ys) {
  const int count = (patch.right - patch.left) * SLIVERS;
  Spans     path = {0}, line = {0};
  follow(&path, patch.left, count + 2 * MAX_PEN, trace, ys, pixels->scale);
  if (trace->area.opacity > 0) paint_area(pixels, patch, &path, trace);
  if (trace->width > 0) {
    thicken(&line, &path, count, 0.5f * trace->width * pixels->scale);
    paint_line(pixels, patch, &line, trace->colour);
  }
}
