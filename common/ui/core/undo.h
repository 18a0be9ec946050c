// Goes back and forth through the edits made in a window. One that would change nothing now is passed over.
#pragma once

#include "ui/core/controls.h"

typedef enum { OG_UNDO, OG_REDO } OgWay;

bool og_can_retrace(const OgControls* controls, OgWay way);
void og_retrace(OgControls* controls, OgWay way);
