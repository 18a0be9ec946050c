// What a window should look like, as a list of shapes. Nothing is painted here: a view lists its whole
// picture afresh whenever anything may have changed, and only the parts that differ are painted (damage.h).
#pragma once

#include "ui/draw/geometry.h"
#include "ui/draw/theme.h"

typedef enum {
  OG_FONT_SMALL,
  OG_FONT_LABEL,
  OG_FONT_VALUE,
  OG_FONT_STRONG,
  OG_FONT_TITLE,
  OG_FONT_LARGE,
  OG_FONT_HUGE,
  OG_FONT_COUNT
} OgFont;

typedef enum { OG_LEFT, OG_CENTRE, OG_RIGHT } OgAlign;

typedef struct {
  OgFont   font;
  OgAlign  align;
  OgColour colour;
} OgTextStyle;

typedef struct {
  OgColour colour;
  float    width;   ///< Of the line; 0 for none.
  float    opacity; ///< Of the area between the line and `base_y`; 0 for none.
  float    base_y;
  bool     fades; ///< The area grows fainter towards the bottom.
} OgTraceStyle;

/// Opaque pixels, which the scene only points to.
typedef struct {
  const uint32_t* pixels;
  uint32_t        width, height;
  uint32_t        top_row; ///< The rows are a ring, so that a picture scrolls without being moved.
  uint32_t        serial;  ///< Changes whenever the pixels do.
} OgPicture;

typedef enum { OG_BOX, OG_ARC, OG_PATH, OG_TEXT, OG_TRACE, OG_PICTURE } OgShapeKind;

typedef struct {
  OgShapeKind kind;
  OgColour    colour;
  OgRect      box;
  OgRect      reach; ///< All that it may touch, and what it is clipped to.
  float       width; ///< Of its line; at 0 a box, arc or path is filled.
  union {
    float corner;
    struct {
      float from, to;
    } turns;
    OgTextStyle text;
    struct {
      float    opacity, base_y;
      uint32_t fades;
    } area;
  };
  uint32_t first, count; ///< Its points, letters, heights or OgPicture, in words of the pool.
} OgShape;

enum { OG_MAX_SHAPES = 4096, OG_SCENE_POOL_WORDS = 32768 };

/// Shapes beyond its room are left out.
typedef struct {
  OgRect   bounds, clip;
  uint32_t count, pool_used;
  OgShape  shapes[OG_MAX_SHAPES];
  float    pool[OG_SCENE_POOL_WORDS];
} OgScene;

void og_scene_clear(OgScene* scene, OgRect bounds);

/// Confines the shapes that follow. `scene->bounds` lifts that.
void og_clip(OgScene* scene, OgRect clip);

/// Edges fall on whole pixels, and a box is never thinner than one.
void og_box(OgScene* scene, OgRect box, float corner, OgColour colour);
void og_outline(OgScene* scene, OgRect box, float corner, OgColour colour);

void og_disc(OgScene* scene, OgPoint middle, float radius, OgColour colour);

/// Angles are turns, clockwise from the top.
void og_arc(OgScene* scene, OgPoint middle, float radius, float from, float to, float width, OgColour colour);

/// The point at that angle and distance from `middle`.
OgPoint og_on_circle(OgPoint middle, float radius, float turns);

/// A line through the points or, with a width of 0, the polygon that they enclose.
void og_path(OgScene* scene, const OgPoint* points, uint32_t count, float width, OgColour colour);
void og_line(OgScene* scene, OgPoint from, OgPoint to, float width, OgColour colour);

/// One line of UTF-8, centred in the box's height. What is too wide ends in an ellipsis.
void og_text(OgScene* scene, OgRect box, const char* text, OgTextStyle style);

/// A graph through `count` heights, spread evenly from the left edge of `box` to the right, and cut off at
/// it.
void og_trace(OgScene* scene, OgRect box, const float* ys, uint32_t count, OgTraceStyle style);

/// Pixel for pixel, from the top left corner of `box`, which it must fill.
void og_picture(OgScene* scene, OgRect box, const OgPicture* picture);

/// How far from its line a trace may touch pixels.
float og_trace_margin(const OgShape* trace);

static inline const void* og_shape_data(const OgScene* scene, const OgShape* shape) {
  return scene->pool + shape->first;
}
