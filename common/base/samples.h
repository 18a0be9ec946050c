// Loops over runs of floats that many modules need. Each is exact, however the run is cut. [audio thread]
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// True if every sample is zero. Sound is told from its first sample.
bool og_silent(const float* samples, size_t count);

/// memcpy() for a short run: when GCC can tell that one is short, it puts in a much slower string
/// instruction.
void og_copy(float* out, const float* in, size_t count);

/// sum += samples. They must not overlap.
void og_add_to(float* sum, const float* samples, size_t count);

/// out = a * b. `out` may be `a`.
void og_multiply(float* out, const float* a, const float* b, size_t count);

/// The sum of a * b. Unlike the rest, its rounding depends on how the run is cut.
float og_sum_products(const float* a, const float* b, size_t count);

/// The energy of each sample less the one `lag` before it, which stresses the treble. Rounds as
/// og_sum_products() does.
float og_difference_energy(const float* samples, size_t lag, size_t count);

/// The greatest magnitude among the samples and `peak`. NaN is passed over.
float og_peak(const float* samples, size_t count, float peak);

/// The highest of values that are not negative; 0 if there are none.
static inline float og_highest(const float* values, size_t count) {
  return og_peak(values, count, 0.0f);
}
