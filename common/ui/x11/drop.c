#include "ui/x11/drop.h"

#include <X11/Xatom.h>

static const long VERSION = 5;

static Atom atom(const OgX11Drop* drop, const char* name) {
  return XInternAtom(drop->selection->display, name, False);
}

static void set(const OgX11Drop* drop, Window window, const char* name, Atom type, long value) {
  XChangeProperty(drop->selection->display, window, atom(drop, name), type, 32, PropModeReplace,
                  (const unsigned char*)&value, 1);
}

static bool has(const OgX11Drop* drop, Window window, const char* name) {
  Atom           type   = None;
  int            format = 0;
  unsigned long  count = 0, left = 0;
  unsigned char* nothing = NULL;
  XGetWindowProperty(drop->selection->display, window, atom(drop, name), 0, 0, False, AnyPropertyType, &type,
                     &format, &count, &left, &nothing);
  if (nothing) XFree(nothing);
  return type != None;
}

// The one that the window manager knows, or with none the outermost. None if the window has gone.
static Window top_level(const OgX11Drop* drop, Window window) {
  for (;;) {
    Window   root = None, parent = None, *children = NULL;
    unsigned count = 0;
    if (!XQueryTree(drop->selection->display, window, &root, &parent, &children, &count)) return None;
    if (children) XFree(children);
    if (parent == root || has(drop, window, "WM_STATE")) return window;
    window = parent;
  }
}

static long area_of(const OgX11Drop* drop, Window window) {
  XWindowAttributes attributes;
  return XGetWindowAttributes(drop->selection->display, window, &attributes)
             ? (long)attributes.width * attributes.height
             : 0;
}

void og_x11_drop_welcome(OgX11Drop* drop, bool welcome) {
  const Window window = drop->selection->window;
  if (!welcome && drop->frame)
    XDeleteProperty(drop->selection->display, drop->frame, atom(drop, "XdndProxy"));
  if (!welcome) drop->frame = None;
  if (!welcome || drop->frame) return;
  set(drop, window, "XdndAware", XA_ATOM, VERSION);
  const Window frame = top_level(drop, window);
  if (!frame || has(drop, frame, "XdndProxy") || 2 * area_of(drop, window) < area_of(drop, frame)) return;
  set(drop, window, "XdndProxy", XA_WINDOW, (long)window);
  set(drop, frame, "XdndProxy", XA_WINDOW, (long)window);
  drop->frame = frame;
}

static void answer(const OgX11Drop* drop, Window source, Window target, const char* type, int action_at) {
  XEvent event = {.xclient = {ClientMessage, .window = source, .message_type = atom(drop, type), .format = 32,
                              .data.l = {(long)target, 1}}};
  event.xclient.data.l[action_at] = (long)atom(drop, "XdndActionCopy");
  XSendEvent(drop->selection->display, source, False, NoEventMask, &event);
  XFlush(drop->selection->display);
}

// Whatever is offered is accepted: the window can say what is wrong with it, and a pointer's shape cannot.
void og_x11_drop_hear(OgX11Drop* drop, const XClientMessageEvent* message) {
  const Window source = (Window)message->data.l[0];
  if (message->message_type == atom(drop, "XdndPosition"))
    answer(drop, source, message->window, "XdndStatus", 4);
  if (message->message_type != atom(drop, "XdndDrop")) return;
  og_x11_drop_finish(drop);
  drop->source = source;
  drop->target = message->window;
  og_x11_selection_fetch(drop->selection, "XdndSelection", (Time)message->data.l[2]);
}

void og_x11_drop_finish(OgX11Drop* drop) {
  if (drop->source) answer(drop, drop->source, drop->target, "XdndFinished", 2);
  drop->source = None;
}
