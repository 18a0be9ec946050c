// Hosts do not give an embedded window the keyboard. It is borrowed while a value is typed, and given back.
#pragma once

#include <X11/Xlib.h>

#include <stdbool.h>

/// Starts as zeros, but for `display` and `window`.
typedef struct {
  Display* display;
  Window   window;
  bool     borrowed;
  Window   earlier_focus;
  int      earlier_revert;
} OgX11Keyboard;

/// If the user has moved the focus elsewhere meanwhile, giving it back leaves it there.
void og_x11_keyboard_borrow(OgX11Keyboard* keyboard, bool wanted);

/// Whether this FocusOut means that the user has taken a borrowed keyboard away.
bool og_x11_keyboard_lost(const OgX11Keyboard* keyboard, const XFocusChangeEvent* event);

/// The key as entry.h names it; 0 if it types nothing.
char og_x11_key(XKeyEvent* event);
