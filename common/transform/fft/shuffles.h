// The moves between arrays and lanes. [audio thread]
#pragma once

#include "base/complex.h"
#include "transform/fft/lanes.h"

#include <string.h>

// AVX2 shuffles quickly only within each half of a vector, so its lanes hold items 0 1 4 5 2 3 6 7.
#ifdef OG_FFT_AVX2
#define OG_SHUFFLE(a, b, p, q, r, s)                                                                      \
  __builtin_shufflevector(a, b, OG_LOW(p), OG_LOW(q), OG_LOW(r), OG_LOW(s), OG_LOW(p) + 4, OG_LOW(q) + 4, \
                          OG_LOW(r) + 4, OG_LOW(s) + 4)
#define OG_LOW(place) ((place) + (place) / 4 * 4)
#else
#define OG_SHUFFLE __builtin_shufflevector
#endif

/// Which of the neighbouring items that were loaded is in this lane, and the other way round.
OG_INLINE size_t og_lane_item(size_t lane) {
  return OG_LANES == 8 && lane >= 2 && lane < 6 ? lane ^ 6U : lane;
}

/// The first `count` items, up to OG_LANES of them, and zero in any other lane.
OG_INLINE OgLanePoint og_lanes_load(const OgComplex* items, size_t count) {
  OgLanes low = {0}, high = {0};
  if (count >= OG_LANES) {
    memcpy(&low, items, sizeof low);
    memcpy(&high, items + OG_LANES / 2, sizeof high);
  } else {
    OgLanes few[2] = {{0}, {0}};
    memcpy(few, items, count * sizeof *items);
    low = few[0], high = few[1];
  }
  const OgLanePoint point = {OG_SHUFFLE(low, high, 0, 2, 4, 6), OG_SHUFFLE(low, high, 1, 3, 5, 7)};
  return point;
}

OG_INLINE void og_lanes_store(OgComplex* items, size_t count, OgLanePoint point) {
  const OgLanes low  = OG_SHUFFLE(point.re, point.im, 0, 4, 1, 5),
                high = OG_SHUFFLE(point.re, point.im, 2, 6, 3, 7);
  if (count >= OG_LANES) {
    memcpy(items, &low, sizeof low);
    memcpy(items + OG_LANES / 2, &high, sizeof high);
  } else {
    const OgLanes few[2] = {low, high};
    memcpy(items, few, count * sizeof *items);
  }
}

/// Lane j of vector k changes places with lane k of vector j.
OG_INLINE void og_lanes_transpose(OgLanes square[OG_LANES]) {
#pragma GCC    unroll 2
  for (OgLanes* v = square; v < square + OG_LANES; v += 4) {
       const OgLanes a = OG_SHUFFLE(v[0], v[1], 0, 4, 1, 5), b = OG_SHUFFLE(v[0], v[1], 2, 6, 3, 7);
       const OgLanes c = OG_SHUFFLE(v[2], v[3], 0, 4, 1, 5), d = OG_SHUFFLE(v[2], v[3], 2, 6, 3, 7);
       v[0] = OG_SHUFFLE(a, c, 0, 1, 4, 5), v[1] = OG_SHUFFLE(a, c, 2, 3, 6, 7);
       v[2] = OG_SHUFFLE(b, d, 0, 1, 4, 5), v[3] = OG_SHUFFLE(b, d, 2, 3, 6, 7);
  }
#ifdef OG_FFT_AVX2
#pragma GCC unroll 4
  for (OgLanes* v = square; v < square + 4; ++v) {
    const OgLanes upper = v[0], lower = v[4];
    v[0] = __builtin_shufflevector(upper, lower, 0, 1, 2, 3, 8, 9, 10, 11);
    v[4] = __builtin_shufflevector(upper, lower, 4, 5, 6, 7, 12, 13, 14, 15);
  }
#endif
}
