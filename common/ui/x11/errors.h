// Keeps X errors on a window's connection from ending the host.
#pragma once

#include <X11/Xlib.h>

/// A host may destroy our window, with its own, at any moment, and what we then send about it fails. Xlib's
/// one error handler belongs to the host, and by default exits; this drops such errors on `display` alone.
void og_x11_ignore_lost_windows(Display* display);
