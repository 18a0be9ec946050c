// Saves controls, and what was learned, as an LV2 preset, where hosts list it.
#pragma once

#include "command.h"

/// Fails unless `request->save_preset` can name a preset. It comes before the work, which may be long.
void og_check_preset_name(const OgRequest* request);

/// Writes the request's `values` and `learned` under that name, for the mono and the stereo plugin, as
/// one bundle in ~/.lv2. It replaces a preset that was saved here under the same name.
void og_save_preset(const OgRequest* request);
