// A window's life in a host: opening, closing, hiding, sizes, and what it is told.
#include "check.h"
#include "hand.h"
#include "showcase.h"
#include "variants.h"
#include "world.h"

#include <X11/Xatom.h>
#include <X11/Xutil.h>

#include <dirent.h>
#include <dlfcn.h>
#include <stdlib.h>

static Sound some_noise(double seconds) {
  return add_noise(sound_new(DESK_RATE_HZ, 2, seconds), 0.1);
}

static int open_files(void) {
  int  count  = 0;
  DIR* folder = opendir("/proc/self/fd");
  while (folder && readdir(folder)) ++count;
  if (folder) closedir(folder);
  return count;
}

static XWindowAttributes attributes_of(Window window) {
  XWindowAttributes attributes = {0};
  XGetWindowAttributes(server_get(), window, &attributes);
  return attributes;
}

TEST(fifty_openings_leave_nothing_behind) {
  enum { OPENINGS = 50 };
  Desk*    desks[16];
  uint32_t count = 0;
  FOR_EACH_STEREO_VARIANT(variant) {
    desks[count] = desk_open(variant, (DeskSetup){0});
    desk_close_window(desks[count++]);
  }
  REQUIRE(count > 0);
  const Sound noise = some_noise(0.1);
  const int   files = open_files();
  for (uint32_t i = 0; i < OPENINGS; ++i) {
    Desk* desk = desks[i % count];
    XRaiseWindow(server_get(), desk->parent);
    desk_open_window(desk, (DeskSetup){0});
    desk_play(desk, noise);
    CHECK(og_x11_status(desk->window->x11).frames > 0);
    desk_close_window(desk);
  }
  CHECK(open_files() == files);
}

TEST(windows_side_by_side_keep_to_themselves) {
  Desk* desks[] = {desk_open_stereo("eq"), desk_open(desk_variant("eq"), (DeskSetup){.x = OG_DEFAULT_WIDTH}),
                   desk_open(desk_variant("denoise"), (DeskSetup){.x = 2 * OG_DEFAULT_WIDTH})};
  const Sound noise = some_noise(0.1);
  for (size_t i = 0; i < OG_COUNT(desks); ++i) desk_play(desks[i], noise);
  hand_drag(desks[1], hand_control(desks[1], "gain"), 0, -24);
  desk_close_window(desks[1]);
  hand_drag(desks[2], hand_control(desks[2], "reduction"), 0, -24);
  for (size_t i = 0; i < OG_COUNT(desks); ++i) desk_play(desks[i], noise);
  CHECK(desks[0]->writes == 0 && desks[1]->writes > 0 && desks[2]->writes > 0);
  hand_click(desks[0], hand_control(desks[0], "enabled"));
  CHECK(hand_reads(desks[0], "Bypassed") && !hand_reads(desks[2], "Bypassed"));
}

// A host's way to the window: through the Turtle to the binary in the bundle.
static void* load_binary(OgVariant variant, int flags) {
  LilvUIs*      uis    = lilv_plugin_get_uis(world_plugin(og_variant_uri(variant).text));
  const LilvUI* ui     = lilv_uis_size(uis) == 1 ? lilv_uis_get(uis, lilv_uis_begin(uis)) : NULL;
  LilvNode*     x11    = lilv_new_uri(world_get(), LV2_UI__X11UI);
  char*         path   = ui && lilv_ui_is_a(ui, x11)
                             ? lilv_file_uri_parse(lilv_node_as_uri(lilv_ui_get_binary_uri(ui)), NULL)
                             : NULL;
  void*         binary = path ? dlopen(path, flags) : NULL;
  lilv_free(path);
  lilv_node_free(x11);
  lilv_uis_free(uis);
  return binary;
}

TEST(the_bundle_has_a_window_for_every_plugin) {
  FOR_EACH_VARIANT(variant) {
    check_context("%s", og_variant_uri(variant).text);
    void* binary = load_binary(variant, RTLD_NOW);
    REQUIRE(binary);
    const LV2UI_DescriptorFunction describe = (LV2UI_DescriptorFunction)dlsym(binary, "lv2ui_descriptor");
    REQUIRE(describe && !describe(1) && !strcmp(describe(0)->URI, OG_UI_URI));
    Desk* desk = desk_open(variant, (DeskSetup){.descriptor = describe(0)});
    hand_click(desk, hand_control(desk, "enabled"));
    CHECK(host_get(desk->host, "enabled") == 0);
    og_arena_free(test_arena());
    dlclose(binary);
  }
}

// Or a host that has no cairo of its own would lose the fonts' caches with each window that it closes.
TEST(the_binary_stays_loaded) {
  void* binary = load_binary(desk_variant("eq"), RTLD_NOW);
  REQUIRE(binary && !dlclose(binary));
  CHECK(load_binary(desk_variant("eq"), RTLD_NOW | RTLD_NOLOAD));
}

TEST(it_does_not_open_without_a_server_a_map_or_a_known_plugin) {
  Desk*                    desk       = desk_open_stereo("eq");
  const LV2UI_Descriptor*  ui         = desk->descriptor;
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &world_map}, NULL};
  const OgUri              uri        = og_variant_uri(desk->variant);
  LV2UI_Widget             widget     = NULL;
  CHECK(
      !ui->instantiate(ui, "urn:offgrid:eq#surround", "", desk->window->link.write, desk, &widget, features));
  CHECK(!ui->instantiate(ui, uri.text, "", desk->window->link.write, desk, &widget, features + 1));
  unsetenv("DISPLAY");
  CHECK(!ui->instantiate(ui, uri.text, "", desk->window->link.write, desk, &widget, features));
  setenv("DISPLAY", DisplayString(server_get()), 1);
}

TEST(it_outlives_its_parent) {
  Desk* desk = desk_open_stereo("eq");
  hand_click(desk, hand_value(desk, "gain"));
  XDestroyWindow(server_get(), desk->parent);
  XSync(server_get(), False);
  desk->parent = None;
  og_x11_resize(desk->window->x11, 800, 500);
  desk_play(desk, some_noise(0.1));
  CHECK(desk->closed);
}

static bool gets_displays(Desk* desk) {
  desk_play(desk, some_noise(0.1));
  const uint32_t before = desk->displays;
  desk_play(desk, some_noise(0.2));
  return desk->displays > before;
}

static bool comes_to_get_displays(Desk* desk, bool wanted) {
  const double deadline = og_clock_seconds() + 20;
  for (desk_idle(desk); desk->window->link.watching != wanted && og_clock_seconds() < deadline;
       desk_idle(desk)) {
    desk_sleep(0.01);
  }
  return gets_displays(desk) == wanted;
}

TEST(a_hidden_or_closed_window_is_sent_nothing) {
  Desk* desk = desk_open_stereo("eq");
  CHECK(gets_displays(desk));
  XUnmapWindow(server_get(), desk->parent);
  XSync(server_get(), False);
  CHECK(comes_to_get_displays(desk, false));
  XMapWindow(server_get(), desk->parent);
  XSync(server_get(), False);
  CHECK(comes_to_get_displays(desk, true));
  desk_close_window(desk);
  CHECK(!gets_displays(desk));
}

TEST(an_open_window_renews_its_lease) {
  Desk* desk = desk_open_stereo("pitch");
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, OG_WATCH_LEASE_SECONDS + 0.1));
  desk_sleep(desk->window->link.next_renewal_seconds - og_clock_seconds());
  CHECK(gets_displays(desk));
}

static void send_delete_window(Desk* desk, const char* message_type) {
  Display* display = server_get();
  XEvent   request = {.xclient = {ClientMessage, .window = desk->widget, .format = 32,
                                  .message_type = XInternAtom(display, message_type, False),
                                  .data.l       = {(long)XInternAtom(display, "WM_DELETE_WINDOW", False)}}};
  XSendEvent(display, desk->widget, False, NoEventMask, &request);
  XSync(display, False);
  desk_idle(desk);
}

TEST(without_a_parent_it_is_shown_and_closed_like_any_window) {
  Desk*                       desk = desk_open(desk_variant("eq"), (DeskSetup){.no_parent = true});
  const LV2UI_Show_Interface* show = desk->descriptor->extension_data(LV2_UI__showInterface);
  CHECK(attributes_of(desk->widget).map_state == IsUnmapped);
  show->show(desk->window);
  CHECK(attributes_of(desk->widget).map_state == IsViewable && comes_to_get_displays(desk, true));

  XClassHint names = {0};
  CHECK(XGetClassHint(server_get(), desk->widget, &names) && !strcmp(names.res_class, "Offgrid"));
  XFree(names.res_name);
  XFree(names.res_class);

  send_delete_window(desk, "_XEMBED"); // Whose first word is a time, and may be any number.
  CHECK(!desk->closed);
  send_delete_window(desk, "WM_PROTOCOLS");
  CHECK(comes_to_get_displays(desk, false) && desk->closed);
  show->hide(desk->window);
  CHECK(attributes_of(desk->widget).map_state == IsUnmapped);
  show->show(desk->window);
  CHECK(comes_to_get_displays(desk, true) && !desk->closed);
}

TEST(it_follows_the_scale_factor_or_else_the_desktop) {
  static const char RESOURCES[]               = "Xcursor.size:\t24\nXft.dpi:\t144\n";
  const struct { float asked, used; } cases[] = {{0, 1.5f}, {1, 1}, {2, 2}, {8, 3}};
  Display* display                            = server_get();
  XChangeProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER, XA_STRING, 8, PropModeReplace,
                  (const unsigned char*)RESOURCES, sizeof RESOURCES - 1);
  for (size_t i = 0; i < OG_COUNT(cases); ++i) {
    Desk* desk = desk_open(desk_variant("pitch"), (DeskSetup){cases[i].asked});
    CHECK_NEAR(attributes_of(desk->widget).width, OG_DEFAULT_WIDTH * cases[i].used, 0);
    hand_drag(desk, hand_control(desk, "semitones"), 0, -60);
    CHECK(host_get(desk->host, "semitones") == 12);
    og_arena_free(test_arena());
  }
  XDeleteProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER);
}

TEST(the_graph_takes_new_room_and_a_cramped_window_shrinks_to_fit) {
  Desk*               desk   = desk_open_stereo("eq");
  const OgRect        before = hand_find(desk, og_id(OG_PART_GRAPH, 0));
  const LV2UI_Resize* resize = desk->descriptor->extension_data(LV2_UI__resize);
  CHECK(resize->ui_resize(desk->window, OG_DEFAULT_WIDTH + 300, OG_DEFAULT_HEIGHT + 200) == 0);
  const OgRect after = hand_find(desk, og_id(OG_PART_GRAPH, 0));
  CHECK(after.w == before.w + 300 && after.h == before.h + 200);

  desk_resize(desk, 1, 1);
  desk_resize(desk, 400, 300);
  hand_click(desk, hand_control(desk, "enabled"));
  CHECK(host_get(desk->host, "enabled") == 0);
}

TEST(it_paints_only_on_change_and_at_most_thirty_times_a_second) {
  Desk*          desk  = desk_open_stereo("pitch");
  OgX11*         x11   = desk->window->x11;
  const uint32_t still = og_x11_status(x11).frames;
  for (int i = 0; i < 4; ++i) {
    hand_move(desk, (OgPoint){200 + (float)i, 3});
    desk_paint(desk);
  }
  CHECK(og_x11_status(x11).frames == still);

  const double start = og_clock_seconds();
  for (int i = 0; og_x11_status(x11).frames < still + 10; ++i) {
    desk_set(desk, "mix", (float)(i % 100) / 100);
    desk_idle(desk);
    desk_sleep(0.001);
  }
  CHECK_ABOVE(og_clock_seconds() - start, 8.5 / 30);
}

static void tell(Desk* desk, const void* buffer, uint32_t size) {
  void* exact = memcpy(malloc(size), buffer, size); // So that a sanitizer sees any reading past it.
  desk->descriptor->port_event(desk->window, og_port_index(desk->variant, (OgPort){OG_NOTIFY_ATOMS}), size,
                               desk->window->link.urids.atom_event_transfer, exact);
  free(exact);
}

static float wild_number(void) {
  const float numbers[] = {NAN, INFINITY, -INFINITY, 3e38f, -3e38f, 0, 1e-40f, 1, 20, 20000};
  return random_below(2) ? numbers[random_below(OG_COUNT(numbers))] : (float)random_between(-200, 200);
}

enum { MOST_NONSENSE = 1 << 16 };

static void tell_nonsense(Desk* desk, LV2_URID type, uint32_t index, uint32_t count) {
  static uint64_t      buffer[MOST_NONSENSE];
  static float         values[MOST_NONSENSE];
  const OgUrids*       urids = &desk->window->link.urids;
  LV2_Atom_Forge       forge = desk->window->link.forge;
  LV2_Atom_Forge_Frame object;
  REQUIRE(count <= MOST_NONSENSE);
  for (uint32_t i = 0; i < count; ++i) values[i] = wild_number();
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof buffer);
  lv2_atom_forge_object(&forge, &object, 0, type);
  lv2_atom_forge_key(&forge, urids->index);
  lv2_atom_forge_int(&forge, (int32_t)index);
  lv2_atom_forge_key(&forge, urids->data);
  lv2_atom_forge_vector(&forge, sizeof(float), forge.Float, count, values);
  lv2_atom_forge_pop(&forge, &object);
  tell(desk, buffer, forge.offset);

  // Again cut short: first with its old size, and then with only the vector's size wrong.
  const uint32_t cut = sizeof(LV2_Atom) + random_below(forge.offset - sizeof(LV2_Atom));
  tell(desk, buffer, cut);
  memcpy(buffer, &(uint32_t){cut - sizeof(LV2_Atom)}, sizeof(uint32_t));
  tell(desk, buffer, cut);
}

TEST(wild_values_and_broken_messages_do_no_harm) {
  FOR_EACH_STEREO_VARIANT(variant) {
    Desk*               desk = desk_open(variant, (DeskSetup){0});
    const OgEffectInfo* info = variant.info;
    hand_move(desk, og_middle(desk->ui->bounds));
    for (int round = 0; round < 40; ++round) {
      tell_nonsense(desk, desk->window->link.urids.values, 0, info->param_count + random_below(3) - 1);
      for (uint32_t i = 0; i <= info->display_count; ++i) {
        const uint32_t count = i < info->display_count ? info->displays[i].max_count : 4;
        tell_nonsense(desk, desk->window->link.urids.display, i, round % 4 ? count : random_below(2 * count));
      }
      CHECK(hand_reads(desk, info->title));
      if (round % 14 == 0) desk_paint(desk);
    }
    CHECK(desk->writes == 0);
    og_arena_free(test_arena());
  }
}
