#include "ui/widgets/header.h"

#include "ui/core/compare.h"
#include "ui/core/undo.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/widgets.h"

static const float HEADER_HEIGHT = 46, BUTTON_WIDTH = 27;

// A grid of dots, one of which has left its place.
static void show_logo(OgUi* ui, OgPoint middle) {
  for (int row = -1; row <= 1; ++row) {
    for (int column = -1; column <= 1; ++column) {
      const OgPoint at = {middle.x + 6 * (float)column, middle.y + 6 * (float)row};
      if (row == -1 && column == 1) {
        og_disc(ui->scene, (OgPoint){at.x + 2, at.y - 2}, 2.8f, ui->accent);
      } else {
        og_disc(ui->scene, at, 1.5f, OG_INK_FAINT);
      }
    }
  }
}

static void show_name(OgUi* ui, OgRect box) {
  show_logo(ui, (OgPoint){box.x + 8, og_middle(box).y});
  og_cut_left(&box, 28);
  const OgRect brand = og_cut_left(&box, og_text_width(ui->fonts, OG_FONT_TITLE, "Offgrid") + 7);
  og_text(ui->scene, brand, "Offgrid", (OgTextStyle){OG_FONT_TITLE, OG_LEFT, OG_INK_FAINT});
  og_text(ui->scene, box, ui->view->info->title, (OgTextStyle){OG_FONT_TITLE, OG_LEFT, OG_INK});
}

// The menu starts with the defaults.
static void load_preset(OgUi* ui, const OgMenuItem* item) {
  static const OgPreset DEFAULTS = {0};
  og_controls_load(&ui->controls, item->row ? &ui->view->info->presets->items[item->row - 1] : &DEFAULTS);
}

static void open_presets(OgUi* ui, OgRect box, int current) {
  const OgPresets* presets = ui->view->info->presets;
  og_menu_open(ui, box, load_preset);
  og_menu_add(ui, (OgMenuItem){og_words("Default")});
  for (uint32_t i = 0; i < presets->count; ++i) {
    og_menu_add(ui,
                (OgMenuItem){og_words("%s", presets->items[i].name), i + 1, .current = (int)i == current});
  }
}

static void show_presets(OgUi* ui, OgRect box) {
  const int       preset  = og_controls_preset(&ui->controls);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_PRESETS, 0), box, "Loads a factory preset.");
  if (gesture.pressed) open_presets(ui, box, preset);
  og_drop_field(ui, box, preset < 0 ? "Presets" : ui->view->info->presets->items[preset].name,
                preset < 0 ? OG_INK_SOFT : OG_INK, gesture.hovered);
}

// Returns whether it was pressed.
static bool show_face(OgUi* ui, OgRect box, OgFramePart part, bool usable, const char* hint) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_FRAME, part), box, hint);
  og_box(ui->scene, box, OG_FIELD_CORNER, !usable ? OG_CARD : gesture.hovered ? OG_RAISED_HOVER : OG_RAISED);
  return gesture.pressed;
}

// An arrow that turns back on itself; mirrored for redo.
static void show_retrace(OgUi* ui, OgRect box, OgWay way) {
  const bool undoes = way == OG_UNDO, usable = og_can_retrace(&ui->controls, way);
  if (show_face(ui, box, undoes ? OG_FRAME_UNDO : OG_FRAME_REDO, usable,
                undoes ? "Undoes the last edit made in this window (Ctrl+Z)."
                       : "Redoes it (Ctrl+Shift+Z).")) {
    og_retrace(&ui->controls, way);
  }
  OgPoint shaft[] = {{-5, -2}, {2, -2}, {4.5f, -1}, {5.5f, 1.5f}, {4.5f, 4}, {2, 5}, {-2, 5}};
  OgPoint head[]  = {{-2, -5}, {-5, -2}, {-2, 1}};
  const struct {
    OgPoint* points;
    uint32_t count;
  } strokes[]          = {{shaft, OG_COUNT(shaft)}, {head, OG_COUNT(head)}};
  const OgPoint middle = og_middle(box);
  for (size_t i = 0; i < OG_COUNT(strokes); ++i) {
    for (OgPoint* at = strokes[i].points; at < strokes[i].points + strokes[i].count; ++at) {
      *at = (OgPoint){middle.x + (undoes ? at->x : -at->x), middle.y + at->y};
    }
    og_path(ui->scene, strokes[i].points, strokes[i].count, 1.5f, usable ? OG_INK : OG_INK_IDLE);
  }
}

static void show_side(OgUi* ui, OgRect box, bool is_b) {
  const bool ready = og_compare_ready(&ui->controls), plays = is_b == og_compare_b_plays(&ui->controls);
  if (show_face(ui, box, is_b ? OG_FRAME_B : OG_FRAME_A, ready,
                "Two settings to compare. A click on either plays the one that was not playing.")) {
    og_compare_switch(&ui->controls);
  }
  if (plays) og_box(ui->scene, box, OG_FIELD_CORNER, ready ? ui->accent : OG_INK_IDLE);
  og_text(ui->scene, box, is_b ? "B" : "A",
          (OgTextStyle){OG_FONT_STRONG, OG_CENTRE,
                        plays   ? OG_WELL
                        : ready ? OG_INK
                                : OG_INK_IDLE});
}

static void show_copy(OgUi* ui, OgRect box) {
  const bool ready = og_compare_ready(&ui->controls);
  if (show_face(ui, box, OG_FRAME_COPY, ready, "Copies the setting that is playing to the other."))
    og_compare_copy(&ui->controls);
  og_text(ui->scene, box, og_compare_b_plays(&ui->controls) ? "B to A" : "A to B",
          (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, ready ? OG_INK : OG_INK_IDLE});
}

static OgRect next_box(OgRect* row, float gap, float width) {
  og_cut_left(row, gap);
  return og_cut_left(row, width);
}

static void show_power(OgUi* ui, OgRect box) {
  const OgGesture gesture = og_switch_region(ui, box, OG_ENABLED);
  const bool      on      = og_is_on(ui, OG_ENABLED);
  const OgColour  colour  = on ? ui->accent : OG_INK_FAINT;
  const OgPoint   middle  = og_middle(box);
  og_box(ui->scene, box, OG_FIELD_CORNER, gesture.hovered ? OG_RAISED_HOVER : OG_RAISED);
  og_arc(ui->scene, (OgPoint){middle.x, middle.y + 0.5f}, 5.5f, 0.11f, 0.89f, 1.6f, colour);
  og_line(ui->scene, (OgPoint){middle.x, middle.y - 6.5f}, (OgPoint){middle.x, middle.y - 0.5f}, 1.6f,
          colour);
}

static void show_latency(OgUi* ui, OgRect box) {
  const OgParam* param  = og_param(ui, OG_LATENCY);
  const float    frames = og_value(ui, OG_LATENCY);
  const OgText   amount = ui->rate_hz > 0 ? og_quantity(1000 * (double)frames / ui->rate_hz, 1, "ms")
                                          : og_value_text(param, frames);
  og_region(ui, og_id(OG_PART_CONTROL, OG_LATENCY), box, param->comment);
  if (!og_is_on(ui, OG_ENABLED)) {
    og_text(ui->scene, box, "Bypassed", (OgTextStyle){OG_FONT_STRONG, OG_RIGHT, OG_WARNING});
    return;
  }
  const OgRect value = og_cut_right(&box, og_text_width(ui->fonts, OG_FONT_VALUE, amount.text) + 7);
  og_text(ui->scene, value, amount.text, (OgTextStyle){OG_FONT_VALUE, OG_RIGHT, OG_INK});
  og_text(ui->scene, box, param->label, (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, OG_INK_FAINT});
}

void og_header(OgUi* ui, OgRect* area) {
  OgRect      row   = og_inset(og_cut_top(area, HEADER_HEIGHT), OG_GAP, 10);
  const float spare = row.w + 2 * OG_GAP - OG_MIN_WIDTH, wider = og_min(floorf(0.3f * spare), 50);
  show_name(ui, next_box(&row, OG_GAP, 232 + floorf(0.5f * (spare - wider))));
  show_retrace(ui, next_box(&row, 0, BUTTON_WIDTH), OG_UNDO);
  show_retrace(ui, next_box(&row, 2, BUTTON_WIDTH), OG_REDO);
  show_presets(ui, next_box(&row, OG_GAP, 196 + wider));
  show_side(ui, next_box(&row, OG_GAP, BUTTON_WIDTH), false);
  show_side(ui, next_box(&row, 2, BUTTON_WIDTH), true);
  show_copy(ui, next_box(&row, 2, 48));
  show_power(ui, og_cut_right(&row, 44));
  og_cut_right(&row, 10);
  show_latency(ui, row);
}
