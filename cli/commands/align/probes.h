// Seeks short pieces of the shorter recording all through the longer one, in one pass, by a whitened
// correlation of what lies under 1.2 kHz. Drift blurs that little, and every microphone hears it.
#pragma once

#include "commands/align/track.h"

enum { OG_MAX_PROBES = 64, OG_MAX_MATCHES = 32 };

typedef struct {
  double offset_seconds; ///< How much later the sound is in the other recording than in the reference.
  double at_seconds;     ///< When its middle is, in the reference.
  float  likeness;       ///< From 0 to 1.
} OgMatch;

typedef struct {
  OgMatch  matches[OG_MAX_MATCHES]; ///< The best first.
  uint32_t count;
  /// The offsets at which all of the probe lies within the longer recording.
  double least_seconds, most_seconds;
} OgProbe;

typedef struct {
  OgProbe  probes[OG_MAX_PROBES];
  uint32_t count;
} OgProbes;

/// Matches lie within `reach_seconds` of the offset in `about`, or further by as much as clocks may drift.
OgProbes* og_probe(OgPlacing about, double reach_seconds);
