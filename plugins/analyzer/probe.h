// Finds the top of a spectral line from one bin of the shifted DFT, shifted onto the line.
//
// The bin's sum, and the same sum weighted by time and by time squared, give the slope and the curvature of
// the spectrum there. A line's top is close to a parabola in dB, so one step of Newton's method lands on it.
#pragma once

#include "analyzer/taper.h"

typedef struct {
  const float*   samples; ///< As many as the taper has.
  const OgTaper* taper;
  bool           wanted; ///< Probes pass over the line while this is false.
  double         cycles; ///< Its frequency, in cycles a sample.
  double         power;  ///< Of its top, where a full-scale sine has 1.
  /// The power at `cycles` and its first two derivatives by the bin, summed over the windows probed so far.
  double   sums[3];
  uint32_t windows;
} OgLine;

typedef struct OgProbe OgProbe;

/// [set-up]
OgProbe* og_probe_new(OgArena* arena);

/// Lists one task that adds a window to each line's sums. The lines are read only when it runs, so earlier
/// steps may set them; `likely_size` is for pacing, and the same throughout a list. [audio thread]
void og_probe_list(OgProbe* probe, OgSteps* steps, OgLine* lines, uint32_t count, uint32_t likely_size);

/// Moves a line towards the top that its sums point to, and empties them. It stays `wanted` only if it moved
/// so far that another round would still improve it. [audio thread]
void og_line_climb(OgLine* line);
