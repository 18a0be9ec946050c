#include "transform/fourier/window.h"

#include "base/fast_math.h"

enum { BESSEL_TERMS = 24 }; // Enough for float precision up to beta = 20.

// The modified Bessel function I0(x) from (x / 2)², by its power series in Horner's form.
OG_INLINE float bessel_i0(float half_squared) {
  float sum = 1.0f;
#pragma GCC unroll 24
  for (int k = BESSEL_TERMS; k > 0; --k) sum = 1.0f + sum * (half_squared * (1.0f / (float)(k * k)));
  return sum;
}

// The five-term flat top of D'Antona and Ferrero: under 0.01 dB of scalloping, side lobes at -93 dB.
OG_INLINE float flat_top(float x) {
  const float c1 = og_phasor(0.5f * x).re;
  const float c2 = 2.0f * c1 * c1 - 1.0f;
  const float c3 = 2.0f * c1 * c2 - c1;
  const float c4 = 2.0f * c2 * c2 - 1.0f;
  return 0.21557895f + 0.41663158f * c1 + 0.277263158f * c2 + 0.083578947f * c3 + 0.006947368f * c4;
}

// Replaces positions from -1 to 1 by the window's values there.
OG_VECTORISED static void shape(float* x, size_t count, OgWindow window) {
  if (window.shape == OG_WINDOW_KAISER || window.shape == OG_WINDOW_KAISER_TO_ZERO) {
    const float half_squared = 0.25f * window.beta * window.beta;
    const float step         = window.shape == OG_WINDOW_KAISER ? 0.0f : 1.0f;
    const float scale        = 1.0f / (bessel_i0(half_squared) - step);
    for (size_t k = 0; k < count; ++k) {
      x[k] = scale * (bessel_i0(half_squared * (1.0f - x[k]) * (1.0f + x[k])) - step);
    }
  } else if (window.shape == OG_WINDOW_FLAT_TOP) {
    for (size_t k = 0; k < count; ++k) x[k] = flat_top(x[k]);
  } else if (window.shape == OG_WINDOW_HANN) {
    for (size_t k = 0; k < count; ++k) x[k] = 0.5f + 0.5f * og_phasor(0.5f * x[k]).re;
  } else {
    for (size_t k = 0; k < count; ++k) x[k] = 1.0f;
  }
}

OG_VECTORISED static void place(float* table, int32_t begin, int32_t end, double centre, double scale) {
  for (int32_t k = begin; k < end; ++k) table[k] = (float)((k - centre) * scale);
}

void og_window_fill(float* table, uint32_t begin, uint32_t end, OgWindow window) {
  const uint32_t first = (uint32_t)fmin(fmax(ceil(window.centre - window.half_width), begin), end);
  const uint32_t after = (uint32_t)fmin(fmax(floor(window.centre + window.half_width) + 1.0, first), end);
  memset(table + begin, 0, (first - begin) * sizeof(float));
  place(table, (int32_t)first, (int32_t)after, window.centre, 1.0 / fmax(window.half_width, 1e-9));
  shape(table + first, after - first, window);
  memset(table + after, 0, (end - after) * sizeof(float));
}
