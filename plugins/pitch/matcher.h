// Finds the place in the input whose recent past is most like that of another place. [audio thread]
#pragma once

#include "rt/steps.h"

typedef struct OgMatcher OgMatcher;

typedef struct {
  double jump;     ///< In frames; positive is later.
  float  likeness; ///< The correlation there, up to 1.
} OgMatch;

/// For jumps of up to `reach` frames either way. [set-up]
OgMatcher* og_matcher_new(OgArena* arena, double rate_hz, uint32_t reach);

/// How many frames before a place it compares.
uint32_t og_matcher_past(const OgMatcher* matcher);

/// A search for a jump from `least` to `most` frames long. Both have one sign, and `most` is the longer.
typedef struct {
  const float* const* place; ///< In each channel.
  uint32_t            channels;
  int32_t             least, most;
} OgMatchSearch;

/// Lists the work that fills `match`, in one task for each channel and one more.
void og_matcher_list(OgMatcher* matcher, OgSteps* steps, OgMatchSearch search, OgMatch* match);
