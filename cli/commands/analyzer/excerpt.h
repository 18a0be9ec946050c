// The part of a file that is analysed, as one signal. It is decoded once into a scratch file, since it is
// gone over several times and may be hours long.
#pragma once

#include "analyzer/analyzer.h"
#include "command.h"

#include <stdio.h>

typedef struct {
  const char* name;
  double      rate_hz, start_seconds;
  int64_t     frames;
  FILE*       samples;
} OgExcerpt;

typedef struct {
  double   start_seconds, end_seconds;
  uint32_t channel; ///< From 1; or 0 for the `source` control to decide.
} OgExcerptWish;

/// Of the request's first operand. It has at least the shortest window in it.
OgExcerpt og_excerpt_open(const OgRequest* request, OgExcerptWish wish);

/// Silence lies before and after it.
void og_excerpt_read(const OgExcerpt* excerpt, int64_t first, uint32_t count, float* samples);
