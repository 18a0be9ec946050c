#include "ui/draw/scene.h"

#include <string.h>

static const float SOFT_EDGE = 1.5f; // How far anti-aliasing and rounding to pixels can carry a shape.

void og_scene_clear(OgScene* scene, OgRect bounds) {
  scene->bounds = scene->clip = bounds;
  scene->count = scene->pool_used = 0;
}

void og_clip(OgScene* scene, OgRect clip) {
  scene->clip = og_overlap(clip, scene->bounds);
}

// Shapes are compared by their bytes, so what is not used must be zero.
static OgShape* add(OgScene* scene, OgShapeKind kind, OgRect box, float width, OgColour colour) {
  const float  margin = 0.5f * width + SOFT_EDGE;
  const OgRect reach  = og_overlap(og_inset(box, -margin, -margin), scene->clip);
  if (scene->count == OG_MAX_SHAPES || !isfinite(box.x + box.y + box.w + box.h) || og_is_empty(reach)) {
    return NULL;
  }
  OgShape* shape = memset(&scene->shapes[scene->count++], 0, sizeof(OgShape));
  shape->kind    = kind;
  shape->colour  = colour;
  shape->box     = box;
  shape->reach   = reach;
  shape->width   = width;
  return shape;
}

// Withdraws the shape, which is the newest, if there is no room.
static bool attach(OgScene* scene, OgShape* shape, const void* data, size_t bytes) {
  if (!shape) return false;
  const size_t words = (bytes + sizeof(float) - 1) / sizeof(float);
  if (words > OG_SCENE_POOL_WORDS - scene->pool_used) {
    --scene->count;
    return false;
  }
  shape->first = scene->pool_used;
  shape->count = (uint32_t)words;
  scene->pool_used += shape->count;
  scene->pool[scene->pool_used - 1] = 0;
  memcpy(scene->pool + shape->first, data, bytes);
  return true;
}

void og_box(OgScene* scene, OgRect box, float corner, OgColour colour) {
  OgShape* shape = add(scene, OG_BOX, box, 0, colour);
  if (shape) shape->corner = corner;
}

void og_outline(OgScene* scene, OgRect box, float corner, OgColour colour) {
  OgShape* shape = add(scene, OG_BOX, box, 1, colour);
  if (shape) shape->corner = corner;
}

void og_disc(OgScene* scene, OgPoint middle, float radius, OgColour colour) {
  og_arc(scene, middle, radius, 0, 1, 0, colour);
}

void og_arc(OgScene* scene, OgPoint middle, float radius, float from, float to, float width,
            OgColour colour) {
  OgShape* shape = add(scene, OG_ARC, og_around(middle, 2 * radius, 2 * radius), width, colour);
  if (!shape) return;
  shape->turns.from = og_min(from, to);
  shape->turns.to   = og_max(from, to);
}

OgPoint og_on_circle(OgPoint middle, float radius, float turns) {
  const float radians = (float)(2 * OG_PI) * turns;
  return (OgPoint){middle.x + radius * sinf(radians), middle.y - radius * cosf(radians)};
}

void og_path(OgScene* scene, const OgPoint* points, uint32_t count, float width, OgColour colour) {
  OgPoint least = points[0], most = points[0];
  for (uint32_t i = 1; i < count; ++i) {
    least = (OgPoint){og_min(least.x, points[i].x), og_min(least.y, points[i].y)};
    most  = (OgPoint){og_max(most.x, points[i].x), og_max(most.y, points[i].y)};
  }
  const OgRect box = {least.x, least.y, most.x - least.x, most.y - least.y};
  attach(scene, add(scene, OG_PATH, box, width, colour), points, count * sizeof(OgPoint));
}

void og_line(OgScene* scene, OgPoint from, OgPoint to, float width, OgColour colour) {
  og_path(scene, (OgPoint[]){from, to}, 2, width, colour);
}

void og_text(OgScene* scene, OgRect box, const char* text, OgTextStyle style) {
  OgShape* shape = add(scene, OG_TEXT, box, 0, style.colour);
  if (attach(scene, shape, text, strlen(text) + 1)) shape->text = style;
}

float og_trace_margin(const OgShape* trace) {
  return trace->width + SOFT_EDGE;
}

void og_trace(OgScene* scene, OgRect box, const float* ys, uint32_t count, OgTraceStyle style) {
  if (count < 2) return;
  OgShape* shape = add(scene, OG_TRACE, box, style.width, style.colour);
  if (!attach(scene, shape, ys, count * sizeof(float))) return;
  shape->area.opacity = style.opacity;
  shape->area.base_y  = style.base_y;
  shape->area.fades   = style.fades;

  // Heights stop just out of sight, so that what happens beyond the box is no change. NaN goes to the bottom.
  const float margin  = og_trace_margin(shape);
  float*      heights = scene->pool + shape->first;
  float       top = style.opacity > 0 ? style.base_y : INFINITY, bottom = style.opacity > 0 ? top : -INFINITY;
  for (uint32_t i = 0; i < count; ++i) {
    heights[i] = og_max(og_min(heights[i], og_bottom(box) + margin), box.y - margin);
    top        = og_min(top, heights[i]);
    bottom     = og_max(bottom, heights[i]);
  }
  const OgRect used = {box.x, top - margin, box.w, bottom - top + 2 * margin};
  shape->reach      = og_overlap(og_overlap(used, box), scene->clip);
}

void og_picture(OgScene* scene, OgRect box, const OgPicture* picture) {
  if (picture->pixels) attach(scene, add(scene, OG_PICTURE, box, 0, 0), picture, sizeof *picture);
}
