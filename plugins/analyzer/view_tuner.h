// The analyzer's tuner: a needle, the note, and the tuning.
#pragma once

#include "ui/core/ui.h"

/// Fills the inside of a card.
void og_analyzer_show_tuner(OgUi* ui, float needle_cents, OgRect box);
