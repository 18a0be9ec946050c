// Finds the delay between two channels from all that it has heard, and starts again if a microphone moves.
#pragma once

#include "align/alignment.h"
#include "align/graphs.h"

typedef enum {
  OG_FINDER_HOLD, ///< It listens only for the graphs.
  OG_FINDER_FOLLOW,
  OG_FINDER_WHOLE_TAKE, ///< It never starts again, and only takes note of a move.
  OG_FINDER_ONE_HIT,    ///< The same, for a sound too short to confirm itself: less evidence will do.
} OgFinderMode;

/// What else it has to say of a take.
typedef struct {
  bool  declined; ///< Every likely delay would make the sum worse, so it gives a delay of 0.
  bool  moved;
  float from_frames, to_frames; ///< The delay before the first move, and after it.
} OgFinderNotes;

typedef struct OgFinder OgFinder;

/// It keeps `found` up to date while learning, and draws any `graphs` while they are watched. [set-up]
OgFinder* og_finder_new(OgArena* arena, double rate_hz, OgAlignment* found, OgGraphs* graphs);

// The rest is for the audio thread.

/// Forgets all sound, but leaves `found` as it is.
void og_finder_reset(OgFinder* finder, double range_frames);

/// `polarity` is the value of that control: a polarity that is forced has its own best delay.
void og_finder_configure(OgFinder* finder, OgFinderMode mode, float polarity);

/// `found` changes only before the first sample of a call, so long as no call is given more than this.
uint32_t og_finder_frames_left(const OgFinder* finder);

/// Takes the reference and the other channel. Returns whether the correction in `found` has changed.
bool og_finder_process(OgFinder* finder, const float* const* in, uint32_t frames);

OgFinderNotes og_finder_notes(const OgFinder* finder);
