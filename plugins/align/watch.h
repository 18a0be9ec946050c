// Tells a microphone that has been moved from music that has changed.
//
// Another drum, or a softer stroke, makes a frame agree less with the take. Only a move makes it agree better
// with the take shifted in time.
#pragma once

#include "align/cross.h"
#include "align/search.h"

typedef struct {
  const OgCross* cross;
  OgSearch*      search;
  OgPlanes       settled; ///< The take's cross-spectrum, as it was before any doubt arose.
  OgPlanes       change;  ///< The weighted phases of this frame against that.
  float          weight_sum, full_weight_sum;
  float          doubt;
  float          agreement_sum, say_sum; ///< Their ratio is how well a frame usually agrees with the take.
  float          estranged_frames;

  double shift_frames; ///< By how much the delay seemed to have grown, in the latest frame that raised doubt.
} OgWatch;

/// [set-up]
OgWatch og_watch_new(OgArena* arena, const OgCross* cross, uint32_t max_bins);

// The rest is for the audio thread.

/// For a new take. It borrows `search` for its work.
void og_watch_reset(OgWatch* watch, OgSearch* search);

/// Lists the work of comparing a frame with the take, before it is added. The take must not be empty.
void og_watch_check(OgWatch* watch, OgSteps* steps, const OgCut cuts[2]);

/// Whether the frames lately show the take shifted in time.
bool og_watch_saw_move(const OgWatch* watch);

/// Whether they have long had nothing in common with it, as when a microphone is put somewhere quite else.
bool og_watch_estranged(const OgWatch* watch);
