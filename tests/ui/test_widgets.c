// The conventions that all windows share, with real mouse and key events.
#include "check.h"
#include "hand.h"
#include "variants.h"

#include <X11/keysym.h>

static bool has_widget(Desk* desk, uint32_t row) {
  return !og_is_empty(hand_find(desk, og_id(OG_PART_CONTROL, row))) ||
         !og_is_empty(hand_find(desk, og_id(OG_PART_VALUE, row)));
}

// A solo is a button for whichever band is selected, and a scale's notes are keys: test_eq.c and test_tune.c
// work those.
static bool has_widget_of_its_own_kind(const OgParam* param) {
  return !strcmp(param->symbol, "solo") || !strncmp(param->symbol, "note_", strlen("note_"));
}

static void check_number(Desk* desk, const OgParam* param) {
  const char* symbol = param->symbol;
  const OgId  field  = hand_value(desk, symbol);
  const bool  dial   = !og_is_empty(hand_find(desk, hand_control(desk, symbol)));
  const float middle = og_param_from_normal(param, 0.4f);
  desk_set(desk, symbol, middle);
  hand_drag(desk, dial ? hand_control(desk, symbol) : field, 0, -36);
  const float dragged = host_get(desk->host, symbol);
  CHECK(dragged > middle);
  if (param->kind == OG_NUMBER) CHECK_NEAR(og_param_to_normal(param, dragged), 0.55, 0.015);
  CHECK(desk_port(desk, symbol)->touches == 1);

  hand_hover(desk, field);
  hand_wheel(desk, -1);
  CHECK(host_get(desk->host, symbol) < dragged);
  hand_click(desk, field);
  hand_type(desk, "999999\r");
  CHECK(host_get(desk->host, symbol) == param->maximum);
  if (!dial) return;
  hand_hover(desk, hand_control(desk, symbol));
  hand_double_click(desk);
  CHECK(host_get(desk->host, symbol) == param->initial);
}

static void check_control(Desk* desk, uint32_t row) {
  const OgParam* param  = &desk->variant.info->params[row];
  const OgId     widget = og_id(OG_PART_CONTROL, row);
  if (param->kind == OG_TOGGLE) {
    hand_click(desk, widget);
    CHECK(host_get(desk->host, param->symbol) == 1 - param->initial);
  } else if (param->kind == OG_TRIGGER) {
    const uint32_t presses = desk->presses;
    hand_click(desk, widget);
    CHECK(desk->presses == presses + 1 && desk->pressed_row == row &&
          !desk_port(desk, param->symbol)->writes);
  } else if (param->kind == OG_CHOICE) {
    desk_set(desk, param->symbol, 0);
    hand_hover(desk, widget);
    hand_wheel(desk, -1);
    CHECK(host_get(desk->host, param->symbol) == 1);
  } else {
    check_number(desk, param);
  }
  CHECK(hand_reads(desk, param->comment));
}

TEST(every_control_of_every_plugin_can_be_worked) {
  FOR_EACH_VARIANT(variant) {
    Desk*    desk = desk_open(variant, (DeskSetup){0});
    uint32_t tab  = 0;
    hand_unfold_osc(desk);
    for (uint32_t row = 0; row < variant.info->param_count; ++row) {
      const OgParam* param = &variant.info->params[row];
      check_context("%s %s", og_variant_uri(variant).text, param->symbol);
      if ((param->flags & OG_OUTPUT) || has_widget_of_its_own_kind(param)) continue;
      const bool lacks_side_chain = !variant.side_chain && !strcmp(param->symbol, "side_timing");
      if (lacks_side_chain || !og_param_applies(param, variant.channels)) {
        CHECK(!has_widget(desk, row));
        continue;
      }
      if (!has_widget(desk, row)) hand_click(desk, og_id(OG_PART_BUTTON, ++tab));
      if (CHECK(has_widget(desk, row))) check_control(desk, row);
    }
    CHECK(hand_was_tidy(desk));
    og_arena_free(test_arena());
  }
}

TEST(a_click_touches_a_knob_and_does_not_move_it) {
  Desk* desk = desk_open_stereo("pitch");
  desk_set(desk, "mix", 0.3333f);
  const OgPoint at = hand_hover(desk, hand_control(desk, "mix"));
  hand_button(desk, true);
  CHECK(desk_port(desk, "mix")->touched);
  hand_move(desk, (OgPoint){at.x + 1, at.y - 2});
  hand_button(desk, false);
  CHECK(desk->writes == 0 && hand_was_tidy(desk));
}

TEST(ctrl_or_shift_makes_a_drag_ten_times_finer) {
  Desk*        desk   = desk_open_stereo("pitch");
  const KeySym keys[] = {XK_Control_L, XK_Shift_L};
  for (size_t i = 0; i < OG_COUNT(keys); ++i) {
    const float before = host_get(desk->host, "mix");
    server_key(keys[i], true);
    hand_drag(desk, hand_control(desk, "mix"), 0, 120);
    server_key(keys[i], false);
    CHECK_NEAR(host_get(desk->host, "mix"), before - 0.05, 0.002);
  }
}

TEST(the_wheel_steps_in_musical_units) {
  Desk* desk = desk_open_stereo("eq");
  hand_hover(desk, hand_control(desk, "b1_freq"));
  hand_wheel(desk, 12);
  CHECK_NEAR(host_get(desk->host, "b1_freq"), 60, 0.001);
  desk_set(desk, "gain", 0.2f);
  hand_hover(desk, hand_control(desk, "gain"));
  hand_wheel(desk, 3);
  CHECK(host_get(desk->host, "gain") == 1.5f);
  CHECK(hand_was_tidy(desk));
}

TEST(typed_values_take_commas_and_units) {
  static const struct {
    const char *symbol, *keys;
    float       value;
  } CASES[]  = {{"semitones", "-3,5\r", -3.5f}, {"semitones", "2.25 st\r", 2.25f},
                {"semitones", "19\b2\r", 12},   {"semitones", "5\033", 12},
                {"shift_hz", "1.2k\r", 1200},   {"mix", "40\r", 0.4f},
                {"mix", "25%\r", 0.25f},        {"osc_id", "17\r", 17}};
  Desk* desk = desk_open_stereo("pitch");
  hand_unfold_osc(desk);
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("case %zu", i);
    hand_click(desk, hand_value(desk, CASES[i].symbol));
    hand_type(desk, CASES[i].keys);
    CHECK(host_get(desk->host, CASES[i].symbol) == CASES[i].value);
  }
  CHECK(hand_was_tidy(desk));
}

TEST(what_is_no_value_is_refused_and_changes_nothing) {
  Desk* desk = desk_open_stereo("pitch");
  desk_set(desk, "semitones", 1.23456f);
  hand_click(desk, hand_value(desk, "semitones"));
  hand_type(desk, "loud and much too long to fit in the field\r");
  CHECK(hand_reads(desk, "not a value"));
  hand_type(desk, "\033");
  hand_click(desk, hand_value(desk, "semitones"));
  hand_type(desk, "\r");
  CHECK(desk->writes == 0 && !desk->ui->entry.open);
}

static Window focus(void) {
  Window window = None;
  int    revert = 0;
  XGetInputFocus(server_get(), &window, &revert);
  return window;
}

TEST(the_keyboard_is_borrowed_only_while_typing) {
  Desk* desk = desk_open_stereo("pitch");
  XSetInputFocus(server_get(), desk->parent, RevertToPointerRoot, CurrentTime);
  XSelectInput(server_get(), desk->parent, KeyPressMask);
  hand_click(desk, hand_value(desk, "semitones"));
  CHECK(focus() == desk->widget);
  hand_type(desk, "4");
  XEvent key;
  CHECK(!XCheckTypedWindowEvent(server_get(), desk->parent, KeyPress, &key));

  hand_click(desk, hand_control(desk, "mix"));
  CHECK(host_get(desk->host, "semitones") == 4 && focus() == desk->parent);
  hand_type(desk, " ");
  CHECK(XCheckTypedWindowEvent(server_get(), desk->parent, KeyPress, &key));

  hand_click(desk, hand_value(desk, "semitones"));
  XSetInputFocus(server_get(), desk->parent, RevertToPointerRoot, CurrentTime);
  XSync(server_get(), False);
  desk_idle(desk);
  CHECK(!desk->ui->entry.open);
}

static void start_typing_with_the_focus_on(Desk* desk, Window window) {
  XSetInputFocus(server_get(), window, RevertToPointerRoot, CurrentTime);
  hand_click(desk, hand_value(desk, "semitones"));
  CHECK(focus() == desk->widget);
}

TEST(hiding_gives_the_keyboard_back_and_closing_never_takes_it_from_elsewhere) {
  Desk *first = desk_open_stereo("pitch"), *second = desk_open(desk_variant("pitch"), (DeskSetup){.x = 1000});
  const LV2UI_Show_Interface* show = first->descriptor->extension_data(LV2_UI__showInterface);
  start_typing_with_the_focus_on(first, second->parent);
  show->hide(first->window);
  CHECK(focus() == second->parent);

  start_typing_with_the_focus_on(second, second->parent);
  XSetInputFocus(server_get(), first->parent, RevertToPointerRoot, CurrentTime);
  XSync(server_get(), False);
  desk_close_window(second);
  CHECK(focus() == first->parent);
}

// As a window manager does it for Alt-Tab.
TEST(typing_ends_when_the_focus_moves_during_a_grab) {
  Desk* desk = desk_open_stereo("pitch");
  start_typing_with_the_focus_on(desk, desk->parent);
  XGrabKeyboard(server_get(), DefaultRootWindow(server_get()), False, GrabModeAsync, GrabModeAsync,
                CurrentTime);
  desk_idle(desk);
  CHECK(desk->ui->entry.open);
  XSetInputFocus(server_get(), desk->parent, RevertToPointerRoot, CurrentTime);
  XUngrabKeyboard(server_get(), CurrentTime);
  XSync(server_get(), False);
  desk_idle(desk);
  CHECK(!desk->ui->entry.open);
}

TEST(choices_are_made_from_segments_a_grid_or_a_menu) {
  Desk*        desk  = desk_open_stereo("eq");
  const OgRect phase = hand_find(desk, hand_control(desk, "phase"));
  hand_move(desk, (OgPoint){og_right(phase) - 5, og_middle(phase).y});
  hand_button(desk, true);
  hand_button(desk, false);
  CHECK(host_get(desk->host, "phase") == 1);

  const OgRect routes = hand_find(desk, hand_control(desk, "b1_route"));
  hand_move(desk, (OgPoint){routes.x + 5, og_bottom(routes) - 5});
  hand_button(desk, true);
  hand_button(desk, false);
  CHECK(host_get(desk->host, "b1_route") == 3);

  hand_click(desk, hand_control(desk, "b1_type"));
  hand_click(desk, og_id(OG_PART_MENU_ITEM, 5));
  CHECK(host_get(desk->host, "b1_type") == 5 && !hand_reads(desk, "Low shelf"));

  // A click outside closes the menu, and does not reach what lies there.
  hand_click(desk, hand_control(desk, "b1_type"));
  CHECK(hand_reads(desk, "Low shelf"));
  hand_click(desk, hand_control(desk, "enabled"));
  CHECK(desk->writes == 3 && !hand_reads(desk, "Low shelf") && hand_was_tidy(desk));
}

TEST(the_menu_loads_each_preset) {
  FOR_EACH_STEREO_VARIANT(variant) {
    Desk*               desk = desk_open(variant, (DeskSetup){0});
    const OgEffectInfo* info = variant.info;
    for (uint32_t i = 0; i < info->presets->count; ++i) {
      check_context("%s: %s", info->name, info->presets->items[i].name);
      hand_click(desk, og_id(OG_PART_PRESETS, 0));
      hand_click(desk, og_id(OG_PART_MENU_ITEM, i + 1));
      float values[OG_MAX_PARAMS];
      og_apply_preset(info, &info->presets->items[i], values);
      for (uint32_t row = 0; row < info->param_count; ++row) {
        if (og_in_presets(&info->params[row]))
          CHECK(host_get(desk->host, info->params[row].symbol) == values[row]);
      }
      CHECK(hand_reads(desk, info->presets->items[i].name));
    }
    CHECK(hand_was_tidy(desk));
    og_arena_free(test_arena());
  }
}

TEST(values_from_the_host_are_shown_and_never_echoed) {
  Desk* desk = desk_open_stereo("pitch");
  desk_set(desk, "semitones", -5);
  CHECK(hand_reads(desk, "−5.00 st"));
  desk_set(desk, "semitones", 1e9f);
  CHECK(hand_reads(desk, "+24.0 st"));
  desk_set(desk, "semitones", NAN);
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.1));
  CHECK(hand_reads(desk, "Unison"));
  CHECK(desk->writes == 0 && desk_port(desk, "semitones")->touches == 0);
}

TEST(automation_does_not_pull_a_knob_from_the_hand) {
  Desk*         desk = desk_open_stereo("pitch");
  const OgPoint at   = hand_hover(desk, hand_control(desk, "mix"));
  hand_button(desk, true);
  hand_move(desk, (OgPoint){at.x, at.y + 24});
  desk_set(desk, "mix", 0.1f);
  CHECK(hand_reads(desk, "90 %"));
  hand_move(desk, (OgPoint){at.x, at.y + 48});
  hand_button(desk, false);
  CHECK_NEAR(host_get(desk->host, "mix"), 0.8, 1e-6);
}

TEST(closing_in_the_middle_of_a_drag_ends_the_touch) {
  Desk* desk = desk_open_stereo("pitch");
  hand_hover(desk, hand_control(desk, "mix"));
  hand_button(desk, true);
  desk_close_window(desk);
  server_button(Button1, false);
  CHECK(desk_port(desk, "mix")->touches == 1 && hand_was_tidy(desk));
}
