#include "base/samples.h"

#include "base/numbers.h"

#include <string.h>

OG_VECTORISED static bool all_zero(const float* samples, size_t count) {
  int found = 0;
  for (size_t k = 0; k < count; ++k) found |= samples[k] != 0.0f;
  return !found;
}

bool og_silent(const float* samples, size_t count) {
  return !count || (samples[0] == 0.0f && all_zero(samples, count));
}

void og_copy(float* out, const float* in, size_t count) {
  memcpy(out, in, count * sizeof(float));
}

OG_VECTORISED static void add_to(float* restrict sum, const float* samples, size_t count) {
  for (size_t k = 0; k < count; ++k) sum[k] += samples[k];
}

void og_add_to(float* sum, const float* samples, size_t count) {
  add_to(sum, samples, count);
}

OG_VECTORISED static void multiply(float* out, const float* a, const float* b, size_t count) {
  OG_INDEPENDENT
  for (size_t k = 0; k < count; ++k) out[k] = a[k] * b[k];
}

void og_multiply(float* out, const float* a, const float* b, size_t count) {
  multiply(out, a, b, count);
}

OG_VECTORISED static float dot(const float* a, const float* b, size_t count) {
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t k = 0; k < count; ++k) sum += a[k] * b[k];
  return sum;
}

float og_sum_products(const float* a, const float* b, size_t count) {
  return dot(a, b, count);
}

OG_VECTORISED static float distance_squared(const float* a, const float* b, size_t count) {
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t k = 0; k < count; ++k) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

float og_difference_energy(const float* samples, size_t lag, size_t count) {
  return distance_squared(samples, samples - lag, count);
}

OG_VECTORISED static float greatest(const float* samples, size_t count, float peak) {
  OG_PRAGMA(omp simd reduction(max : peak))
  for (size_t k = 0; k < count; ++k) peak = og_max(fabsf(samples[k]), peak);
  return peak;
}

float og_peak(const float* samples, size_t count, float peak) {
  return greatest(samples, count, peak);
}
