// The list that drops from a choice or from the presets.
#pragma once

#include "ui/core/ui.h"

/// Shows `ui->menu`, if it is open, in front of all else.
void og_menu(OgUi* ui);
