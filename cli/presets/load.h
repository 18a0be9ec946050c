// Finds presets: the factory's in the program itself, and saved ones where LV2 hosts look for them.
#pragma once

#include "command.h"

/// Puts the preset that `request->preset` names into the request. A saved one may also be named by its URI,
/// or by the path of its bundle. Fails if there is none.
void og_load_preset(OgRequest* request);

/// Prints every name once, a line each.
void og_print_presets(const OgEffectInfo* info);
