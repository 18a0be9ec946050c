#include "desk.h"

#include "catalog.h"
#include "lv2/atoms.h"
#include "world.h"

#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_QUEUED = 64 };

static const double PATIENCE_SECONDS = 30;
static const int    MARGIN           = 40; // Room for the pointer to leave a window on every side.

static double thread_seconds(void) {
  struct timespec used;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
  return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

void desk_sleep(double seconds) {
  if (seconds > 0) nanosleep(&(struct timespec){(time_t)seconds, (long)(1e9 * fmod(seconds, 1))}, NULL);
}

_Noreturn static void give_up(const char* reason) {
  fprintf(stderr, "%s\n", reason);
  abort();
}

// Ports are named as the bundle's Turtle has them, so a window that counts them otherwise is caught.
static const LilvPort* port_at(const Desk* desk, uint32_t index) {
  return lilv_plugin_get_port_by_index(host_plugin(desk->host), index);
}

static const char* symbol_at(const Desk* desk, uint32_t index) {
  return lilv_node_as_string(lilv_port_get_symbol(host_plugin(desk->host), port_at(desk, index)));
}

static uint32_t index_of(const Desk* desk, const char* symbol) {
  for (uint32_t index = 0; port_at(desk, index); ++index) {
    if (!strcmp(symbol_at(desk, index), symbol)) return index;
  }
  give_up(symbol);
}

static bool is_output(const Desk* desk, const char* symbol) {
  return desk->variant.info->params[og_find_param(desk->variant.info, symbol)].flags & OG_OUTPUT;
}

static void take_write(LV2UI_Controller controller, uint32_t index, uint32_t size, uint32_t protocol,
                       const void* buffer) {
  Desk* desk = controller;
  if (protocol == 0) {
    desk->faults +=
        size != sizeof(float) || !desk->ports[index].touched || is_output(desk, symbol_at(desk, index));
    ++desk->ports[index].writes;
    ++desk->writes;
    host_set(desk->host, symbol_at(desk, index), *(const float*)buffer);
    return;
  }
  const OgUrids          urids   = og_map_urids(&world_map);
  const LV2_Atom_Object* message = buffer;
  double                 row     = 0;
  desk->faults += protocol != urids.atom_event_transfer || strcmp(symbol_at(desk, index), "control") != 0 ||
                  size != lv2_atom_total_size(&message->atom);
  if (message->body.otype == urids.press && og_object_number(&urids, message, urids.index, &row)) {
    ++desk->presses;
    desk->pressed_row = (uint32_t)row;
  }
  host_send(desk->host, 0, buffer);
  desk->faults += size > 1000; // As much as jalv takes.
  // A test may work the window for long without playing anything, and the plugin's queue has an end.
  if (message->body.otype != urids.piece && ++desk->queued % MAX_QUEUED == 0) {
    float       sample = 0;
    const Sound none   = {DESK_RATE_HZ, 1, 0, {&sample}};
    host_run(desk->host, none, none);
  }
}

static void take_touch(LV2UI_Feature_Handle handle, uint32_t index, bool grabbed) {
  Desk* desk = handle;
  desk->faults += desk->ports[index].touched == grabbed;
  desk->ports[index].touched = grabbed;
  desk->ports[index].touches += grabbed;
}

static void tell_control(Desk* desk, uint32_t index) {
  const float* value = host_control(desk->host, symbol_at(desk, index));
  if (value) desk->descriptor->port_event(desk->window, index, sizeof *value, 0, value);
}

void desk_open_window(Desk* desk, DeskSetup setup) {
  const float              rate_hz    = DESK_RATE_HZ;
  const LV2_URID           float_type = world_urid(LV2_ATOM__Float);
  const LV2_Options_Option options[]  = {
       {LV2_OPTIONS_INSTANCE, 0, world_urid(LV2_PARAMETERS__sampleRate), sizeof rate_hz, float_type, &rate_hz},
       {LV2_OPTIONS_INSTANCE, 0, setup.scale > 0 ? world_urid(LV2_UI__scaleFactor) : 0, sizeof(float),
        float_type, &setup.scale},
       {0}};
  desk->touch              = (LV2UI_Touch){desk, take_touch};
  const LV2_Feature parent = {LV2_UI__parent, (void*)desk->parent}; // NOLINT(performance-no-int-to-ptr)
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, &world_map}, &(LV2_Feature){LV2_UI__touch, &desk->touch},
      &(LV2_Feature){LV2_OPTIONS__options, (void*)options}, setup.no_parent ? NULL : &parent, NULL};
  LV2UI_Widget widget = NULL;
  desk->descriptor    = setup.descriptor ? setup.descriptor : lv2ui_descriptor(0);
  desk->window = desk->descriptor->instantiate(desk->descriptor, og_variant_uri(desk->variant).text, "",
                                               take_write, desk, &widget, features);
  if (!desk->window) give_up("the window did not open");
  desk->ui     = desk->window->ui;
  desk->widget = (Window)widget;
  for (uint32_t index = 0; port_at(desk, index); ++index) tell_control(desk, index);

  const OgX11Status status = og_x11_status(desk->window->x11);
  XResizeWindow(server_get(), desk->parent, status.width, status.height);
  XSync(server_get(), False);
  if (!setup.no_parent) desk_paint(desk);
}

void desk_close_window(Desk* desk) {
  if (desk->window) desk->descriptor->cleanup(desk->window);
  desk->window = NULL;
  desk->ui     = NULL;
}

static void release(void* piece) {
  Desk* desk = piece;
  desk_close_window(desk);
  host_close(desk->host);
  if (desk->parent) XDestroyWindow(server_get(), desk->parent);
  XSync(server_get(), False);
}

Desk* desk_open(OgVariant variant, DeskSetup setup) {
  Display* display = server_get();
  if (!display) give_up("Xvfb would not start");
  Desk* desk = OG_NEW(test_arena(), Desk);
  og_arena_on_free(test_arena(), release);
  desk->variant = variant;
  desk->host    = host_open(og_variant_uri(variant).text, (HostSetup){DESK_RATE_HZ});
  if (!desk->host) give_up("the plugin is not in LV2_PATH");
  desk->parent =
      XCreateSimpleWindow(display, DefaultRootWindow(display), MARGIN + setup.x, MARGIN, 100, 100, 0, 0, 0);
  XMapWindow(display, desk->parent);
  server_move(DefaultRootWindow(display), DisplayWidth(display, 0) - 1, DisplayHeight(display, 0) - 1);
  desk_open_window(desk, setup);
  return desk;
}

OgVariant desk_variant(const char* name) {
  const OgEffect* effect = og_find_effect(name);
  if (!effect) give_up(name);
  return (OgVariant){effect->info, 2};
}

Desk* desk_open_stereo(const char* name) {
  return desk_open(desk_variant(name), (DeskSetup){0});
}

void desk_idle(Desk* desk) {
  if (!desk->window) return;
  const LV2UI_Idle_Interface* idle  = desk->descriptor->extension_data(LV2_UI__idleInterface);
  const double                start = thread_seconds();
  desk->closed                      = idle->idle(desk->window);
  desk->ui_seconds += thread_seconds() - start;
}

void desk_paint(Desk* desk) {
  const double start = og_clock_seconds();
  for (desk_idle(desk); desk->ui->stale || desk->ui->controls.changed; desk_idle(desk)) {
    if (og_clock_seconds() > start + PATIENCE_SECONDS) give_up("the window does not paint");
    desk_sleep(0.002);
  }
}

static void pass_on_news(Desk* desk) {
  const OgUrids  urids  = og_map_urids(&world_map);
  const uint32_t notify = index_of(desk, "notify");
  const double   start  = thread_seconds();
  LV2_ATOM_SEQUENCE_FOREACH(host_received(desk->host), event) {
    const LV2_Atom_Object* object = og_as_object(&urids, &event->body);
    desk->displays += object && object->body.otype == urids.display;
    if (!desk->window) continue;
    desk->descriptor->port_event(desk->window, notify, lv2_atom_total_size(&event->body),
                                 urids.atom_event_transfer, &event->body);
  }
  desk->ui_seconds += thread_seconds() - start;
}

void desk_play(Desk* desk, Sound sound) {
  float       left[DESK_BLOCK], right[DESK_BLOCK];
  const Sound out = {DESK_RATE_HZ, 2, DESK_BLOCK, {left, right}};
  for (uint32_t done = 0; done < sound.frames; done += DESK_BLOCK) {
    const uint32_t frames = og_min_u32(DESK_BLOCK, sound.frames - done);
    host_run(desk->host, sound_part(sound, done, frames), sound_part(out, 0, frames));
    desk->queued = 0;
    pass_on_news(desk);
    desk_idle(desk);
  }
}

void desk_set(Desk* desk, const char* symbol, float value) {
  host_set(desk->host, symbol, value);
  if (desk->window) tell_control(desk, index_of(desk, symbol));
}

void desk_resize(Desk* desk, int width, int height) {
  XResizeWindow(server_get(), desk->parent, width, height);
  XResizeWindow(server_get(), desk->widget, width, height);
  XSync(server_get(), False);
  desk_paint(desk);
}

const DeskPort* desk_port(const Desk* desk, const char* symbol) {
  return &desk->ports[index_of(desk, symbol)];
}

XImage* desk_capture(Desk* desk) {
  desk_paint(desk);
  const OgX11Status status = og_x11_status(desk->window->x11);
  og_x11_show(desk->window->x11, true); // Returns once the server has drawn all that it was sent.
  return XGetImage(server_get(), desk->widget, 0, 0, status.width, status.height, AllPlanes, ZPixmap);
}
