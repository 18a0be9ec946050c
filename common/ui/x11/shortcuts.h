// Hosts do not give an embedded window the keyboard, and have their own use for most of it. So a few
// shortcuts alone are taken: while the pointer is in our window, and the host's window round it has the
// focus.
#pragma once

#include <X11/Xlib.h>

#include <stdbool.h>

/// Starts as zeros, but for `display`, `window` and `pastes`.
typedef struct {
  Display* display;
  Window   window;
  bool     pastes;  ///< Ctrl+V is wanted, beside Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y.
  Window   grabbed; ///< The outermost window while they are taken; their KeyPress events name it.
} OgX11Shortcuts;

/// Taking them again does no harm, and succeeds if another window has let go of them meanwhile.
void og_x11_shortcuts_take(OgX11Shortcuts* shortcuts, bool wanted);
