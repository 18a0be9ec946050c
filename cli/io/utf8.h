// Text from outside, which may be in any encoding.
#pragma once

#include <stdbool.h>

bool og_is_utf8(const char* text);

/// `text` itself if it is UTF-8. Anything else is taken for Windows-1252, as in most old tags.
const char* og_as_utf8(const char* text);
