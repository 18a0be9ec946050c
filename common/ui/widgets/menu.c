#include "ui/widgets/menu.h"

static const float ITEM_HEIGHT = 24, PADDING = 4, INDENT = 22;

static const OgPreset DEFAULTS = {"Default"};

// The presets' menu starts with the defaults.
static const OgPreset* preset_at(const OgUi* ui, uint32_t item) {
  return item ? &ui->view->info->presets->items[item - 1] : &DEFAULTS;
}

static const char* label_of(const OgUi* ui, uint32_t item) {
  return ui->menu.of_presets ? preset_at(ui, item)->name : og_param(ui, ui->menu.row)->choices[item];
}

static void choose(OgUi* ui, uint32_t item) {
  if (ui->menu.of_presets) {
    og_controls_load(&ui->controls, preset_at(ui, item));
  } else {
    og_controls_set(&ui->controls, ui->menu.row, (float)item);
  }
  ui->menu.open = false;
}

// Under its anchor, or else over it.
static OgRect place(const OgUi* ui, float w, float h) {
  const OgRect anchor = ui->menu.anchor;
  const bool   fits   = og_bottom(anchor) + h + 2 * PADDING <= ui->bounds.h;
  const OgRect box    = {anchor.x, fits ? og_bottom(anchor) + PADDING : anchor.y - PADDING - h, w, h};
  return og_kept_inside(box, og_inset(ui->bounds, PADDING, PADDING));
}

static void show_item(OgUi* ui, OgRect box, uint32_t item, bool current) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_MENU_ITEM, item), box, NULL);
  if (gesture.hovered) og_box(ui->scene, box, OG_FIELD_CORNER, OG_RAISED_HOVER);
  const OgPoint mark = og_middle(og_cut_left(&box, INDENT));
  if (current) og_disc(ui->scene, mark, 3, ui->accent);
  og_text(ui->scene, box, label_of(ui, item), (OgTextStyle){OG_FONT_VALUE, OG_LEFT, OG_INK});
  if (gesture.clicked) choose(ui, item);
}

void og_menu(OgUi* ui) {
  const OgMenu menu = ui->menu;
  if (!menu.open) return;
  const uint32_t count =
      1 + (menu.of_presets ? ui->view->info->presets->count : (uint32_t)og_param(ui, menu.row)->maximum);
  const int preset  = og_controls_preset(&ui->controls);
  const int current = menu.of_presets ? preset + (preset >= 0) : (int)og_value(ui, menu.row);

  const uint32_t rows    = og_min_u32(count, (uint32_t)((ui->bounds.h - 4 * PADDING) / ITEM_HEIGHT));
  const uint32_t columns = (count + rows - 1) / rows;
  float          width   = menu.anchor.w - 2 * PADDING;
  for (uint32_t item = 0; item < count; ++item) {
    width = og_max(width, og_text_width(ui->fonts, OG_FONT_VALUE, label_of(ui, item)) + 2 * INDENT);
  }
  const OgRect box = place(ui, (float)columns * width + 2 * PADDING, (float)rows * ITEM_HEIGHT + 2 * PADDING);

  if (og_region(ui, og_id(OG_PART_MENU, 0), ui->bounds, NULL).pressed) ui->menu.open = false;
  for (int ring = 3; ring > 0; --ring) {
    const float spread = 2 * (float)ring;
    og_box(ui->scene, og_inset(box, -spread, -spread), OG_CORNER + spread, 0x24000000U);
  }
  og_box(ui->scene, box, OG_CORNER, OG_RAISED);
  for (uint32_t item = 0; item < count; ++item) {
    const uint32_t column = item / rows, row = item % rows;
    const OgRect slot = {box.x + PADDING + (float)column * width, box.y + PADDING + (float)row * ITEM_HEIGHT,
                         width, ITEM_HEIGHT};
    show_item(ui, slot, item, (int)item == current);
  }
}
