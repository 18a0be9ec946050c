// libsndfile opens a file that has been cut short as if it were a shorter one, and says so only in its log.
#pragma once

#include <sndfile.h>
#include <stdbool.h>

/// Whether the header promises more than the file holds.
bool og_is_truncated(SNDFILE* file);
