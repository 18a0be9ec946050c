#include "ui/x11.h"

#include "param/number_text.h"
#include "ui/damage.h"
#include "ui/paint.h"
#include "ui/x11_errors.h"

#include <X11/Xutil.h>
#include <X11/keysym.h>
#include <cairo-xlib.h>

#include <string.h>

// Keys are asked for only while a value is being typed, so that at other times they reach the host.
static const long EVENTS = ExposureMask | StructureNotifyMask | ButtonPressMask | ButtonReleaseMask |
                           PointerMotionMask | LeaveWindowMask | FocusChangeMask;

static const float  MAX_SCALE          = 3;
static const double VISIBILITY_SECONDS = 0.5;

struct OgX11 {
  OgUi*            ui;
  Display*         display;
  Atom             delete_window;
  OgX11Status      status;
  float            scale;
  cairo_surface_t *screen, *image;
  OgDamage         damage;
  bool             exposed, destroyed, typing;
  Window           earlier_focus;
  int              earlier_revert;
  double           next_frame, next_visibility;
};

// cairo puts off freeing an image that the server may still be reading, and leaks if the display closes
// first.
static void drop_image(OgX11* x11) {
  XSync(x11->display, False);
  cairo_surface_destroy(x11->image);
  x11->image = NULL;
}

// The window goes with the connection, if the host has not destroyed it already.
static void release(void* piece) {
  OgX11* x11 = piece;
  if (x11->screen) {
    cairo_device_t* device = cairo_device_reference(cairo_surface_get_device(x11->screen));
    drop_image(x11);
    cairo_surface_destroy(x11->screen);
    cairo_device_finish(device);
    cairo_device_destroy(device);
  }
  if (x11->typing) XSetInputFocus(x11->display, x11->earlier_focus, x11->earlier_revert, CurrentTime);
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
  XStoreName(display, window, title);
  XChangeProperty(display, window, XInternAtom(display, "_NET_WM_NAME", False),
                  XInternAtom(display, "UTF8_STRING", False), 8, PropModeReplace, (const unsigned char*)title,
                  (int)strlen(title));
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
  x11->screen =
      cairo_xlib_surface_create(display, x11->status.id, DefaultVisual(display, screen), width, height);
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
  drop_image(x11);
  cairo_xlib_surface_set_size(x11->screen, width, height);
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
    event = (OgPointerEvent){OG_WHEEL, .notches = button->button == Button4 ? 1 : -1};
  } else if (button->button != Button1) {
    return;
  }
  pass_pointer(x11, event, button->x, button->y, button->state);
}

// Of several moves in a row, only the last counts.
static void hear_motion(OgX11* x11, const XMotionEvent* motion) {
  XEvent next = {0};
  if (XEventsQueued(x11->display, QueuedAlready)) XPeekEvent(x11->display, &next);
  if (next.type == MotionNotify && next.xmotion.state == motion->state) return;
  pass_pointer(x11, (OgPointerEvent){OG_MOVE}, motion->x, motion->y, motion->state);
}

static void hear_key(OgX11* x11, XKeyEvent* event) {
  char   text[8] = "";
  KeySym key     = NoSymbol;
  XLookupString(event, text, sizeof text, &key, NULL);
  if (key == XK_Tab) text[0] = OG_KEY_ENTER;
  if (key == XK_Delete) text[0] = OG_KEY_BACKSPACE;
  og_ui_key(x11->ui, text[0]);
}

static void set_visible(OgX11* x11, bool visible) {
  if (x11->status.visible && !visible) og_ui_interrupt(x11->ui);
  x11->status.visible = visible;
}

static void hear(OgX11* x11, XEvent* event) {
  switch (event->type) {
  case Expose: x11->exposed = x11->status.visible = true; break;
  case UnmapNotify: set_visible(x11, false); break;
  case DestroyNotify: x11->destroyed = x11->status.closed = true; break;
  case ConfigureNotify: take_size(x11, event->xconfigure.width, event->xconfigure.height); break;
  case ClientMessage: x11->status.closed |= (Atom)event->xclient.data.l[0] == x11->delete_window; break;
  case ButtonPress:
  case ButtonRelease: hear_button(x11, &event->xbutton); break;
  case MotionNotify: hear_motion(x11, &event->xmotion); break;
  case LeaveNotify:
    pass_pointer(x11, (OgPointerEvent){OG_LEAVE}, event->xcrossing.x, event->xcrossing.y, 0);
    break;
  case KeyPress: hear_key(x11, &event->xkey); break;
  case FocusOut:
    if (x11->typing && event->xfocus.mode == NotifyNormal && event->xfocus.detail != NotifyPointer) {
      Window focus  = None;
      int    revert = 0;
      XGetInputFocus(x11->display, &focus, &revert);
      if (focus != x11->status.id) og_ui_interrupt(x11->ui);
    }
    break;
  default: break;
  }
}

// Hosts do not give an embedded window the keyboard. It is borrowed for an entry, and given back.
static void follow_entry(OgX11* x11) {
  if (x11->typing == x11->ui->entry.open) return;
  x11->typing = x11->ui->entry.open;
  XSelectInput(x11->display, x11->status.id, EVENTS | (x11->typing ? KeyPressMask : 0));
  Window focus  = None;
  int    revert = 0;
  XGetInputFocus(x11->display, &focus, &revert);
  if (x11->typing) {
    x11->earlier_focus  = focus;
    x11->earlier_revert = revert;
    XSetInputFocus(x11->display, x11->status.id, RevertToParent, CurrentTime);
  } else if (focus == x11->status.id) {
    XSetInputFocus(x11->display, x11->earlier_focus, x11->earlier_revert, CurrentTime);
  }
  XSync(x11->display, False);
}

// No event tells a window that an ancestor has been hidden.
static void check_visibility(OgX11* x11, double now_seconds) {
  if (!x11->status.visible || now_seconds < x11->next_visibility) return;
  x11->next_visibility = now_seconds + VISIBILITY_SECONDS;
  XWindowAttributes attributes;
  set_visible(x11, XGetWindowAttributes(x11->display, x11->status.id, &attributes) &&
                       attributes.map_state == IsViewable);
}

static void present(OgX11* x11, const OgPatch* patches, uint32_t count) {
  cairo_t* cairo = cairo_create(x11->screen);
  cairo_set_operator(cairo, CAIRO_OPERATOR_SOURCE);
  cairo_set_source_surface(cairo, x11->image, 0, 0);
  for (const OgPatch* patch = patches; patch < patches + count; ++patch) {
    cairo_rectangle(cairo, patch->left, patch->top, patch->right - patch->left, patch->bottom - patch->top);
    cairo_fill(cairo);
  }
  cairo_destroy(cairo);
  cairo_surface_flush(x11->screen);
  XFlush(x11->display);
}

// Returns whether anything was sent. The image is in memory shared with the server, where that can be had.
static bool paint(OgX11* x11) {
  const int  width = x11->status.width, height = x11->status.height;
  const bool fresh = !x11->image;
  if (fresh) {
    x11->image  = cairo_surface_create_similar_image(x11->screen, CAIRO_FORMAT_RGB24, width, height);
    x11->damage = (OgDamage){0};
  }
  if (cairo_surface_status(x11->image) || (!og_ui_refresh(x11->ui) && !fresh && !x11->exposed)) return false;

  cairo_surface_flush(x11->image);
  const OgPixels pixels = {(uint32_t*)cairo_image_surface_get_data(x11->image), width, height,
                           cairo_image_surface_get_stride(x11->image) / (int)sizeof(uint32_t),
                           x11->ui->scale};
  og_damage_find(&x11->damage, x11->ui->scene, &pixels);
  if (!x11->damage.count && !x11->exposed) return false;
  for (uint32_t i = 0; i < x11->damage.count; ++i) {
    og_paint(&pixels, x11->damage.patches[i], x11->ui->scene, x11->ui->fonts);
  }
  cairo_surface_mark_dirty(x11->image);
  if (x11->exposed) {
    present(x11, &(OgPatch){0, 0, width, height}, 1);
  } else {
    present(x11, x11->damage.patches, x11->damage.count);
  }
  x11->exposed = false;
  return true;
}

void og_x11_run(OgX11* x11, double now_seconds) {
  while (XPending(x11->display)) {
    XEvent event;
    XNextEvent(x11->display, &event);
    if (event.xany.window == x11->status.id) hear(x11, &event);
  }
  if (x11->destroyed) {
    set_visible(x11, false);
    return;
  }
  check_visibility(x11, now_seconds);
  follow_entry(x11);
  if (!x11->status.visible || now_seconds < x11->next_frame || !paint(x11)) return;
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
  (shown ? XMapRaised : XUnmapWindow)(x11->display, x11->status.id);
  if (!shown) set_visible(x11, false);
  XSync(x11->display, False);
}

void og_x11_resize(OgX11* x11, int width, int height) {
  if (width < 1 || height < 1 || width > OG_MAX_WINDOW_PIXELS || height > OG_MAX_WINDOW_PIXELS) return;
  XResizeWindow(x11->display, x11->status.id, (unsigned)width, (unsigned)height);
  XSync(x11->display, False);
}
