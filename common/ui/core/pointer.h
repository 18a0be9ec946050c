// Turns what the mouse does into gestures on the regions of a window.
#pragma once

#include "ui/draw/geometry.h"

typedef enum { OG_MOVE, OG_PRESS, OG_RELEASE, OG_RIGHT_CLICK, OG_WHEEL, OG_LEAVE } OgPointerAction;

typedef struct {
  OgPointerAction action;
  OgPoint         at;
  bool            fine;    ///< Ctrl or Shift is down.
  int             notches; ///< Of the wheel; up is positive.
  uint32_t        time_ms;
} OgPointerEvent;

/// What the mouse is doing to one region. Only `hovered` and `held` last; the rest are true for one pass.
typedef struct {
  bool    hovered, held;
  bool    pressed, double_clicked; ///< The second press of a double click is both.
  bool    dragged;
  bool    clicked; ///< Released inside, without having been dragged.
  bool    right_clicked;
  bool    fine;
  int     notches;
  OgPoint moved; ///< Since the last drag, and already slowed if it is fine.
} OgGesture;

/// Names a region from one pass to the next. 0 is none.
typedef uint32_t OgId;

typedef enum {
  OG_PART_CONTROL = 1, ///< The index is a row of the table.
  OG_PART_VALUE,       ///< Likewise.
  OG_PART_PRESETS,
  OG_PART_FRAME, ///< The index is an OgFramePart.
  OG_PART_MENU,
  OG_PART_MENU_ITEM,
  OG_PART_GRAPH, ///< This and the rest are for views to number.
  OG_PART_NODE,
  OG_PART_BUTTON,
} OgPart;

typedef enum {
  OG_FRAME_UNDO,
  OG_FRAME_REDO,
  OG_FRAME_A,
  OG_FRAME_B,
  OG_FRAME_COPY,
  OG_FRAME_METERS,
  OG_FRAME_OSC,
} OgFramePart;

static inline OgId og_id(OgPart part, uint32_t index) {
  return (uint32_t)part << 16U | index;
}

typedef struct {
  OgId        id;
  OgRect      box;
  const char* hint;
} OgRegion;

enum { OG_MAX_REGIONS = 256 };

/// Starts out as `{0}`.
typedef struct {
  OgRegion  regions[OG_MAX_REGIONS]; ///< From the back to the front.
  uint32_t  region_count;
  OgPoint   at;
  bool      inside, down, dragging;
  OgId      hovered, held, target;
  OgGesture gesture; ///< For `target`.
  OgPoint   pressed_at, dragged_to;
  OgId      last_pressed; ///< 0 once another press could not make a double click.
  uint32_t  pressed_ms;
} OgPointer;

/// Aims the event at a region of the last pass.
void og_pointer_hear(OgPointer* pointer, const OgPointerEvent* event);

/// A pass lists every region, and so learns of the gestures on it.
void      og_pointer_begin_pass(OgPointer* pointer);
OgGesture og_pointer_region(OgPointer* pointer, OgRegion region);
void      og_pointer_end_pass(OgPointer* pointer);

/// NULL if the last pass had none such.
const OgRegion* og_pointer_find(const OgPointer* pointer, OgId id);
