#include "ui/x11/x11.h"

#include "param/number_text.h"
#include "ui/widgets/pass.h"
#include "ui/x11/canvas.h"
#include "ui/x11/drop.h"
#include "ui/x11/errors.h"
#include "ui/x11/keyboard.h"
#include "ui/x11/shortcuts.h"

#include <X11/Xutil.h>

#include <string.h>

// Keys are asked for only while a value is being typed, so that at other times they reach the host.
static const long EVENTS = ExposureMask | StructureNotifyMask | ButtonPressMask | ButtonReleaseMask |
                           PointerMotionMask | EnterWindowMask | LeaveWindowMask | FocusChangeMask |
                           PropertyChangeMask;

static const float  MAX_SCALE          = 3;
static const double VISIBILITY_SECONDS = 0.5;

struct OgX11 {
  OgUi*          ui;
  Display*       display;
  Atom           protocols, delete_window;
  OgX11Status    status;
  float          scale;
  OgX11Canvas    canvas;
  OgX11Keyboard  keyboard;
  OgX11Shortcuts shortcuts;
  OgX11Selection selection;
  OgX11Drop      drop;
  bool           destroyed;
  double         next_frame, next_visibility;
};

// The window goes with the connection, if the host has not destroyed it already.
static void release(void* piece) {
  OgX11* x11 = piece;
  og_x11_canvas_close(&x11->canvas);
  og_x11_keyboard_borrow(&x11->keyboard, false);
  og_x11_selection_free(&x11->selection);
  if (x11->drop.frame) og_x11_drop_welcome(&x11->drop, false);
  if (x11->display) XCloseDisplay(x11->display);
}

static float desktop_scale(Display* display) {
  static const char KEY[] = "Xft.dpi:";
  for (const char* line = XResourceManagerString(display); line; line = strchr(line, '\n')) {
    line += *line == '\n';
    if (strncmp(line, KEY, strlen(KEY)) != 0) continue;
    line += strlen(KEY);
    double dpi = 0;
    if (og_number_read(&line, &dpi)) return (float)(dpi / 96);
  }
  return 1;
}

static int scaled(const OgX11* x11, int length) {
  return (int)ceilf((float)length * x11->scale);
}

static void describe_window(OgX11* x11, const char* title) {
  Display*     display = x11->display;
  const Window window  = x11->status.id;
  XSizeHints   hints   = {.flags       = PSize | PBaseSize | PMinSize,
                          .width       = x11->status.width,
                          .height      = x11->status.height,
                          .base_width  = x11->status.width,
                          .base_height = x11->status.height,
                          .min_width   = scaled(x11, OG_MIN_WIDTH),
                          .min_height  = scaled(x11, OG_MIN_HEIGHT)};
  XSetWMNormalHints(display, window, &hints);
  XSetClassHint(display, window, &(XClassHint){(char[]){"offgrid"}, (char[]){"Offgrid"}});
  XStoreName(display, window, title);
  XChangeProperty(display, window, XInternAtom(display, "_NET_WM_NAME", False),
                  XInternAtom(display, "UTF8_STRING", False), 8, PropModeReplace, (const unsigned char*)title,
                  (int)strlen(title));
  x11->protocols     = XInternAtom(display, "WM_PROTOCOLS", False);
  x11->delete_window = XInternAtom(display, "WM_DELETE_WINDOW", False);
  XSetWMProtocols(display, window, &x11->delete_window, 1);
}

// The screen's own visual, whatever the parent has: one with alpha would let the desktop show through.
static void create_window(OgX11* x11, Window parent) {
  Display*             display = x11->display;
  const int            screen  = DefaultScreen(display);
  const int            width = x11->status.width, height = x11->status.height;
  XSetWindowAttributes attributes = {.background_pixel = BlackPixel(display, screen),
                                     .bit_gravity      = NorthWestGravity,
                                     .event_mask       = EVENTS,
                                     .colormap         = DefaultColormap(display, screen)};
  x11->status.id                  = XCreateWindow(
                       display, parent ? parent : RootWindow(display, screen), 0, 0, (unsigned)width, (unsigned)height, 0,
                       DefaultDepth(display, screen), InputOutput, DefaultVisual(display, screen),
                       CWBackPixel | CWBorderPixel | CWBitGravity | CWEventMask | CWColormap, &attributes);
  x11->keyboard  = (OgX11Keyboard){display, x11->status.id};
  x11->shortcuts = (OgX11Shortcuts){display, x11->status.id, x11->ui->view->receive != NULL};
  x11->selection = (OgX11Selection){x11->ui, display, x11->status.id};
  x11->drop      = (OgX11Drop){&x11->selection};
  og_x11_canvas_open(&x11->canvas, display, x11->status.id, width, height);
}

OgX11* og_x11_new(OgArena* arena, OgUi* ui, OgX11Setup setup) {
  OgX11* x11 = OG_NEW(arena, OgX11);
  if (!x11) return NULL;
  og_arena_on_free(arena, release);
  x11->display = XOpenDisplay(NULL);
  if (!x11->display) return og_arena_fail(arena);
  og_x11_ignore_lost_windows(x11->display);

  x11->ui            = ui;
  x11->scale         = og_clamp(setup.scale > 0 ? setup.scale : desktop_scale(x11->display), 1, MAX_SCALE);
  x11->status.width  = scaled(x11, OG_DEFAULT_WIDTH);
  x11->status.height = scaled(x11, OG_DEFAULT_HEIGHT);
  og_ui_resize(ui, x11->status.width, x11->status.height, x11->scale);
  create_window(x11, setup.parent);
  describe_window(x11, setup.title);
  if (setup.parent) XMapWindow(x11->display, x11->status.id);
  XSync(x11->display, False); // The host will ask about the window on its own connection.
  return x11;
}

static void take_size(OgX11* x11, int width, int height) {
  width  = width < OG_MAX_WINDOW_PIXELS ? width : OG_MAX_WINDOW_PIXELS;
  height = height < OG_MAX_WINDOW_PIXELS ? height : OG_MAX_WINDOW_PIXELS;
  if (width == x11->status.width && height == x11->status.height) return;
  x11->status.width  = width;
  x11->status.height = height;
  og_x11_canvas_resize(&x11->canvas, width, height);
  og_ui_resize(x11->ui, width, height, x11->scale);
}

static void pass_pointer(OgX11* x11, OgPointerEvent event, int x, int y, unsigned state) {
  event.at   = (OgPoint){((float)x + 0.5f) / x11->ui->scale, ((float)y + 0.5f) / x11->ui->scale};
  event.fine = state & (unsigned)(ShiftMask | ControlMask);
  og_ui_pointer(x11->ui, &event);
}

static void hear_button(OgX11* x11, const XButtonEvent* button) {
  const bool     pressed = button->type == ButtonPress;
  OgPointerEvent event   = {pressed ? OG_PRESS : OG_RELEASE, .time_ms = (uint32_t)button->time};
  if (pressed && (button->button == Button4 || button->button == Button5)) {
    event.action  = OG_WHEEL;
    event.notches = button->button == Button4 ? 1 : -1;
  } else if (pressed && button->button == Button3) {
    event.action = OG_RIGHT_CLICK;
  } else if (button->button != Button1) {
    return;
  }
  if (event.action == OG_PRESS) og_x11_shortcuts_take(&x11->shortcuts, true);
  pass_pointer(x11, event, button->x, button->y, button->state);
}

// Of several moves in a row, only the last counts.
static void hear_motion(OgX11* x11, const XMotionEvent* motion) {
  XEvent next = {0};
  if (XEventsQueued(x11->display, QueuedAlready)) XPeekEvent(x11->display, &next);
  if (next.type == MotionNotify && next.xmotion.state == motion->state) return;
  pass_pointer(x11, (OgPointerEvent){OG_MOVE}, motion->x, motion->y, motion->state);
}

static void set_visible(OgX11* x11, bool visible) {
  if (x11->status.visible && !visible) og_ui_interrupt(x11->ui);
  if (!visible) og_x11_shortcuts_take(&x11->shortcuts, false);
  og_x11_drop_welcome(&x11->drop, visible && x11->ui->view->receive);
  x11->status.visible = visible;
}

static void hear(OgX11* x11, XEvent* event) {
  if (og_x11_selection_hear(&x11->selection, event)) og_x11_drop_finish(&x11->drop);
  switch (event->type) {
  case Expose: x11->canvas.exposed = x11->status.visible = true; break;
  case UnmapNotify: set_visible(x11, false); break;
  case DestroyNotify: x11->destroyed = x11->status.closed = true; break;
  case ConfigureNotify: take_size(x11, event->xconfigure.width, event->xconfigure.height); break;
  case ClientMessage:
    x11->status.closed |=
        event->xclient.message_type == x11->protocols && (Atom)event->xclient.data.l[0] == x11->delete_window;
    if (x11->ui->view->receive) og_x11_drop_hear(&x11->drop, &event->xclient);
    break;
  case ButtonPress:
  case ButtonRelease: hear_button(x11, &event->xbutton); break;
  case MotionNotify: hear_motion(x11, &event->xmotion); break;
  case EnterNotify: og_x11_shortcuts_take(&x11->shortcuts, true); break;
  case LeaveNotify:
    og_x11_shortcuts_take(&x11->shortcuts, false);
    pass_pointer(x11, (OgPointerEvent){OG_LEAVE}, event->xcrossing.x, event->xcrossing.y, 0);
    break;
  case KeyPress: og_ui_key(x11->ui, og_x11_key(&event->xkey)); break;
  case FocusOut:
    if (og_x11_keyboard_lost(&x11->keyboard, &event->xfocus)) og_ui_interrupt(x11->ui);
    break;
  default: break;
  }
}

static void follow_entry(OgX11* x11) {
  const bool typing = x11->ui->entry.open;
  if (typing == x11->keyboard.borrowed) return;
  XSelectInput(x11->display, x11->status.id, EVENTS | (typing ? KeyPressMask : 0));
  og_x11_keyboard_borrow(&x11->keyboard, typing);
}

// No event tells a window that an ancestor has been hidden.
static void check_visibility(OgX11* x11, double now_seconds) {
  if (!x11->status.visible || now_seconds < x11->next_visibility) return;
  x11->next_visibility = now_seconds + VISIBILITY_SECONDS;
  XWindowAttributes attributes;
  set_visible(x11, XGetWindowAttributes(x11->display, x11->status.id, &attributes) &&
                       attributes.map_state == IsViewable);
}

void og_x11_run(OgX11* x11, double now_seconds) {
  while (XPending(x11->display)) {
    XEvent event;
    XNextEvent(x11->display, &event);
    if (event.type == MappingNotify) XRefreshKeyboardMapping(&event.xmapping);
    // Shortcuts and drops are addressed to the host's window.
    if (event.xany.window == x11->status.id || event.type == KeyPress || event.type == ClientMessage)
      hear(x11, &event);
  }
  if (x11->destroyed) {
    set_visible(x11, false);
    return;
  }
  check_visibility(x11, now_seconds);
  follow_entry(x11);
  if (x11->ui->paste_wanted) og_x11_selection_fetch(&x11->selection, "CLIPBOARD", CurrentTime);
  x11->ui->paste_wanted = false;
  if (!x11->status.visible || now_seconds < x11->next_frame || !og_x11_canvas_paint(&x11->canvas, x11->ui))
    return;
  // A frame that is late does not delay the next, or a host that calls 30 times a second would get 15.
  const double period = 1.0 / OG_MAX_FRAMES_PER_SECOND;
  x11->next_frame     = fmax(x11->next_frame + period, now_seconds + 0.5 * period);
  ++x11->status.frames;
}

OgX11Status og_x11_status(const OgX11* x11) {
  return x11->status;
}

void og_x11_show(OgX11* x11, bool shown) {
  x11->status.closed = x11->destroyed;
  if (!shown) set_visible(x11, false);
  follow_entry(x11); // A host stops calling a window that it has hidden.
  (shown ? XMapRaised : XUnmapWindow)(x11->display, x11->status.id);
  XSync(x11->display, False);
}

void og_x11_resize(OgX11* x11, int width, int height) {
  if (width < 1 || height < 1 || width > OG_MAX_WINDOW_PIXELS || height > OG_MAX_WINDOW_PIXELS) return;
  XResizeWindow(x11->display, x11->status.id, (unsigned)width, (unsigned)height);
  XSync(x11->display, False);
}
