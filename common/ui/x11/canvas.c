#include "ui/x11/canvas.h"

#include "ui/draw/paint.h"
#include "ui/widgets/pass.h"

#include <cairo-xlib.h>

void og_x11_canvas_open(OgX11Canvas* canvas, Display* display, Window window, int width, int height) {
  canvas->screen = cairo_xlib_surface_create(display, window, DefaultVisual(display, DefaultScreen(display)),
                                             width, height);
}

// cairo puts off freeing an image that the server may still be reading, and leaks if the display closes
// first.
static void drop_image(OgX11Canvas* canvas) {
  if (!canvas->image) return;
  XSync(cairo_xlib_surface_get_display(canvas->screen), False);
  cairo_surface_destroy(canvas->image);
  canvas->image = NULL;
}

void og_x11_canvas_close(OgX11Canvas* canvas) {
  if (!canvas->screen) return;
  cairo_device_t* device = cairo_device_reference(cairo_surface_get_device(canvas->screen));
  drop_image(canvas);
  cairo_surface_destroy(canvas->screen);
  cairo_device_finish(device);
  cairo_device_destroy(device);
}

void og_x11_canvas_resize(OgX11Canvas* canvas, int width, int height) {
  drop_image(canvas);
  cairo_xlib_surface_set_size(canvas->screen, width, height);
}

static void present(OgX11Canvas* canvas, const OgPatch* patches, uint32_t count) {
  cairo_t* cairo = cairo_create(canvas->screen);
  cairo_set_operator(cairo, CAIRO_OPERATOR_SOURCE);
  cairo_set_source_surface(cairo, canvas->image, 0, 0);
  for (const OgPatch* patch = patches; patch < patches + count; ++patch) {
    cairo_rectangle(cairo, patch->left, patch->top, patch->right - patch->left, patch->bottom - patch->top);
  }
  cairo_fill(cairo);
  cairo_destroy(cairo);
  cairo_surface_flush(canvas->screen);
  XFlush(cairo_xlib_surface_get_display(canvas->screen));
}

// The image is in memory shared with the server, where that can be had.
bool og_x11_canvas_paint(OgX11Canvas* canvas, OgUi* ui) {
  if (cairo_surface_status(canvas->screen)) return false;
  const int  width  = cairo_xlib_surface_get_width(canvas->screen);
  const int  height = cairo_xlib_surface_get_height(canvas->screen);
  const bool fresh  = !canvas->image;
  if (fresh) {
    canvas->image  = cairo_surface_create_similar_image(canvas->screen, CAIRO_FORMAT_RGB24, width, height);
    canvas->damage = (OgDamage){0};
  }
  if (cairo_surface_status(canvas->image) || (!og_ui_refresh(ui) && !fresh && !canvas->exposed)) return false;

  cairo_surface_flush(canvas->image); // Waits until the server has read the last frame.
  const OgPixels pixels = {(uint32_t*)cairo_image_surface_get_data(canvas->image), width, height,
                           cairo_image_surface_get_stride(canvas->image) / (int)sizeof(uint32_t), ui->scale};
  og_damage_find(&canvas->damage, ui->scene, &pixels);
  if (!canvas->damage.count && !canvas->exposed) return false;
  for (uint32_t i = 0; i < canvas->damage.count; ++i) {
    og_paint(&pixels, canvas->damage.patches[i], ui->scene, ui->stencils);
  }
  cairo_surface_mark_dirty(canvas->image);
  if (canvas->exposed) {
    present(canvas, &(OgPatch){0, 0, width, height}, 1);
  } else {
    present(canvas, canvas->damage.patches, canvas->damage.count);
  }
  canvas->exposed = false;
  return true;
}
