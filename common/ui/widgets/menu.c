#include "ui/widgets/menu.h"

#include "ui/core/values.h"

static const float ITEM_HEIGHT = 24, PADDING = 4, INDENT = 22;

static void set_row(OgUi* ui, const OgMenuItem* item) {
  og_controls_set(&ui->controls, item->row, item->value);
}

void og_menu_open(OgUi* ui, OgRect anchor, OgMenuAction* choose) {
  ui->menu = (OgMenu){true, anchor, choose ? choose : set_row};
}

void og_menu_add(OgUi* ui, OgMenuItem item) {
  if (ui->menu.count < OG_MAX_MENU_ITEMS) ui->menu.items[ui->menu.count++] = item;
}

void og_menu_add_heading(OgUi* ui, const char* text) {
  og_menu_add(ui, (OgMenuItem){og_words("%s", text), .heading = true});
}

void og_menu_add_choices(OgUi* ui, uint32_t row) {
  const OgParam* param = og_param(ui, row);
  for (uint32_t i = 0; i <= (uint32_t)param->maximum; ++i) {
    og_menu_add(
        ui, (OgMenuItem){og_words("%s", param->choices[i]), row, (float)i, (float)i == og_value(ui, row)});
  }
}

// Under its anchor, or else over it.
static OgRect place(const OgUi* ui, float w, float h) {
  const OgRect anchor = ui->menu.anchor;
  const bool   fits   = og_bottom(anchor) + h + 2 * PADDING <= ui->bounds.h;
  const OgRect box    = {anchor.x, fits ? og_bottom(anchor) + PADDING : anchor.y - PADDING - h, w, h};
  return og_kept_inside(box, og_inset(ui->bounds, PADDING, PADDING));
}

static void show_item(OgUi* ui, OgRect box, uint32_t index) {
  const OgMenuItem item    = ui->menu.items[index];
  const OgGesture  gesture = og_region(ui, og_id(OG_PART_MENU_ITEM, index), box, NULL);
  if (gesture.hovered && !item.heading) og_box(ui->scene, box, OG_FIELD_CORNER, OG_RAISED_HOVER);
  const OgPoint mark = og_middle(og_cut_left(&box, INDENT));
  if (item.current) og_disc(ui->scene, mark, 3, ui->accent);
  og_text(ui->scene, box, item.label.text,
          item.heading ? (OgTextStyle){OG_FONT_LABEL, OG_LEFT, OG_INK_FAINT}
                       : (OgTextStyle){OG_FONT_VALUE, OG_LEFT, OG_INK});
  if (!gesture.clicked || item.heading) return;
  ui->menu.open = false;
  ui->menu.choose(ui, &item);
}

// Gives each item its column and line, and returns how many there are of both.
static OgPoint arrange(const OgUi* ui, OgPoint* cells) {
  const float most_lines = floorf((ui->bounds.h - 4 * PADDING) / ITEM_HEIGHT);
  OgPoint     next = {0}, size = {0};
  for (uint32_t i = 0; i < ui->menu.count; ++i, ++next.y) {
    if (next.y >= most_lines || (i > 0 && ui->menu.items[i].heading)) next = (OgPoint){next.x + 1, 0};
    cells[i] = next;
    size     = (OgPoint){next.x + 1, og_max(size.y, next.y + 1)};
  }
  return size;
}

void og_menu(OgUi* ui) {
  const OgMenu* menu = &ui->menu;
  if (!menu->open) return;
  OgPoint        cells[OG_MAX_MENU_ITEMS];
  const OgPoint  size  = arrange(ui, cells);
  const uint32_t count = menu->count;
  float          width = menu->anchor.w - 2 * PADDING;
  for (uint32_t i = 0; i < count; ++i) {
    width = og_max(width, og_text_width(ui->fonts, OG_FONT_VALUE, menu->items[i].label.text) + 2 * INDENT);
  }
  const OgRect box = place(ui, size.x * width + 2 * PADDING, size.y * ITEM_HEIGHT + 2 * PADDING);

  const OgGesture outside = og_region(ui, og_id(OG_PART_MENU, 0), ui->bounds, NULL);
  if (outside.pressed || outside.right_clicked) ui->menu.open = false;
  for (int ring = 3; ring > 0; --ring) {
    const float spread = 2 * (float)ring;
    og_box(ui->scene, og_inset(box, -spread, -spread), OG_CORNER + spread, 0x24000000U);
  }
  og_box(ui->scene, box, OG_CORNER, OG_RAISED);
  for (uint32_t i = 0; i < count; ++i) {
    show_item(ui,
              (OgRect){box.x + PADDING + cells[i].x * width, box.y + PADDING + cells[i].y * ITEM_HEIGHT,
                       width, ITEM_HEIGHT},
              i);
  }
}
