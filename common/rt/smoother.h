// Follows a control sample by sample, and lands on it exactly. [audio thread]
//
// Three one-pole filters in a row: a jump in the target reaches only the third derivative.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  double stages[3];
  double coefficient;
  float  target; ///< Set it at any time.
} OgSmoother;

/// At rest on `value`. A move is 99% done after `seconds`, and exact after about three times that.
OgSmoother og_smoother(double seconds, double rate_hz, float value);

/// Goes to `value` at once.
void og_smoother_jump(OgSmoother* smoother, float value);

/// True when every further value would equal the target.
bool og_smoother_resting(const OgSmoother* smoother);

/// Writes the next `frames` values.
void og_smoother_fill(OgSmoother* smoother, float* values, uint32_t frames);
