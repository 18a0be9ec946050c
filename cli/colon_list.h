// Options such as 1:30, 120:96 and 0:1.5.
#pragma once

#include <stdint.h>

/// Reads up to `most` numbers with colons between; one that is left out is NaN, and one with a unit of time
/// is in seconds. Returns how many, or 0 for any other text.
uint32_t og_read_colon_list(const char* text, double* numbers, uint32_t most);
