// Controls and readings. Each takes its label, range, unit and hint from a row of the plugin's table.
#pragma once

#include "ui/widgets/knobs.h"

/// The widget that suits the row, under its label: a switch, a choice, a button, or a number in a field.
void og_field(OgUi* ui, OgRect box, uint32_t row, bool idle);

/// Three or five choices in three rows under their label, the first of them alone in its row.
void og_choice_grid(OgUi* ui, OgRect box, uint32_t row, bool idle);

/// A trigger, or a toggle that is lit while it is on. With a NULL `label` it has the table's.
void og_button(OgUi* ui, OgRect box, uint32_t row, const char* label);

/// A button that belongs to no row. True when it is pressed.
bool og_plain_button(OgUi* ui, OgRect box, uint32_t index, const char* label, bool lit, const char* hint);

/// An output, or what is worked out from it, under a label. With a NULL `label` it has the table's.
void og_reading(OgUi* ui, OgRect box, uint32_t row, const char* label, const char* text);

/// A bar that is filled between two places, each from 0 to 1.
void og_meter(OgUi* ui, OgRect box, float from, float to, OgColour colour);

// Parts of the above:

/// Makes `box` switch the row.
OgGesture og_switch_region(OgUi* ui, OgRect box, uint32_t row);

/// The look of a closed menu.
void og_drop_field(OgUi* ui, OgRect box, const char* text, OgColour colour, bool hovered);
