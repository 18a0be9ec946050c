// Chooses among the crests of the correlation. A drum gives several of about one height, half a period of its
// tone or a reflection apart: the one whose sum is best is taken, and none whose sum is worse than it was.
// Nothing here allocates. [audio thread]
#pragma once

#include "align/search.h"
#include "align/sum.h"
#include "align/trial.h"

typedef struct {
  // Set before the work runs:
  const OgSearch* search;
  OgCrest         held;     ///< It stays unless clearly beaten. A polarity of 0 means that there is none.
  float           polarity; ///< Crests of this sign come first; 0 for neither.

  OgBands bands;
  OgSum   sums[OG_MAX_CRESTS], as_recorded, polished;
  OgTrial trial;

  const OgSum* best; ///< The result: `as_recorded` if every crest would do harm.
} OgChoice;

/// Lists the work of finding `best`, which follows that of finding the crests.
void og_choice_make(OgChoice* choice, OgSteps* steps);
