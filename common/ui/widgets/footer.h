// The line below every view: hints, and OSC.
#pragma once

#include "ui/core/ui.h"

#define OG_FOOTER_HEIGHT 32.0f

/// Comes after the view, whose hints it shows.
void og_footer(OgUi* ui, OgRect box);
