// What surrounds every view: undo, A and B, the meters and the OSC fields.
#include "check.h"
#include "hand.h"
#include "variants.h"

#include <X11/keysym.h>

#include <stdlib.h>

static void click(Desk* desk, OgFramePart part) {
  hand_click(desk, og_id(OG_PART_FRAME, part));
}

static void type(Desk* desk, const char* symbol, const char* keys) {
  hand_click(desk, hand_value(desk, symbol));
  hand_type(desk, keys);
}

// Long enough for the plugin to report every store.
static void play_on(Desk* desk) {
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.4));
}

typedef struct {
  float values[OG_MAX_PARAMS];
} Ports;

static Ports ports_of(Desk* desk) {
  Ports ports = {0};
  for (uint32_t row = 0; row < desk->variant.info->param_count; ++row) {
    const OgParam* param = &desk->variant.info->params[row];
    if (!(param->flags & OG_OUTPUT)) ports.values[row] = host_get(desk->host, param->symbol);
  }
  return ports;
}

static bool stands_at(Desk* desk, const Ports* ports) {
  const Ports now = ports_of(desk);
  for (uint32_t row = 0; row < OG_MAX_PARAMS; ++row) {
    if (now.values[row] != ports->values[row]) return false;
  }
  return true;
}

TEST(presets_are_undone_and_redone_in_every_plugin) {
  FOR_EACH_STEREO_VARIANT(variant) {
    check_context("%s", variant.info->name);
    Desk* desk = desk_open(variant, (DeskSetup){0});
    Ports steps[3];
    for (uint32_t i = 0; i < OG_COUNT(steps); ++i) {
      if (i) hand_click(desk, og_id(OG_PART_PRESETS, 0));
      if (i) hand_click(desk, og_id(OG_PART_MENU_ITEM, i + 1));
      steps[i] = ports_of(desk);
    }
    CHECK(!stands_at(desk, &steps[1]));
    click(desk, OG_FRAME_UNDO);
    CHECK(stands_at(desk, &steps[1]));
    hand_shortcut(desk, "zz");
    CHECK(stands_at(desk, &steps[0]));
    hand_shortcut(desk, "Z");
    CHECK(stands_at(desk, &steps[1]));
    click(desk, OG_FRAME_REDO);
    CHECK(stands_at(desk, &steps[2]) && hand_was_tidy(desk));
    og_arena_free(test_arena());
  }
}

TEST(a_drag_a_turn_of_the_wheel_and_a_typed_value_are_one_edit_each) {
  Desk* desk = desk_open_stereo("pitch");
  hand_drag(desk, hand_control(desk, "semitones"), 0, -60);
  hand_hover(desk, hand_control(desk, "mix"));
  hand_wheel(desk, -4);
  type(desk, "shift_hz", "30");
  hand_click(desk, hand_control(desk, "enabled"));
  desk_set(desk, "formant_shift", 3);

  static const struct {
    const char* symbol;
    float       edited, before;
  } EDITS[] = {{"enabled", 0, 1}, {"shift_hz", 30, 0}, {"mix", 0.8f, 1}, {"semitones", 12, 0}};
  for (size_t i = 0; i < OG_COUNT(EDITS); ++i) {
    check_context("%s", EDITS[i].symbol);
    CHECK_NEAR(host_get(desk->host, EDITS[i].symbol), EDITS[i].edited, 1e-6);
    hand_shortcut(desk, "z");
    CHECK(host_get(desk->host, EDITS[i].symbol) == EDITS[i].before);
  }
  CHECK(host_get(desk->host, "formant_shift") == 3);

  type(desk, "mix", "50\r");
  hand_shortcut(desk, "y");
  CHECK(host_get(desk->host, "semitones") == 0 && hand_was_tidy(desk));
}

TEST(only_the_oldest_edits_are_forgotten) {
  Desk*       desk     = desk_open_stereo("pitch");
  OgControls* controls = &desk->ui->controls;
  for (int edit = 1; edit <= OG_MAX_EDITS + 5; ++edit) {
    og_history_seal(&controls->history);
    og_controls_set(controls, og_find_param(desk->variant.info, "shift_hz"), (float)edit);
  }
  for (int edit = 0; edit < OG_MAX_EDITS + 5; ++edit) og_ui_key(desk->ui, OG_KEY_UNDO);
  CHECK(host_get(desk->host, "shift_hz") == 5);
}

static bool host_hears(Desk* desk, Window focus, const char* keys) {
  hand_shortcut(desk, keys);
  bool heard = false;
  for (XEvent key; XCheckTypedWindowEvent(server_get(), focus, KeyPress, &key);) {
    heard |= XLookupKeysym(&key.xkey, 0) == (KeySym)*keys;
  }
  return heard;
}

TEST(the_host_keeps_its_shortcuts_and_its_own_undo_while_the_pointer_is_elsewhere) {
  Desk* desk = desk_open_stereo("pitch");
  // As GTK has it: the focus is in a window beside ours.
  const Window proxy = XCreateSimpleWindow(server_get(), desk->parent, -1, -1, 1, 1, 0, 0, 0);
  XMapWindow(server_get(), proxy);
  XSetInputFocus(server_get(), proxy, RevertToPointerRoot, CurrentTime);
  XSelectInput(server_get(), proxy, KeyPressMask);
  hand_click(desk, hand_control(desk, "enabled"));
  hand_move(desk, (OgPoint){-20, -20});
  CHECK(host_hears(desk, proxy, "z") && host_get(desk->host, "enabled") == 0);
  hand_move(desk, (OgPoint){20, 20});
  CHECK(host_hears(desk, proxy, "s"));
  CHECK(!host_hears(desk, proxy, "z") && host_get(desk->host, "enabled") == 1);
}

TEST(a_shortcut_that_another_program_has_taken_does_no_harm) {
  Desk* desk = desk_open_stereo("pitch");
  XGrabKey(server_get(), XKeysymToKeycode(server_get(), XK_z), ControlMask, desk->parent, False,
           GrabModeAsync, GrabModeAsync);
  hand_click(desk, hand_control(desk, "enabled"));
  click(desk, OG_FRAME_UNDO);
  CHECK(desk_port(desk, "enabled")->writes == 2);
}

static void learn_noise(Desk* desk, double amplitude) {
  hand_click(desk, hand_control(desk, "learn"));
  desk_play(desk, add_noise(sound_new(DESK_RATE_HZ, 2, 0.6), amplitude));
  hand_click(desk, hand_control(desk, "learn"));
  desk->window->link.next_renewal_seconds = 0;
  play_on(desk);
}

// Of the plugin's profile; 0 if it has none.
static double noise_db_after(Desk* desk, OgFramePart part) {
  click(desk, part);
  desk->window->link.next_renewal_seconds = 0;
  play_on(desk);
  return host_get(desk->host, "has_profile") * host_get(desk->host, "noise_level");
}

TEST(forget_and_learn_are_undone) {
  Desk* desk = desk_open_stereo("denoise");
  play_on(desk);
  learn_noise(desk, 0.01);
  learn_noise(desk, 0.1);
  hand_click(desk, hand_control(desk, "forget"));
  CHECK(noise_db_after(desk, OG_FRAME_METERS) == 0);
  CHECK_NEAR(noise_db_after(desk, OG_FRAME_UNDO), -20, 1.5);
  CHECK_NEAR(noise_db_after(desk, OG_FRAME_UNDO), -40, 1.5);
  CHECK(host_get(desk->host, "learn") == 0);
  CHECK(noise_db_after(desk, OG_FRAME_UNDO) == 0);
  CHECK_NEAR(noise_db_after(desk, OG_FRAME_REDO), -40, 1.5);
  CHECK(hand_was_tidy(desk));
}

TEST(a_and_b_keep_their_controls_and_what_was_learned_in_a_saved_project) {
  Desk* desk = desk_open_stereo("denoise");
  play_on(desk);
  type(desk, "reduction", "7\r");
  learn_noise(desk, 0.01);
  CHECK_NEAR(noise_db_after(desk, OG_FRAME_B), -40, 1.5);
  CHECK(host_get(desk->host, "reduction") == 7);
  type(desk, "reduction", "25\r");
  learn_noise(desk, 0.1);
  char* project = host_save(desk->host);
  og_arena_free(test_arena());

  desk = desk_open_stereo("denoise");
  CHECK(host_restore(desk->host, project));
  free(project);
  play_on(desk);
  CHECK(hand_reads(desk, "B to A"));
  CHECK_NEAR(noise_db_after(desk, OG_FRAME_A), -40, 1.5);
  CHECK(host_get(desk->host, "reduction") == 7);
  CHECK_NEAR(noise_db_after(desk, OG_FRAME_B), -20, 1.5);
  CHECK(host_get(desk->host, "reduction") == 25 && hand_was_tidy(desk));
}

TEST(a_copy_is_undone_and_the_bypass_belongs_to_neither_side) {
  Desk* desk = desk_open_stereo("pitch");
  play_on(desk);
  click(desk, OG_FRAME_B);
  type(desk, "semitones", "5\r");
  hand_click(desk, hand_control(desk, "enabled"));
  click(desk, OG_FRAME_COPY);
  click(desk, OG_FRAME_A);
  CHECK(host_get(desk->host, "semitones") == 5 && hand_reads(desk, "A to B"));
  hand_shortcut(desk, "zz");
  click(desk, OG_FRAME_A);
  CHECK(host_get(desk->host, "semitones") == 0 && host_get(desk->host, "enabled") == 0);
}

static uint32_t clip_lights(Desk* desk) {
  const OgRect   meters = hand_find(desk, og_id(OG_PART_FRAME, OG_FRAME_METERS));
  const OgScene* scene  = desk->ui->scene;
  uint32_t       lit    = 0;
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    lit += shape->kind == OG_BOX && shape->colour == OG_WARNING && og_contains(meters, og_middle(shape->box));
  }
  return lit;
}

TEST(the_meters_catch_one_sample_and_hold_it_until_clicked) {
  Desk* desk = desk_open_stereo("eq");
  desk_set(desk, "gain", 9);
  const Sound sound                  = sound_new(DESK_RATE_HZ, 2, 2.5);
  sound.samples[1][DESK_RATE_HZ / 4] = -0.45f;
  desk_play(desk, sound);
  CHECK(clip_lights(desk) == 1 && hand_reads(desk, "−7") && hand_reads(desk, "+2"));
  CHECK_NEAR(desk->ui->levels.highest[OG_STATUS_OUTPUT_PEAKS + 1], 0.45 * og_db_to_gain(9), 0.001);
  CHECK_NEAR(20 * log10(desk->ui->levels.falling[OG_STATUS_INPUT_PEAKS + 1] / 0.45), -45, 2);
  click(desk, OG_FRAME_METERS);
  CHECK(clip_lights(desk) == 0);
}

TEST(the_osc_fields_fold_away) {
  Desk* desk = desk_open_stereo("pitch");
  for (int turn = 0; turn < 3; ++turn) {
    CHECK(og_is_empty(hand_find(desk, hand_value(desk, "osc_port"))) == (turn != 1));
    click(desk, OG_FRAME_OSC);
  }
}

TEST(a_frequency_is_typed_as_a_note) {
  static const struct {
    const char* keys;
    double      freq_hz;
  } NOTES[]  = {{"A4\r", 440},     {"c4\r", 261.626},    {"F#2\r", 92.499},   {"bb0 \r", 29.135},
                {"B-1\r", 15.434}, {"H4\r\033", 15.434}, {"A\r\033", 15.434}, {"A4.5\r\033", 15.434}};
  Desk* desk = desk_open_stereo("analyzer");
  for (size_t i = 0; i < OG_COUNT(NOTES); ++i) {
    check_context("case %zu", i);
    type(desk, "freq_low", NOTES[i].keys);
    CHECK_NEAR(host_get(desk->host, "freq_low"), NOTES[i].freq_hz, 0.001);
  }
  type(desk, "floor", "A4\r");
  CHECK(hand_reads(desk, "not a value"));
}
