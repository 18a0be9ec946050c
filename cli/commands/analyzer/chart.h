// Labelled charts on a cairo image, in the colours of the plugins' windows.
#pragma once

#include "analyzer/analyzer.h"
#include "io/output.h"
#include "ui/draw/geometry.h"
#include "ui/draw/theme.h"

#include <cairo.h>

/// An axis of any quantity. It runs to the right, or upwards; a linear one may have its ends the other way
/// round.
typedef struct {
  OgAxis      range;
  const char* title;
} OgChartAxis;

typedef struct {
  cairo_t*    cairo;
  OgRect      box;
  OgChartAxis x, y;
} OgChart;

/// An empty picture with a heading, and a note opposite.
cairo_t* og_picture_begin(int width, int height, const char* heading, const char* note);

/// Writes the picture, frees it and commits the output.
void og_picture_end(cairo_t* cairo, OgOutput* output);

void og_picture_ink(cairo_t* cairo, OgColour colour);

/// `align` is the share of the text that lies left of `at`, which is half-way up it.
void og_picture_text(cairo_t* cairo, OgPoint at, float align, OgColour colour, const char* text);

/// Where a pair of values lies in the picture.
OgPoint og_chart_point(const OgChart* chart, double x, double y);

/// The background, the grid, and the axes' labels.
void og_chart_axes(const OgChart* chart);

/// Fills the chart with `rows` of levels, row 0 at the bottom, and puts a key to their colours on its right.
void og_chart_map(const OgChart* chart, float* const* levels, uint32_t rows, uint32_t columns,
                  OgChartAxis key);

enum { OG_MAX_TAGS = 8 };

typedef struct {
  OgPoint     at;
  const char* text;
} OgTag;

/// Rings up to OG_MAX_TAGS points, and names as many as there is room for, the first ones first.
void og_chart_tags(const OgChart* chart, const OgTag* tags, uint32_t count);
