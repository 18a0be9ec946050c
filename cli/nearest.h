// Finds what a mistyped word was probably meant to be.
#pragma once

/// Starts out as `{.typed = word}`.
typedef struct {
  const char* typed;
  const char* best; ///< NULL while nothing has come near.
  unsigned    distance;
} OgNearest;

void og_nearest_consider(OgNearest* nearest, const char* candidate);

/// "; did you mean PREFIXBEST?" if something came near, and else "; " and `otherwise`.
const char* og_nearest_hint(const OgNearest* nearest, const char* prefix, const char* otherwise);
