// What a command does to a sound, as far as the sound's tags speak of it. Its level always counts as changed.
#pragma once

#include <stdbool.h>
#include <stdint.h>

/// Starts out as `{.time_ratio = 1}`. What was at time t is at t * time_ratio + shift_seconds.
typedef struct {
  double  time_ratio, shift_seconds;
  bool    loses_timing; ///< Its events do not follow that rule.
  double  semitones;    ///< How far it is transposed; NaN if its pitches do not all move alike.
  double  rate_hz;      ///< 0 for the input's.
  int64_t frames;       ///< 0 for the input's length times the ratio, rounded.
} OgChange;
