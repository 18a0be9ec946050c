// Points and rectangles, in the window's own units: pixels at a scale of 100%.
#pragma once

#include "base/numbers.h"

#include <stdbool.h>

typedef struct {
  float x, y;
} OgPoint;

typedef struct {
  float x, y, w, h;
} OgRect;

static inline float og_right(OgRect rect) {
  return rect.x + rect.w;
}

static inline float og_bottom(OgRect rect) {
  return rect.y + rect.h;
}

static inline OgPoint og_middle(OgRect rect) {
  return (OgPoint){rect.x + 0.5f * rect.w, rect.y + 0.5f * rect.h};
}

static inline bool og_contains(OgRect rect, OgPoint at) {
  return at.x >= rect.x && at.x < og_right(rect) && at.y >= rect.y && at.y < og_bottom(rect);
}

/// Has no width or no height if the two do not meet.
static inline OgRect og_overlap(OgRect a, OgRect b) {
  const float x = og_max(a.x, b.x), y = og_max(a.y, b.y);
  return (OgRect){x, y, og_max(og_min(og_right(a), og_right(b)) - x, 0),
                  og_max(og_min(og_bottom(a), og_bottom(b)) - y, 0)};
}

static inline bool og_is_empty(OgRect rect) {
  return !(rect.w > 0 && rect.h > 0);
}

static inline OgRect og_inset(OgRect rect, float sides, float ends) {
  return (OgRect){rect.x + sides, rect.y + ends, rect.w - 2 * sides, rect.h - 2 * ends};
}

static inline OgRect og_around(OgPoint middle, float w, float h) {
  return (OgRect){middle.x - 0.5f * w, middle.y - 0.5f * h, w, h};
}

/// `rect`, moved as little as brings it inside `bounds`.
static inline OgRect og_kept_inside(OgRect rect, OgRect bounds) {
  rect.x = og_max(og_min(rect.x, og_right(bounds) - rect.w), bounds.x);
  rect.y = og_max(og_min(rect.y, og_bottom(bounds) - rect.h), bounds.y);
  return rect;
}

// Layout is cutting: each takes a slice off one side of `rest`, and returns the slice.

static inline OgRect og_cut_left(OgRect* rest, float w) {
  rest->x += w;
  rest->w -= w;
  return (OgRect){rest->x - w, rest->y, w, rest->h};
}

static inline OgRect og_cut_right(OgRect* rest, float w) {
  rest->w -= w;
  return (OgRect){og_right(*rest), rest->y, w, rest->h};
}

static inline OgRect og_cut_top(OgRect* rest, float h) {
  rest->y += h;
  rest->h -= h;
  return (OgRect){rest->x, rest->y - h, rest->w, h};
}

static inline OgRect og_cut_bottom(OgRect* rest, float h) {
  rest->h -= h;
  return (OgRect){rest->x, og_bottom(*rest), rest->w, h};
}
