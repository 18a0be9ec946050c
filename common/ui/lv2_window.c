#include "ui/lv2_window.h"

#include "lv2/events.h"
#include "ui/values.h"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/log/logger.h>
#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>

#include <time.h>

// The lease runs in the audio's time, which may pass faster than the clock's.
static const double RENEWAL_SECONDS = OG_WATCH_LEASE_SECONDS / 6.0;

static double now_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void tell_plugin(OgLv2Window* window, LV2_URID type, uint32_t row) {
  uint64_t             buffer[8];
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(&window->forge, (uint8_t*)buffer, sizeof buffer);
  lv2_atom_forge_object(&window->forge, &object, 0, type);
  lv2_atom_forge_key(&window->forge, window->urids.index);
  lv2_atom_forge_int(&window->forge, (int32_t)row);
  lv2_atom_forge_pop(&window->forge, &object);
  window->write(window->controller, og_port_index(window->variant, (OgPort){OG_CONTROL_ATOMS, 0}),
                window->forge.offset, window->urids.atom_event_transfer, buffer);
}

static uint32_t port_of(const OgLv2Window* window, uint32_t row) {
  return og_port_index(window->variant, (OgPort){OG_PARAM_PORT, row});
}

static void write_row(void* self, uint32_t row, float value) {
  OgLv2Window* window = self;
  window->write(window->controller, port_of(window, row), sizeof value, 0, &value);
  tell_plugin(window, window->urids.release, row);
}

static void press_row(void* self, uint32_t row) {
  OgLv2Window* window = self;
  tell_plugin(window, window->urids.press, row);
}

static void touch_row(void* self, uint32_t row, bool touched) {
  const OgLv2Window* window = self;
  if (window->touch) window->touch->touch(window->touch->handle, port_of(window, row), touched);
}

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
  float number = 0;
  if (option && option->type == urids->atom_float) number = *(const float*)option->value;
  if (option && option->type == urids->atom_double) number = (float)*(const double*)option->value;
  if (option && option->type == urids->atom_int) number = (float)*(const int32_t*)option->value;
  return isfinite(number) && number > 0 ? number : 0;
}

static void build(OgArena* arena, OgLv2Window* window, const OgView* view, LV2_URID_Map* map,
                  const LV2_Feature* const* features) {
  window->urids = og_map_urids(map);
  window->touch = lv2_features_data(features, LV2_UI__touch);
  lv2_atom_forge_init(&window->forge, map);

  const LV2_Options_Option* title = find_option(features, map, LV2_UI__windowTitle);
  const OgText              name  = og_words("Offgrid %s", view->info->title);
  const float rate_hz    = number_in(&window->urids, find_option(features, map, LV2_PARAMETERS__sampleRate));
  const OgX11Setup setup = {
      .parent = (uintptr_t)lv2_features_data(features, LV2_UI__parent),
      .scale  = number_in(&window->urids, find_option(features, map, LV2_UI__scaleFactor)),
      .title  = title && title->type == window->forge.String ? title->value : name.text,
  };
  window->ui =
      og_ui_new(arena, view, window->variant.channels, rate_hz >= OG_MIN_RATE_HZ ? (double)rate_hz : 0,
                (OgControlsHost){window, write_row, press_row, touch_row});
  window->x11 = og_x11_new(arena, window->ui, setup);
}

LV2UI_Handle og_lv2_window_open(const OgView* view, uint32_t channels, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features) {
  LV2_URID_Map*  map = lv2_features_data(features, LV2_URID__map);
  LV2_Log_Logger logger;
  lv2_log_logger_init(&logger, map, map ? lv2_features_data(features, LV2_LOG__log) : NULL);

  OgArena      arena  = {0};
  OgLv2Window* window = map && write ? OG_NEW(&arena, OgLv2Window) : NULL;
  if (window) {
    *window = (OgLv2Window){.variant = {view->info, channels}, .write = write, .controller = controller};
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

// Displays are asked for only while they can be seen.
static void watch(OgLv2Window* window, bool wanted, double now) {
  if (wanted == window->watching && (!wanted || now < window->next_renewal_seconds)) return;
  const OgUrids* urids = &window->urids;
  tell_plugin(window, !wanted ? urids->unwatch : window->watching ? urids->keep_watching : urids->watch, 0);
  window->watching             = wanted;
  window->next_renewal_seconds = now + RENEWAL_SECONDS;
}

void og_lv2_window_close(LV2UI_Handle handle) {
  OgLv2Window* window = handle;
  og_controls_let_go(&window->ui->controls);
  watch(window, false, 0);
  og_arena_free(&window->arena);
}

// The floats of the object's `data`, or NULL. Sizes are checked against the buffer, not trusted.
static const float* floats_in(const OgUrids* urids, const LV2_Atom_Object* object, uint32_t* count) {
  const char* end = (const char*)object + lv2_atom_total_size(&object->atom);
  for (const LV2_Atom_Property_Body* property = lv2_atom_object_begin(&object->body);
       end - (const char*)property >= (ptrdiff_t)sizeof *property;
       property = lv2_atom_object_next(property)) {
    const LV2_Atom_Vector* vector = (const LV2_Atom_Vector*)&property->value;
    if (vector->atom.size > (size_t)(end - (const char*)(property + 1))) return NULL;
    if (property->key == urids->data && vector->atom.type == urids->atom_vector &&
        vector->atom.size >= sizeof vector->body && vector->body.child_type == urids->atom_float) {
      *count = (uint32_t)((vector->atom.size - sizeof vector->body) / sizeof(float));
      return (const float*)(vector + 1);
    }
  }
  return NULL;
}

static void hear_message(OgLv2Window* window, const LV2_Atom_Object* message) {
  const OgUrids* urids  = &window->urids;
  uint32_t       count  = 0;
  const float*   values = floats_in(urids, message, &count);
  double         index  = 0;
  if (!values) return;
  if (message->body.otype == urids->values) {
    for (uint32_t row = 0; row < og_min_u32(count, window->variant.info->param_count); ++row) {
      og_controls_hear_plugin(&window->ui->controls, row, values[row]);
    }
  } else if (message->body.otype == urids->display &&
             og_object_number(urids, message, urids->index, &index) && index >= 0 &&
             index < OG_MAX_DISPLAYS) {
    og_ui_hear_display(window->ui, (uint32_t)index, values, count);
  }
}

void og_lv2_window_port_event(LV2UI_Handle handle, uint32_t port_index, uint32_t size, uint32_t format,
                              const void* buffer) {
  OgLv2Window*    window = handle;
  const OgPort    port   = og_port_at(window->variant, port_index);
  const LV2_Atom* atom   = buffer;
  if (port.kind == OG_PARAM_PORT && format == 0 && size == sizeof(float)) {
    og_controls_hear_port(&window->ui->controls, port.index, *(const float*)buffer);
  } else if (port.kind == OG_NOTIFY_ATOMS && format == window->urids.atom_event_transfer &&
             size >= sizeof *atom && atom->size <= size - sizeof *atom &&
             og_as_object(&window->urids, atom)) {
    hear_message(window, buffer);
  }
}

static int idle(LV2UI_Handle handle) {
  OgLv2Window* window = handle;
  const double now    = now_seconds();
  og_controls_advance(&window->ui->controls, now);
  og_x11_run(window->x11, now);
  const OgX11Status status = og_x11_status(window->x11);
  watch(window, status.visible && !status.closed, now);
  return status.closed;
}

static int show(LV2UI_Handle handle) {
  og_x11_show(((OgLv2Window*)handle)->x11, true);
  return 0;
}

static int hide(LV2UI_Handle handle) {
  og_x11_show(((OgLv2Window*)handle)->x11, false);
  watch(handle, false, 0);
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
