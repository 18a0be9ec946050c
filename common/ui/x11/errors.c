#include "ui/x11/errors.h"

#include <X11/Xlibint.h>

// Xlib passes an error to the handler only if its conversion returns True.
static Bool drop(Display* display, XErrorEvent* event, xError* wire) {
  (void)display, (void)event, (void)wire;
  return False;
}

// Another window may have the key.
static Bool drop_refused_grab(Display* display, XErrorEvent* event, xError* wire) {
  (void)display, (void)event;
  return wire->majorCode != X_GrabKey;
}

// BadAccess and BadRequest are otherwise let through: by those cairo finds out that a server cannot share
// memory.
void og_x11_ignore_lost_windows(Display* display) {
  static const int CODES[] = {BadWindow, BadDrawable, BadMatch, BadGC, BadPixmap};
  for (size_t i = 0; i < sizeof CODES / sizeof *CODES; ++i) XESetWireToError(display, CODES[i], drop);
  XESetWireToError(display, BadAccess, drop_refused_grab);

  enum { RENDER_BAD_PICTURE = 1 };
  int opcode = 0, first_event = 0, first_error = 0;
  if (XQueryExtension(display, "RENDER", &opcode, &first_event, &first_error)) {
    XESetWireToError(display, first_error + RENDER_BAD_PICTURE, drop);
  }
}
