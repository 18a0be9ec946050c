#include "ui/x11/shortcuts.h"

#include <X11/keysym.h>

// None if the window has gone.
static Window outermost(Display* display, Window window) {
  for (;;) {
    Window   root = None, parent = None, *children = NULL;
    unsigned count = 0;
    if (!XQueryTree(display, window, &root, &parent, &children, &count)) return None;
    XFree(children);
    if (parent == root) return window;
    window = parent;
  }
}

// A grab is for an exact set of modifiers, and Caps Lock and Num Lock count.
static void grab(const OgX11Shortcuts* shortcuts, KeySym key, unsigned modifiers) {
  static const unsigned LOCKS[] = {0, LockMask, Mod2Mask, LockMask | Mod2Mask};
  const KeyCode         code    = XKeysymToKeycode(shortcuts->display, key);
  for (size_t i = 0; code && i < sizeof LOCKS / sizeof *LOCKS; ++i) {
    XGrabKey(shortcuts->display, code, modifiers | LOCKS[i], shortcuts->grabbed, False, GrabModeAsync,
             GrabModeAsync);
  }
}

void og_x11_shortcuts_take(OgX11Shortcuts* shortcuts, bool wanted) {
  if (!wanted && !shortcuts->grabbed) return;
  if (shortcuts->grabbed) XUngrabKey(shortcuts->display, AnyKey, AnyModifier, shortcuts->grabbed);
  shortcuts->grabbed = wanted ? outermost(shortcuts->display, shortcuts->window) : None;
  if (shortcuts->grabbed) {
    grab(shortcuts, XK_z, ControlMask);
    grab(shortcuts, XK_z, ControlMask | ShiftMask);
    grab(shortcuts, XK_y, ControlMask);
    if (shortcuts->pastes) grab(shortcuts, XK_v, ControlMask);
  }
  XSync(shortcuts->display, False);
}
