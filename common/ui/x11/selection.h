// Fetches what another program offers, on the clipboard or in a drop, and hands it to the window: files if it
// names any, and otherwise text. Nothing here waits for the other program.
#pragma once

#include "ui/core/ui.h"

#include <X11/Xlib.h>

/// Starts as zeros, but for the first three. The window must select PropertyChangeMask.
typedef struct {
  OgUi*    ui;
  Display* display;
  Window   window;
  Atom     name; ///< Of the selection that is on its way, or None.
  Time     time;
  uint32_t form; ///< Which of the forms is being asked for.
  bool     in_pieces;
  char*    bytes;
  size_t   size;
} OgX11Selection;

/// Gives up any earlier one.
void og_x11_selection_fetch(OgX11Selection* selection, const char* name, Time time);

/// Takes any event. True if that has ended a fetch, with or without success.
bool og_x11_selection_hear(OgX11Selection* selection, const XEvent* event);

void og_x11_selection_free(OgX11Selection* selection);
