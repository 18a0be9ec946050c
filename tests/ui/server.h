// An X server of the program's own, with a mouse and a keyboard that it works through XTest.
#pragma once

#include <X11/Xlib.h>

#include <stdbool.h>

/// Starts Xvfb at the first call and points DISPLAY at it. It ends with the program. NULL if it will not
/// start.
Display* server_get(void);

/// Each returns once the server has sent the events. Places are pixels of `window`.
void server_move(Window window, int x, int y);
void server_button(unsigned button, bool down);
void server_key(KeySym key, bool down);

/// Presses and releases in one burst, so that two make a double click however busy the machine is.
void server_click(unsigned button, int times);

/// Printable ASCII, '\r', '\b' and '\033'.
void server_type(const char* text);
