// The clock for time-outs and frame rates. Sound never depends on it.
#pragma once

#include <time.h>

/// From some fixed moment, and never set back. [not the audio thread]
static inline double og_clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
