// Gets a scene onto an X window, painting and sending only what has changed.
#pragma once

#include "ui/core/ui.h"
#include "ui/draw/damage.h"

#include <X11/Xlib.h>
#include <cairo.h>

/// Starts as zeros.
typedef struct {
  cairo_surface_t *screen, *image;
  OgDamage         damage;
  bool             exposed; ///< Set to have all of it sent again.
} OgX11Canvas;

/// The window has the screen's default visual.
void og_x11_canvas_open(OgX11Canvas* canvas, Display* display, Window window, int width, int height);

/// Comes before the display is closed. Does nothing to a canvas that was never opened.
void og_x11_canvas_close(OgX11Canvas* canvas);

void og_x11_canvas_resize(OgX11Canvas* canvas, int width, int height);

/// Returns whether anything was sent.
bool og_x11_canvas_paint(OgX11Canvas* canvas, OgUi* ui);
