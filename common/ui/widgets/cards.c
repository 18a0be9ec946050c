#include "ui/widgets/cards.h"

static const float PADDING = 12, COLUMN_GAP = 10, FIELD_HEIGHT = OG_LINE_HEIGHT + 2 + OG_FIELD_HEIGHT;

OgRect og_card(OgUi* ui, OgRect box) {
  og_box(ui->scene, box, OG_CORNER, OG_CARD);
  return og_inset(box, PADDING, PADDING - 3);
}

static void show_column(OgUi* ui, OgRect box, const OgColumn* column) {
  const OgParam* param = og_param(ui, column->row);
  const bool     alone = !column->row_below;
  if (column->custom) {
    *column->custom = box;
  } else if (alone && param->kind == OG_NUMBER) {
    og_knob(ui, box, column->row, column->snap, column->idle);
  } else if (alone && param->kind == OG_CHOICE && (param->maximum == 2 || param->maximum == 4)) {
    og_cut_bottom(&box, 3);
    og_choice_grid(ui, box, column->row, column->idle);
  } else {
    og_field(ui, og_cut_top(&box, FIELD_HEIGHT), column->row, column->idle);
    og_cut_bottom(&box, 3);
    if (!alone && og_controls_has(&ui->controls, column->row_below)) {
      og_field(ui, og_cut_bottom(&box, FIELD_HEIGHT), column->row_below, column->idle_below);
    }
  }
}

static float width_of(const OgColumn* column, float stretch) {
  return floorf(column->width * stretch);
}

void og_cards(OgUi* ui, OgRect* area, const OgColumn* columns, uint32_t count) {
  OgRect rest = og_cut_bottom(area, OG_CARDS_HEIGHT);
  og_cut_bottom(area, OG_GAP);

  float wanted = 0, room = rest.w - 2 * PADDING;
  for (uint32_t i = 0; i < count; ++i) {
    wanted += columns[i].width;
    if (i > 0) room -= columns[i].starts_card ? 2 * PADDING + OG_GAP : COLUMN_GAP;
  }
  const float stretch = room / wanted;

  for (uint32_t first = 0, end = 0; first < count; first = end) {
    float width = 2 * PADDING - COLUMN_GAP;
    do width += width_of(&columns[end++], stretch) + COLUMN_GAP;
    while (end < count && !columns[end].starts_card);

    OgRect inside = og_card(ui, og_cut_left(&rest, end == count ? rest.w : width));
    og_cut_left(&rest, OG_GAP);
    for (uint32_t i = first; i < end; ++i) {
      show_column(ui, og_cut_left(&inside, width_of(&columns[i], stretch)), &columns[i]);
      og_cut_left(&inside, COLUMN_GAP);
    }
  }
}

void og_learn_buttons(OgUi* ui, OgRect box, uint32_t learn_row, uint32_t forget_row) {
  box = og_inset(box, 0, 3);
  og_button(ui, og_cut_bottom(&box, OG_FIELD_HEIGHT), forget_row, NULL);
  og_cut_bottom(&box, OG_GAP);
  const bool was_learning = og_is_on(ui, learn_row);
  og_button(ui, box, learn_row, was_learning ? "Learning…" : NULL);
  if (og_is_on(ui, learn_row)) return;
  if (was_learning) og_history_merge(&ui->controls.history); // Undoing it must not start learning again.
  og_box(ui->scene, box, OG_FIELD_CORNER, og_faded(ui->accent, 0.14f));
  og_outline(ui->scene, box, OG_FIELD_CORNER, ui->accent);
}

void og_dial_card(OgUi* ui, OgRect* area, const OgDialCard* dial) {
  OgRect inside = og_inset(og_card(ui, og_cut_left(area, floorf(og_clamp(0.28f * area->w, 220, 300)))), 0, 3);
  og_cut_left(area, OG_GAP);

  OgRect      stops = og_cut_bottom(&inside, OG_FIELD_HEIGHT);
  const float width = (stops.w + 4) / (float)dial->stop_count;
  for (uint32_t i = 0; i < dial->stop_count; ++i) {
    const OgStop stop = dial->stops[i];
    OgRect       box  = og_cut_left(&stops, width);
    box.w -= 4;
    if (og_plain_button(ui, box, i, stop.label, og_value(ui, dial->row) == stop.value,
                        "Goes straight to this value.")) {
      og_controls_set(&ui->controls, dial->row, stop.value);
    }
  }
  og_cut_bottom(&inside, OG_GAP);
  const float size = og_min(inside.w - 8, inside.h - 24);
  OgRect      both = og_around(og_middle(inside), inside.w, size + 24);
  og_big_knob(ui, og_cut_top(&both, size), dial->row, dial->snap, dial->ticks);
  og_text(ui->scene, both, dial->caption, (OgTextStyle){OG_FONT_VALUE, OG_CENTRE, OG_INK_SOFT});
}
