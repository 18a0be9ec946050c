// The line above every view: its name, presets, undo, A and B, latency and bypass.
#pragma once

#include "ui/core/ui.h"

/// Takes its room from the top of `area`.
void og_header(OgUi* ui, OgRect* area);
