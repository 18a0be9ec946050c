// A curve of any shape: points joined by straight lines, in dB over the logarithm of frequency. [any thread]
#pragma once

#include <stdint.h>

/// It points into memory that is not its own. It is level beyond its ends, and 0 dB if it has no points.
typedef struct {
  uint32_t     count;
  const float *freqs_hz, *gains_db; ///< The frequencies are positive, and never fall.
} OgEqCurve;

/// Adds the curve, times `amount`, to `gains_db` at each of `freqs_hz`, which never fall.
void og_eq_curve_add(OgEqCurve curve, float amount, const float* freqs_hz, float* gains_db, uint32_t count);
