#include "hand.h"

#include "ui/widgets/pass.h"

#include <X11/keysym.h>

#include <stdio.h>
#include <stdlib.h>

// Without waiting for a frame, which is left due.
static void refresh(Desk* desk) {
  desk_idle(desk);
  desk->ui->stale |= og_ui_refresh(desk->ui);
}

OgRect hand_find(Desk* desk, OgId id) {
  refresh(desk);
  const OgRegion* region = og_pointer_find(&desk->ui->pointer, id);
  return region ? region->box : (OgRect){0};
}

OgId hand_control(const Desk* desk, const char* symbol) {
  return og_id(OG_PART_CONTROL, og_find_param(desk->variant.info, symbol));
}

OgId hand_value(const Desk* desk, const char* symbol) {
  return og_id(OG_PART_VALUE, og_find_param(desk->variant.info, symbol));
}

void hand_move(Desk* desk, OgPoint to) {
  server_move(desk->widget, (int)floorf(to.x * desk->ui->scale), (int)floorf(to.y * desk->ui->scale));
  desk_idle(desk);
}

// Near the top, since a big knob has its value in the middle.
OgPoint hand_hover(Desk* desk, OgId id) {
  const OgRect box = hand_find(desk, id);
  if (og_is_empty(box)) {
    fprintf(stderr, "%s has no region %#x\n", desk->variant.info->name, id);
    abort();
  }
  const bool    knob = id >> 16U == OG_PART_CONTROL && box.h > 100;
  const OgPoint at   = {og_middle(box).x, box.y + (knob ? 0.2f : 0.5f) * box.h};
  hand_move(desk, at);
  return at;
}

void hand_button(Desk* desk, bool down) {
  server_button(Button1, down);
  desk_idle(desk);
}

void hand_double_click(Desk* desk) {
  desk->ui->pointer.last_pressed = 0;
  server_click(Button1, 2);
  desk_idle(desk);
}

void hand_right_click(Desk* desk) {
  server_click(Button3, 1);
  desk_idle(desk);
}

void hand_wheel(Desk* desk, int notches) {
  server_click(notches > 0 ? Button4 : Button5, abs(notches));
  desk_idle(desk);
}

void hand_type(Desk* desk, const char* text) {
  server_type(text);
  desk_idle(desk);
}

void hand_shortcut(Desk* desk, const char* text) {
  server_key(XK_Control_L, true);
  server_type(text);
  server_key(XK_Control_L, false);
  desk_idle(desk);
}

void hand_click(Desk* desk, OgId id) {
  hand_hover(desk, id);
  desk->ui->pointer.last_pressed = 0;
  server_click(Button1, 1);
  desk_idle(desk);
}

void hand_unfold_osc(Desk* desk) {
  hand_click(desk, og_id(OG_PART_FRAME, OG_FRAME_OSC));
}

void hand_drag(Desk* desk, OgId id, float right, float down) {
  enum { STEPS = 3 };
  const OgPoint from             = hand_hover(desk, id);
  desk->ui->pointer.last_pressed = 0;
  hand_button(desk, true);
  for (int step = 1; step <= STEPS; ++step) {
    hand_move(desk, (OgPoint){from.x + right * (float)step / STEPS, from.y + down * (float)step / STEPS});
  }
  hand_button(desk, false);
}

bool hand_reads(Desk* desk, const char* text) {
  refresh(desk);
  const OgScene* scene = desk->ui->scene;
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    if (shape->kind == OG_TEXT && strstr(og_shape_data(scene, shape), text)) return true;
  }
  return false;
}

bool hand_comes_to_read(Desk* desk, Sound sound, const char* text) {
  const double deadline = og_clock_seconds() + 20;
  while (!hand_reads(desk, text)) {
    if (og_clock_seconds() > deadline) return false;
    desk_play(desk, sound);
    desk_sleep(0.002);
  }
  return true;
}

bool hand_was_tidy(const Desk* desk) {
  for (uint32_t i = 0; i < DESK_MAX_PORTS; ++i) {
    if (desk->ports[i].touched) return false;
  }
  return desk->faults == 0;
}
