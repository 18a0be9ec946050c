// What surrounds every view: the name, presets, latency and bypass above; hints and OSC below.
#pragma once

#include "ui/core/ui.h"

#define OG_FOOTER_HEIGHT 32.0f

/// Takes its room from the top of `area`.
void og_header(OgUi* ui, OgRect* area);

/// Comes after the view, whose hints it shows.
void og_footer(OgUi* ui, OgRect box);
