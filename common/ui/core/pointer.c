#include "ui/core/pointer.h"

#include <stddef.h>

static const float    SLACK           = 3.0f; // A hand that clicks moves this far without meaning to.
static const float    FINE_SPEED      = 0.1f;
static const uint32_t DOUBLE_CLICK_MS = 400;

static OgId region_under(const OgPointer* pointer) {
  for (uint32_t i = pointer->region_count; pointer->inside && i-- > 0;) {
    if (og_contains(pointer->regions[i].box, pointer->at)) return pointer->regions[i].id;
  }
  return 0;
}

static bool has_strayed(const OgPointer* pointer) {
  return hypotf(pointer->at.x - pointer->pressed_at.x, pointer->at.y - pointer->pressed_at.y) > SLACK;
}

static void press(OgPointer* pointer, uint32_t time_ms) {
  const OgId id    = region_under(pointer);
  const bool again = id && id == pointer->last_pressed && time_ms - pointer->pressed_ms < DOUBLE_CLICK_MS &&
                     !has_strayed(pointer);
  pointer->gesture.pressed        = true;
  pointer->gesture.double_clicked = again;
  pointer->last_pressed           = again ? 0 : id;
  pointer->pressed_ms             = time_ms;
  pointer->pressed_at = pointer->dragged_to = pointer->at;
  pointer->held = pointer->target = id;
  pointer->down                   = true;
  pointer->dragging               = false;
}

static void drag(OgPointer* pointer, bool fine) {
  pointer->dragging |= has_strayed(pointer);
  if (!pointer->dragging) return;
  const float speed        = fine ? FINE_SPEED : 1;
  pointer->gesture.dragged = true;
  pointer->gesture.moved   = (OgPoint){speed * (pointer->at.x - pointer->dragged_to.x),
                                       speed * (pointer->at.y - pointer->dragged_to.y)};
  pointer->dragged_to      = pointer->at;
  pointer->last_pressed    = 0;
}

void og_pointer_hear(OgPointer* pointer, const OgPointerEvent* event) {
  pointer->at                    = event->at;
  pointer->inside                = event->action != OG_LEAVE;
  pointer->target                = pointer->down ? pointer->held : region_under(pointer);
  pointer->gesture               = (OgGesture){.fine = event->fine, .notches = event->notches};
  pointer->gesture.right_clicked = event->action == OG_RIGHT_CLICK && !pointer->down;
  if (event->action == OG_PRESS) press(pointer, event->time_ms);
  if (event->action == OG_MOVE && pointer->down) drag(pointer, event->fine);
  if (event->action == OG_RELEASE) {
    pointer->gesture.clicked = pointer->down && !pointer->dragging && region_under(pointer) == pointer->held;
    pointer->down            = false;
    pointer->held            = 0;
  }
}

void og_pointer_begin_pass(OgPointer* pointer) {
  pointer->hovered      = pointer->down ? pointer->held : region_under(pointer);
  pointer->region_count = 0;
}

OgGesture og_pointer_region(OgPointer* pointer, OgRegion region) {
  if (pointer->region_count < OG_MAX_REGIONS) pointer->regions[pointer->region_count++] = region;
  OgGesture gesture = region.id == pointer->target ? pointer->gesture : (OgGesture){0};
  gesture.hovered   = region.id == pointer->hovered;
  gesture.held      = region.id == pointer->held;
  return gesture;
}

void og_pointer_end_pass(OgPointer* pointer) {
  pointer->target = 0;
}

const OgRegion* og_pointer_find(const OgPointer* pointer, OgId id) {
  for (uint32_t i = 0; i < pointer->region_count; ++i) {
    if (pointer->regions[i].id == id) return &pointer->regions[i];
  }
  return NULL;
}
