// LV2's `run`: one block, from the controls and events coming in to the outputs and news going out.
#pragma once

#include <lv2/core/lv2.h>

/// Takes an OgInstance. [audio thread]
void og_run(LV2_Handle handle, uint32_t frames);
