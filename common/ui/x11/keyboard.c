#include "ui/x11/keyboard.h"

#include "ui/core/entry.h"

#include <X11/Xutil.h>
#include <X11/keysym.h>

static bool has_focus(const OgX11Keyboard* keyboard) {
  Window focus  = None;
  int    revert = 0;
  XGetInputFocus(keyboard->display, &focus, &revert);
  return focus == keyboard->window;
}

void og_x11_keyboard_borrow(OgX11Keyboard* keyboard, bool wanted) {
  if (wanted == keyboard->borrowed) return;
  Display* display   = keyboard->display;
  keyboard->borrowed = wanted;
  if (wanted) {
    XGetInputFocus(display, &keyboard->earlier_focus, &keyboard->earlier_revert);
    XSetInputFocus(display, keyboard->window, RevertToParent, CurrentTime);
  } else if (has_focus(keyboard)) {
    XSetInputFocus(display, keyboard->earlier_focus, keyboard->earlier_revert, CurrentTime);
  }
  XSync(display, False);
}

// The event may be from before the keyboard was borrowed, so the server has the last word.
bool og_x11_keyboard_lost(const OgX11Keyboard* keyboard, const XFocusChangeEvent* event) {
  return keyboard->borrowed && event->mode != NotifyGrab && event->detail != NotifyPointer &&
         !has_focus(keyboard);
}

// Values are ASCII, so there is no need of an input method, which would depend on the host's locale.
char og_x11_key(XKeyEvent* event) {
  char   text[8] = "";
  KeySym key     = NoSymbol;
  XLookupString(event, text, sizeof text, &key, NULL);
  if (key == XK_Tab) return OG_KEY_ENTER;
  if (key == XK_Delete) return OG_KEY_BACKSPACE;
  if (text[0] == OG_KEY_UNDO && (event->state & (unsigned)ShiftMask)) return OG_KEY_REDO;
  return text[0];
}
