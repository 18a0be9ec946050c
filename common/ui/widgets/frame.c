#include "ui/widgets/frame.h"

#include "ui/widgets/widgets.h"

static const float HEADER_HEIGHT = 46, MARGIN = 16;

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

static void show_presets(OgUi* ui, OgRect box) {
  const int       preset  = og_controls_preset(&ui->controls);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_PRESETS, 0), box, "Loads a factory preset.");
  if (gesture.pressed) ui->menu = (OgMenu){.open = true, .of_presets = true, .anchor = box};
  og_drop_field(ui, box, preset < 0 ? "Presets" : ui->view->info->presets->items[preset].name,
                preset < 0 ? OG_INK_SOFT : OG_INK, gesture.hovered);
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
  OgRect       row     = og_inset(og_cut_top(area, HEADER_HEIGHT), OG_GAP, 10);
  const OgRect presets = og_around((OgPoint){og_max(og_middle(row).x, 410), og_middle(row).y}, 230, row.h);
  og_cut_left(&row, MARGIN - OG_GAP);
  show_name(ui, og_cut_left(&row, presets.x - row.x));
  show_presets(ui, og_cut_left(&row, presets.w));
  show_power(ui, og_cut_right(&row, 34));
  og_cut_right(&row, 14);
  show_latency(ui, og_cut_right(&row, 150));
}

static void show_osc_number(OgUi* ui, OgRect* rest, uint32_t row, const char* label, float width) {
  const OgRect field = og_cut_right(rest, width);
  og_box(ui->scene, field, OG_FIELD_CORNER, OG_WELL);
  og_value_field(ui, field, row, OG_FONT_LABEL, OG_INK_SOFT);
  og_cut_right(rest, 6);
  og_text(ui->scene, og_cut_right(rest, og_text_width(ui->fonts, OG_FONT_LABEL, label) + 10), label,
          (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, OG_INK_FAINT});
}

static void show_osc_status(OgUi* ui, OgRect* rest) {
  const OgParam*    param  = og_param(ui, OG_OSC_STATUS);
  const OgOscStatus status = (OgOscStatus)og_value(ui, OG_OSC_STATUS);
  const bool        fault  = status == OG_OSC_PORT_TAKEN || status == OG_OSC_FAILED;
  const OgColour    colour = fault ? OG_WARNING : status == OG_OSC_LISTENING ? ui->accent : OG_INK_FAINT;
  const char*       label  = param->choices[status];
  OgRect            box    = og_cut_right(rest, og_text_width(ui->fonts, OG_FONT_LABEL, label) + 26);
  og_region(ui, og_id(OG_PART_CONTROL, OG_OSC_STATUS), box, param->comment);
  og_disc(ui->scene, (OgPoint){box.x + 15, og_middle(box).y}, 3, colour);
  og_cut_left(&box, 24);
  og_text(ui->scene, box, label, (OgTextStyle){OG_FONT_LABEL, OG_LEFT, colour});
}

static void show_osc(OgUi* ui, OgRect* rest) {
  show_osc_status(ui, rest);
  show_osc_number(ui, rest, OG_OSC_ID, "id", 36);
  show_osc_number(ui, rest, OG_OSC_PORT, "OSC port", 50);
}

void og_footer(OgUi* ui, OgRect box) {
  const OgRect whole = og_inset(box, MARGIN, 6);
  OgRect       row   = whole;
  show_osc(ui, &row);

  const OgRegion* hovered = og_pointer_find(&ui->pointer, ui->pointer.hovered);
  const char*     hint    = hovered ? hovered->hint : NULL;
  OgTextStyle     style   = {OG_FONT_LABEL, OG_LEFT, hint ? OG_INK_SOFT : OG_INK_FAINT};
  if (ui->entry.open) {
    hint         = ui->entry.refused ? "That is not a value for this control."
                                     : "Type a value. Enter sets it, and Escape keeps the old one.";
    style.colour = ui->entry.refused ? OG_WARNING : OG_INK_SOFT;
  }
  // In a narrow window a long hint covers the OSC settings, for as long as it shows.
  if (hint && og_text_width(ui->fonts, style.font, hint) > row.w && !og_contains(box, ui->pointer.at)) {
    row = whole;
    og_box(ui->scene, box, 0, OG_BACKDROP);
  }
  og_text(ui->scene, row, hint ? hint : ui->view->info->summary, style);
}
