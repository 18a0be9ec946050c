#include "eq/curve.h"

#include "base/fast_math.h"

static uint32_t count_below(const float* freqs_hz, uint32_t count, float limit_hz) {
  uint32_t low = 0;
  for (uint32_t high = count; low < high;) {
    const uint32_t middle = (low + high) / 2;
    if (freqs_hz[middle] < limit_hz) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

OG_VECTORISED static void add_line(OgEqCurve curve, uint32_t from, uint32_t to, float amount,
                                   const float* freqs_hz, float* restrict gains_db, size_t count) {
  const float per_hz     = 1.0f / curve.freqs_hz[from];
  const float per_octave = 1.0f / og_max(og_log2(curve.freqs_hz[to] * per_hz), 1e-9f);
  const float from_db = amount * curve.gains_db[from], to_db = amount * curve.gains_db[to];
  for (size_t k = 0; k < count; ++k)
    gains_db[k] += og_lerp(from_db, to_db, og_clamp(og_log2(freqs_hz[k] * per_hz) * per_octave, 0, 1));
}

void og_eq_curve_add(OgEqCurve curve, float amount, const float* freqs_hz, float* gains_db, uint32_t count) {
  if (!curve.count || !count) return;
  uint32_t next = count_below(curve.freqs_hz, curve.count, freqs_hz[0]);
  for (uint32_t done = 0, end = 0; done < count; done = end) {
    while (next < curve.count && curve.freqs_hz[next] <= freqs_hz[done]) ++next;
    end = done + 1;
    while (end < count && (next == curve.count || freqs_hz[end] < curve.freqs_hz[next])) ++end;
    add_line(curve, next - (next > 0), next - (next == curve.count), amount, freqs_hz + done, gains_db + done,
             end - done);
  }
}
