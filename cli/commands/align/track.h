// Reads a file at another's pace: from any point, at any steady rate, by windowed-sinc interpolation.
#pragma once

#include "sound/reader.h"

/// Frame i of a track is at `start + i * step` in its file, which is silent beyond its ends.
typedef struct {
  double start, step;
} OgPath;

typedef enum {
  OG_EVERY_CHANNEL,
  OG_SUM,       ///< Of the channels, as one row.
  OG_ROUGH_SUM, ///< The same, quickly, and true only up to 60% of half the lower rate.
} OgTrackKind;

typedef struct OgTrack OgTrack;

/// The reader must have OG_MANY_PASSES. Several tracks may share it.
OgTrack* og_track_new(OgReader* reader, OgTrackKind kind, OgPath path);

/// Any number of frames from `first` on. A path in whole frames with a step of 1 gives the file's own
/// samples.
void og_track_read(OgTrack* track, int64_t first, float* const* rows, uint32_t frames);

/// Two recordings, and how they lie against each other.
typedef struct {
  OgReader *reference, *other;
  double    offset_seconds; ///< How much later a sound is in `other`, at the start of the reference.
  double    drift;          ///< By how many seconds that grows in a second.
} OgPlacing;

/// Two clocks differ by no more than this: the 0.1% of video pull-down, and a margin.
#define OG_MOST_DRIFT 1100e-6

/// The path through `other` that keeps step with the reference.
OgPath og_path_of(OgPlacing placing);

static inline double og_seconds_of(const OgReader* reader) {
  return (double)reader->frames / reader->rate_hz;
}

/// In frames of the reference.
typedef struct {
  int64_t begin, end;
} OgSpan;

/// Where both have sound. It may be empty.
OgSpan og_overlap(OgPlacing placing);
