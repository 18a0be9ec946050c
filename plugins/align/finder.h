// Finds and follows the delay between two channels.
//
// A search over the whole range says roughly where the delay is, and how sure that is. A second
// cross-spectrum, of frames cut so that both channels hold the same sound, then gives it to a small fraction
// of a frame.
#pragma once

#include "align/graphs.h"

typedef struct {
  bool  known;
  float delay_frames; ///< By which right trails left.
  float polarity;     ///< 1 or -1.
  float confidence;
} OgAlignment;

#define OG_NO_ALIGNMENT ((OgAlignment){.polarity = 1.0f})

typedef struct OgFinder OgFinder;

/// It keeps `found` up to date while learning, and draws `graphs` while they are watched. [set-up]
OgFinder* og_finder_new(OgArena* arena, double rate_hz, OgAlignment* found, OgGraphs* graphs);

// The rest is for the audio thread.

/// Forgets all sound, but leaves `found` as it is.
void og_finder_reset(OgFinder* finder, double range_frames);

/// `found` changes only before the first sample of a call, so long as no call is given more than this.
uint32_t og_finder_frames_left(const OgFinder* finder);

/// Returns whether the delay or polarity in `found` has changed.
bool og_finder_process(OgFinder* finder, const float* const* in, uint32_t frames, bool learn);
