// The widgets for numbers.
#pragma once

#include "ui/core/ui.h"
#include "ui/core/values.h"

/// The value as text. A click lets the user type one; dragging and the wheel work as on a knob.
void og_value_field(OgUi* ui, OgRect box, uint32_t row, OgFont font, OgColour colour);

/// A label, a dial and a value, one above the other. `idle` greys a control that has no effect at present.
/// Unless the drag is fine, it moves in steps of `snap`, if that is not 0.
void og_knob(OgUi* ui, OgRect box, uint32_t row, float snap, bool idle);

/// A dial as large as fits, with the value inside and `ticks` divisions.
void og_big_knob(OgUi* ui, OgRect box, uint32_t row, float snap, uint32_t ticks);
