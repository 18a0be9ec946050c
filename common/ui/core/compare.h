// Two settings, A and B, of which one plays. The other is in the plugin's spare stores, so it outlasts the
// window and is saved with the project. B starts as a copy of A.
#pragma once

#include "ui/core/controls.h"

/// False until the plugin has reported its stores. Until then, switching and copying do nothing.
bool og_compare_ready(const OgControls* controls);

bool og_compare_b_plays(const OgControls* controls);

/// Plays the other one.
void og_compare_switch(OgControls* controls);

/// Makes the other one the same as that which plays.
void og_compare_copy(OgControls* controls);
