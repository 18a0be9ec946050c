// The widgets for switches, choices and readings.
#include "ui/widgets/widgets.h"

#include "ui/widgets/menu.h"

static const float SEGMENT_PADDING = 12;

OgGesture og_switch_region(OgUi* ui, OgRect box, uint32_t row) {
  const OgParam*  param   = og_param(ui, row);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_CONTROL, row), box, param->comment);
  if (gesture.pressed && param->kind == OG_TRIGGER) {
    og_controls_press(&ui->controls, row);
  } else if (gesture.pressed) {
    og_controls_hold(&ui->controls, row);
    og_controls_set(&ui->controls, row, og_is_on(ui, row) ? 0 : 1);
  }
  return gesture;
}

static void show_button(OgUi* ui, OgRect box, const char* label, bool lit, bool hovered) {
  const OgColour face = lit       ? og_mixed(ui->accent, OG_INK, hovered ? 40 : 0)
                        : hovered ? OG_RAISED_HOVER
                                  : OG_RAISED;
  og_box(ui->scene, box, OG_FIELD_CORNER, face);
  og_text(ui->scene, box, label,
          (OgTextStyle){box.h > 36 ? OG_FONT_TITLE
                        : lit      ? OG_FONT_STRONG
                                   : OG_FONT_VALUE,
                        OG_CENTRE, lit ? OG_WELL : OG_INK});
}

void og_button(OgUi* ui, OgRect box, uint32_t row, const char* label) {
  const OgGesture gesture = og_switch_region(ui, box, row);
  const bool      lit     = og_param(ui, row)->kind == OG_TRIGGER ? gesture.held : og_is_on(ui, row);
  show_button(ui, box, label ? label : og_param(ui, row)->label, lit, gesture.hovered);
}

bool og_plain_button(OgUi* ui, OgRect box, uint32_t index, const char* label, bool lit, const char* hint) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_BUTTON, index), box, hint);
  show_button(ui, box, label, lit, gesture.hovered);
  return gesture.pressed;
}

static void show_switch(OgUi* ui, OgRect box, uint32_t row, bool idle) {
  const bool   hovered = og_switch_region(ui, box, row).hovered, on = og_is_on(ui, row);
  const OgRect track = og_inset(og_cut_left(&box, 34), 0, 3);
  og_box(ui->scene, track, 9, !on ? OG_WELL : idle ? OG_INK_IDLE : ui->accent);
  og_disc(ui->scene, (OgPoint){on ? og_right(track) - 9 : track.x + 9, og_middle(track).y}, 6,
          on        ? OG_WELL
          : hovered ? OG_INK
                    : OG_INK_FAINT);
  og_cut_left(&box, OG_GAP);
  og_text(ui->scene, box, on ? "On" : "Off",
          (OgTextStyle){OG_FONT_VALUE, OG_LEFT,
                        idle ? OG_INK_IDLE
                        : on ? OG_INK
                             : OG_INK_SOFT});
}

void og_drop_field(OgUi* ui, OgRect box, const char* text, OgColour colour, bool hovered) {
  og_box(ui->scene, box, OG_FIELD_CORNER, hovered ? OG_RAISED_HOVER : OG_RAISED);
  const OgPoint at        = og_middle(og_cut_right(&box, 20));
  const OgPoint chevron[] = {{at.x - 5, at.y - 1.5f}, {at.x - 1.5f, at.y + 2}, {at.x + 2, at.y - 1.5f}};
  og_path(ui->scene, chevron, OG_COUNT(chevron), 1.4f, OG_INK_SOFT);
  og_cut_left(&box, 9);
  og_text(ui->scene, box, text, (OgTextStyle){OG_FONT_VALUE, OG_LEFT, colour});
}

static OgGesture choice_region(OgUi* ui, OgRect box, uint32_t row) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_CONTROL, row), box, og_param(ui, row)->comment);
  if (gesture.notches) og_controls_set(&ui->controls, row, og_value(ui, row) - (float)gesture.notches);
  return gesture;
}

static void show_segment(OgUi* ui, OgRect box, uint32_t row, uint32_t choice, OgGesture gesture, bool idle) {
  const bool under   = gesture.hovered && og_contains(box, ui->pointer.at);
  const bool current = (float)choice == og_value(ui, row);
  if (under && gesture.pressed) og_controls_set(&ui->controls, row, (float)choice);
  if (current) og_box(ui->scene, og_inset(box, 2, 2), OG_FIELD_CORNER - 1, idle ? OG_CARD : OG_RAISED_HOVER);
  og_text(ui->scene, box, og_param(ui, row)->choices[choice],
          (OgTextStyle){OG_FONT_VALUE, OG_CENTRE,
                        idle               ? OG_INK_IDLE
                        : current || under ? OG_INK
                                           : OG_INK_FAINT});
}

static void show_label(OgUi* ui, OgRect box, uint32_t row, bool idle) {
  og_text(ui->scene, og_cut_top(&box, OG_LINE_HEIGHT), og_label(og_param(ui, row)).text,
          (OgTextStyle){OG_FONT_LABEL, OG_LEFT, idle ? OG_INK_IDLE : OG_INK_SOFT});
}

void og_choice_grid(OgUi* ui, OgRect box, uint32_t row, bool idle) {
  show_label(ui, og_cut_top(&box, OG_LINE_HEIGHT + 2), row, idle);
  const OgGesture gesture = choice_region(ui, box, row);
  const uint32_t  columns = (uint32_t)og_param(ui, row)->maximum / 2;
  const float     height  = box.h / 3;
  og_box(ui->scene, box, OG_FIELD_CORNER, OG_WELL);
  show_segment(ui, og_cut_top(&box, height), row, 0, gesture, idle);
  for (uint32_t line = 0; line < 2; ++line) {
    OgRect rest = og_cut_top(&box, height);
    for (uint32_t column = 0; column < columns; ++column) {
      show_segment(ui, og_cut_left(&rest, box.w / (float)columns), row, 1 + line * columns + column, gesture,
                   idle);
    }
  }
}

// Side by side if they fit, and otherwise in a menu.
static void show_choice(OgUi* ui, OgRect box, uint32_t row, bool idle) {
  const OgParam*  param   = og_param(ui, row);
  const OgGesture gesture = choice_region(ui, box, row);

  float spare = box.w;
  for (uint32_t choice = 0; choice <= (uint32_t)param->maximum && spare > 0; ++choice) {
    spare -= og_text_width(ui->fonts, OG_FONT_VALUE, param->choices[choice]);
  }
  spare /= param->maximum + 1;
  if (spare >= SEGMENT_PADDING) {
    og_box(ui->scene, box, OG_FIELD_CORNER, OG_WELL);
    for (uint32_t choice = 0; choice <= (uint32_t)param->maximum; ++choice) {
      const float width = og_text_width(ui->fonts, OG_FONT_VALUE, param->choices[choice]) + spare;
      show_segment(ui, og_cut_left(&box, width), row, choice, gesture, idle);
    }
    return;
  }
  if (gesture.pressed) {
    og_menu_open(ui, box, NULL);
    og_menu_add_choices(ui, row);
  }
  og_drop_field(ui, box, param->choices[(int)og_value(ui, row)], idle ? OG_INK_IDLE : OG_INK,
                gesture.hovered);
}

void og_field(OgUi* ui, OgRect box, uint32_t row, bool idle) {
  const OgParam* param = og_param(ui, row);
  const OgRect   field = og_cut_bottom(&box, OG_FIELD_HEIGHT);
  if (param->kind == OG_TRIGGER) {
    og_button(ui, field, row, NULL);
    return;
  }
  show_label(ui, box, row, idle);
  if (param->kind == OG_TOGGLE) {
    show_switch(ui, field, row, idle);
  } else if (param->kind == OG_CHOICE) {
    show_choice(ui, field, row, idle);
  } else {
    og_box(ui->scene, field, OG_FIELD_CORNER, OG_WELL);
    og_value_field(ui, field, row, OG_FONT_VALUE, idle ? OG_INK_IDLE : OG_INK);
  }
}

void og_reading(OgUi* ui, OgRect box, uint32_t row, const char* label, const char* text) {
  const OgParam* param = og_param(ui, row);
  og_region(ui, og_id(OG_PART_CONTROL, row), box, param->comment);
  og_text(ui->scene, og_cut_top(&box, OG_LINE_HEIGHT), label ? label : param->label,
          (OgTextStyle){OG_FONT_LABEL, OG_LEFT, OG_INK_SOFT});
  og_text(ui->scene, og_cut_top(&box, 26), text, (OgTextStyle){OG_FONT_LARGE, OG_LEFT, OG_INK});
}

void og_meter(OgUi* ui, OgRect box, float from, float to, OgColour colour) {
  const float left = og_clamp(og_min(from, to), 0, 1), right = og_clamp(og_max(from, to), 0, 1);
  og_box(ui->scene, box, 0.5f * box.h, OG_WELL);
  const float width = roundf((right - left) * box.w);
  if (width > 0)
    og_box(ui->scene, (OgRect){roundf(box.x + left * box.w), box.y, width, box.h}, 0.5f * box.h, colour);
}
