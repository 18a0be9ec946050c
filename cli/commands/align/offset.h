// Finds roughly how two recordings lie against each other, however far apart they were started.
#pragma once

#include "commands/align/track.h"

enum { OG_MAX_TWINS = 4 };

typedef struct {
  OgPlacing placing; ///< True to some milliseconds.
  /// Other offsets that fit as well, as they do if the sound is a loop: the nearest to the one chosen.
  double   twins_seconds[OG_MAX_TWINS];
  uint32_t twin_count;
} OgOffset;

/// Looks as far as `reach_seconds` from the offset in `about`. It gives its best guess even for unrelated
/// recordings, and `about` if it has none.
OgOffset og_find_offset(OgPlacing about, double reach_seconds);
