// Finds roughly how two recordings lie against each other, however far apart they were started.
#pragma once

#include "commands/align/probes.h"

enum { OG_MAX_TWINS = 4 };

typedef struct {
  OgPlacing placing; ///< True to some milliseconds.
  /// Other offsets that fit as well, as they do if the sound is a loop: the nearest to the one chosen.
  double   twins_seconds[OG_MAX_TWINS];
  uint32_t twin_count;
} OgOffset;

/// It gives its best guess even for unrelated recordings, and `about` if it has none.
OgOffset og_find_offset(OgPlacing about, const OgProbes* all);

/// Takes away the matches that speak for a placing, so that the next guess is another.
void og_rule_out(OgProbes* all, OgPlacing line);
