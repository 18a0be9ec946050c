#include "ui/lv2/window.h"

#include "base/clock.h"
#include "lv2/atoms.h"
#include "lv2/logger.h"
#include "ui/core/values.h"

#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>

static const LV2_Options_Option* find_option(const LV2_Feature* const* features, LV2_URID_Map* map,
                                             const char* uri) {
  const LV2_URID key = map->map(map->handle, uri);
  for (const LV2_Options_Option* option = lv2_features_data(features, LV2_OPTIONS__options);
       option && option->key; ++option) {
    if (option->key == key && option->value) return option;
  }
  return NULL;
}

// 0 unless the option is there, and a positive number.
static float number_in(const OgUrids* urids, const LV2_Options_Option* option) {
  const float number =
      option ? (float)og_atom_number(urids, (LV2_Atom){option->size, option->type}, option->value) : 0;
  return isfinite(number) && number > 0 ? number : 0;
}

static void build(OgArena* arena, OgLv2Window* window, const OgView* view, LV2_URID_Map* map,
                  const LV2_Feature* const* features) {
  OgLv2Link*                link  = &window->link;
  const LV2_Options_Option* title = find_option(features, map, LV2_UI__windowTitle);
  const OgText              name  = og_words("Offgrid %s", view->info->title);
  const float      rate_hz = number_in(&link->urids, find_option(features, map, LV2_PARAMETERS__sampleRate));
  const OgX11Setup setup   = {
        .parent = (uintptr_t)lv2_features_data(features, LV2_UI__parent),
        .scale  = number_in(&link->urids, find_option(features, map, LV2_UI__scaleFactor)),
        .title  = title && title->type == link->forge.String ? title->value : name.text,
  };
  window->ui  = og_ui_new(arena, view, og_variant_form(link->variant),
                         rate_hz >= OG_MIN_RATE_HZ ? (double)rate_hz : 0, og_lv2_link_host(link));
  window->x11 = og_x11_new(arena, window->ui, setup);
}

LV2UI_Handle og_lv2_window_open(const OgView* view, OgVariant variant, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features) {
  LV2_URID_Map*  map    = lv2_features_data(features, LV2_URID__map);
  LV2_Log_Logger logger = og_logger(features);

  OgArena      arena  = {0};
  OgLv2Window* window = map && write ? OG_NEW(&arena, OgLv2Window) : NULL;
  if (window) {
    window->link = og_lv2_link(variant, write, controller, map, lv2_features_data(features, LV2_UI__touch));
    build(&arena, window, view, map, features);
  }
  if (!window || og_arena_failed(&arena)) {
    lv2_log_error(&logger, "Offgrid %s cannot open its window: %s\n", view->info->name,
                  !map || !write         ? "the host lacks urid:map, or a way to write ports"
                  : window && window->ui ? "no X server answers at DISPLAY"
                                         : "there is not enough memory");
    og_arena_free(&arena);
    return NULL;
  }
  window->arena = arena;

  const OgX11Status   status = og_x11_status(window->x11);
  const LV2UI_Resize* resize = lv2_features_data(features, LV2_UI__resize);
  *widget = (LV2UI_Widget)(uintptr_t)status.id; // NOLINT(performance-no-int-to-ptr): as X11UI says.
  if (resize) resize->ui_resize(resize->handle, status.width, status.height);
  return window;
}

void og_lv2_window_close(LV2UI_Handle handle) {
  OgLv2Window* window = handle;
  og_controls_let_go(&window->ui->controls);
  og_lv2_link_watch(&window->link, false, 0);
  og_arena_free(&window->arena);
}

void og_lv2_window_port_event(LV2UI_Handle handle, uint32_t port_index, uint32_t size, uint32_t format,
                              const void* buffer) {
  const OgLv2Window* window = handle;
  og_lv2_link_hear(&window->link, window->ui, port_index, size, format, buffer);
}

static int idle(LV2UI_Handle handle) {
  OgLv2Window* window = handle;
  const double now    = og_clock_seconds();
  og_controls_advance(&window->ui->controls, now);
  og_x11_run(window->x11, now);
  const OgX11Status status = og_x11_status(window->x11);
  og_lv2_link_watch(&window->link, status.visible && !status.closed, now);
  return status.closed;
}

static int show(LV2UI_Handle handle) {
  og_x11_show(((OgLv2Window*)handle)->x11, true);
  return 0;
}

static int hide(LV2UI_Handle handle) {
  OgLv2Window* window = handle;
  og_x11_show(window->x11, false);
  og_lv2_link_watch(&window->link, false, 0);
  return 0;
}

// The host passes the UI's handle. The interface's own is NULL, and is refused if it comes instead.
static int resize(LV2UI_Feature_Handle handle, int width, int height) {
  if (!handle) return 1;
  og_x11_resize(((OgLv2Window*)handle)->x11, width, height);
  return 0;
}

const void* og_lv2_window_extension(const char* uri) {
  static const LV2UI_Idle_Interface IDLE   = {idle};
  static const LV2UI_Show_Interface SHOW   = {show, hide};
  static const LV2UI_Resize         RESIZE = {NULL, resize};
  if (!strcmp(uri, LV2_UI__idleInterface)) return &IDLE;
  if (!strcmp(uri, LV2_UI__showInterface)) return &SHOW;
  return strcmp(uri, LV2_UI__resize) ? NULL : &RESIZE;
}
