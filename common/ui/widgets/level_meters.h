// The input and output meters, beside every view.
#pragma once

#include "ui/core/ui.h"

/// Takes its room, and a gap, from the right of `area`.
void og_level_meters(OgUi* ui, OgRect* area);
