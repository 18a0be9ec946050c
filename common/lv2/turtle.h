// The pieces of Turtle that both the bundle's generator and saved presets are made of. [not the audio thread]
#pragma once

#include "lv2/ports.h"

#include <stdio.h>

/// Declares every prefix that Offgrid's files use.
void og_turtle_prefixes(FILE* file);

/// Writes UTF-8 `text` as a quoted literal, whatever it contains.
void og_turtle_string(FILE* file, const char* text);

/// `name` as lower-case ASCII letters, digits and underscores, for a symbol or a part of a URI.
OgUri og_turtle_slug(const char* name);

/// Announces a preset in a manifest. `uri` and `data_file` are written as they are.
void og_turtle_preset_entry(FILE* file, OgVariant variant, const char* uri, const char* name,
                            const char* data_file);

/// Describes a preset that holds `values`, one for each row of the table. With `learned_base64` it also holds
/// what was learned, as the plugin saves it; with NULL it leaves that alone, unless it is a setting.
void og_turtle_preset(FILE* file, OgVariant variant, const char* uri, const char* name, const float* values,
                      const char* learned_base64);
