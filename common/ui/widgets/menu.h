// The list that drops from a choice or from the presets, or pops up at the pointer.
#pragma once

#include "ui/core/ui.h"

/// Opens an empty menu under `anchor`, which may be a point. With a NULL `choose`, an item sets its row to
/// its value.
void og_menu_open(OgUi* ui, OgRect anchor, OgMenuAction* choose);

/// Items beyond OG_MAX_MENU_ITEMS are left out.
void og_menu_add(OgUi* ui, OgMenuItem item);
void og_menu_add_heading(OgUi* ui, const char* text);

/// An item for each of the row's choices.
void og_menu_add_choices(OgUi* ui, uint32_t row);

/// Shows `ui->menu`, if it is open, in front of all else.
void og_menu(OgUi* ui);
