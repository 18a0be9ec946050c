// OSC 1.0 patterns within one part of an address: ? * [a-z] [!a-z] {this,that}. [any thread]
//
// Liblo's matcher backtracks, and takes exponential time. This one carries the set of places in the name
// that the pattern so far can reach, so its cost is at most the product of the two lengths.
#pragma once

#include <stdbool.h>

enum { OG_OSC_MAX_NAME_BYTES = 63 };

/// Whether the text holds anything but literal characters.
bool og_osc_has_wildcards(const char* text);

/// Whether every bracket and brace is closed.
bool og_osc_pattern_valid(const char* pattern);

/// An invalid pattern, or a name that is too long, never matches.
bool og_osc_matches(const char* pattern, const char* name);
