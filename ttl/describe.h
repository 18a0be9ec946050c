// A plugin's description in Turtle, from its table.
#pragma once

#include "lv2/ports.h"

#include <stdio.h>

/// `with_window` adds the link to the UI binary, which a headless build leaves out.
void og_describe_plugin(FILE* file, OgVariant variant, bool with_window);
