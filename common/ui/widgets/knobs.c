#include "ui/widgets/knobs.h"

static const float FULL_TRAVEL = 240;    // The drag that crosses a control's range.
static const float SWEEP       = 0.375f; // Of a dial, each way from the top, in turns.

// Numbers such as a port's are too many to cross in one drag.
static float travel_of(const OgParam* param) {
  return param->kind == OG_INTEGER ? og_max(FULL_TRAVEL, 4 * (param->maximum - param->minimum)) : FULL_TRAVEL;
}

static void adjust(OgUi* ui, uint32_t row, OgGesture gesture, float snap) {
  const OgParam* param = og_param(ui, row);
  if (gesture.notches) {
    og_controls_set(&ui->controls, row,
                    og_value_stepped(param, og_value(ui, row), gesture.notches, gesture.fine));
  }
  if (gesture.pressed || gesture.notches) ui->dragged.y = og_param_to_normal(param, og_value(ui, row));
  if (gesture.dragged) {
    ui->dragged.y = og_clamp(ui->dragged.y + (gesture.moved.x - gesture.moved.y) / travel_of(param), 0, 1);
    const float exact = og_param_from_normal(param, ui->dragged.y);
    const float value = param->kind != OG_NUMBER    ? exact
                        : snap > 0 && !gesture.fine ? snap * roundf(exact / snap)
                                                    : og_value_rounded(param, exact, gesture.fine);
    og_controls_hold(&ui->controls, row);
    og_controls_set(&ui->controls, row, value);
  }
}

static void show_entry(OgUi* ui, OgRect box, OgFont font) {
  const OgEntry* entry = &ui->entry;
  const float    width = og_min(og_text_width(ui->fonts, font, entry->text), box.w - 6);
  const OgRect   text  = og_around(og_middle(box), width + 2, box.h - 6);
  og_box(ui->scene, box, OG_FIELD_CORNER, OG_WELL);
  og_outline(ui->scene, box, OG_FIELD_CORNER, entry->refused ? OG_WARNING : ui->accent);
  if (entry->untouched) {
    og_box(ui->scene, text, 0, og_faded(ui->accent, 0.35f));
  } else {
    og_box(ui->scene, (OgRect){og_right(text), text.y, 1, text.h}, 0, OG_INK);
  }
  og_text(ui->scene, text, entry->text, (OgTextStyle){font, OG_CENTRE, OG_INK});
}

static void show_value(OgUi* ui, OgRect box, uint32_t row, OgTextStyle style, float snap) {
  const OgParam*  param   = og_param(ui, row);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_VALUE, row), box, param->comment);
  if (ui->entry.open && ui->entry.row == row) {
    show_entry(ui, box, style.font);
    return;
  }
  adjust(ui, row, gesture, snap);
  if (gesture.clicked) og_entry_open(&ui->entry, &ui->controls, row);
  if (gesture.hovered) og_outline(ui->scene, box, OG_FIELD_CORNER, OG_GRID_STRONG);
  og_text(ui->scene, box, og_value_text(param, og_value(ui, row)).text, style);
}

void og_value_field(OgUi* ui, OgRect box, uint32_t row, OgFont font, OgColour colour) {
  show_value(ui, box, row, (OgTextStyle){font, OG_CENTRE, colour}, 0);
}

static bool turn(OgUi* ui, OgRect box, uint32_t row, float snap) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_CONTROL, row), box, og_param(ui, row)->comment);
  if (gesture.pressed) og_controls_hold(&ui->controls, row);
  if (gesture.double_clicked) og_controls_set(&ui->controls, row, og_param(ui, row)->initial);
  adjust(ui, row, gesture, snap);
  return gesture.hovered;
}

static float angle_of(const OgParam* param, float value) {
  return SWEEP * (2 * og_param_to_normal(param, value) - 1);
}

// The arc grows from 0, or from the end of the range that is nearest to it. Returns the value's angle.
static float show_arc(OgUi* ui, OgPoint middle, float radius, float width, uint32_t row, OgColour colour) {
  const float angle = angle_of(og_param(ui, row), og_value(ui, row));
  og_arc(ui->scene, middle, radius, -SWEEP, SWEEP, width, OG_WELL);
  og_arc(ui->scene, middle, radius, angle_of(og_param(ui, row), 0), angle, width, colour);
  return angle;
}

void og_knob(OgUi* ui, OgRect box, uint32_t row, float snap, bool idle) {
  const OgRect value   = og_cut_bottom(&box, 19);
  const bool   hovered = turn(ui, box, row, snap);
  og_text(ui->scene, og_cut_top(&box, OG_LINE_HEIGHT), og_label(og_param(ui, row)).text,
          (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, idle ? OG_INK_IDLE : OG_INK_SOFT});

  const float   radius = 0.5f * og_min(box.w, box.h) - 3.5f;
  const OgPoint middle = {roundf(og_middle(box).x), roundf(og_middle(box).y + 3)};
  const float   angle  = show_arc(ui, middle, radius, 3.5f, row, idle ? OG_INK_IDLE : ui->accent);
  og_disc(ui->scene, (OgPoint){middle.x, middle.y + 1.5f}, radius - 5, 0x50000000U);
  og_disc(ui->scene, middle, radius - 5.5f, hovered ? OG_INK_IDLE : OG_RAISED_HOVER);
  og_disc(ui->scene, (OgPoint){middle.x, middle.y + 0.4f}, radius - 6.3f,
          hovered ? OG_RAISED_HOVER : OG_RAISED);
  og_line(ui->scene, og_on_circle(middle, 0.3f * radius, angle), og_on_circle(middle, radius - 9, angle), 2,
          idle ? OG_INK_IDLE : OG_INK);
  show_value(ui, og_around(og_middle(value), og_min(value.w, 90), value.h), row,
             (OgTextStyle){OG_FONT_VALUE, OG_CENTRE, idle ? OG_INK_IDLE : OG_INK}, snap);
}

void og_big_knob(OgUi* ui, OgRect box, uint32_t row, float snap, uint32_t ticks) {
  const float   outer = 0.5f * og_min(box.w, box.h), radius = outer - 15;
  const OgPoint middle  = {roundf(og_middle(box).x), roundf(og_middle(box).y + 0.08f * outer)};
  const bool    hovered = turn(ui, og_around(middle, 2 * outer, 1.84f * outer), row, snap);
  for (uint32_t tick = 0; tick <= ticks; ++tick) {
    const float angle = SWEEP * (2 * (float)tick / (float)ticks - 1);
    const bool  major = tick % 12 == 0 || tick == ticks;
    og_line(ui->scene, og_on_circle(middle, outer - 7, angle),
            og_on_circle(middle, outer - (major ? 1.0f : 4.0f), angle), major ? 1.5f : 1,
            major ? OG_INK_SOFT : OG_INK_IDLE);
  }
  const float angle = show_arc(ui, middle, radius, 6, row, ui->accent);
  og_disc(ui->scene, (OgPoint){middle.x, middle.y + 3}, radius - 8, 0x50000000U);
  og_disc(ui->scene, middle, radius - 9, hovered ? OG_INK_IDLE : OG_RAISED_HOVER);
  og_disc(ui->scene, (OgPoint){middle.x, middle.y + 0.5f}, radius - 10, OG_RAISED);
  og_disc(ui->scene, og_on_circle(middle, radius, angle), 7.5f, OG_CARD);
  og_disc(ui->scene, og_on_circle(middle, radius, angle), 5.5f, OG_INK);

  og_text(ui->scene, og_around((OgPoint){middle.x, middle.y - 23}, radius * 1.2f, OG_LINE_HEIGHT),
          og_label(og_param(ui, row)).text, (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, OG_INK_SOFT});
  show_value(ui, og_around((OgPoint){middle.x, middle.y + 2}, 96, 28), row,
             (OgTextStyle){OG_FONT_LARGE, OG_CENTRE, OG_INK}, snap);
}
