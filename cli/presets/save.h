// Saves controls as an LV2 preset, where hosts list it.
#pragma once

#include "command.h"

/// Writes the request's values under the name `request->save_preset`, for the mono and the stereo plugin, as
/// one bundle in ~/.lv2. It replaces a preset that was saved here under the same name.
void og_save_preset(const OgRequest* request);
