// Runs a view inside its frame.
//
// The toolkit is immediate: there are no widget objects. A *pass* calls the view, which lays out its area
// and calls a function for each widget; that function acts on the gesture aimed at it, if any, and adds its
// shapes to the scene. There is a pass for each mouse event, and one before each frame.
#pragma once

#include "ui/core/ui.h"

/// In pixels. If they are too few for `scale`, a smaller one is used.
void og_ui_resize(OgUi* ui, int width, int height, float scale);

void og_ui_pointer(OgUi* ui, const OgPointerEvent* event);

/// Brings the scene up to date. False if nothing can have changed.
bool og_ui_refresh(OgUi* ui);
