// Powers on an even grid of frequencies, scaled so that a full-scale sine reaches 1.
#pragma once

#include "base/fast_math.h"

#include <stdbool.h>

typedef struct {
  float*   power;
  uint32_t count;
  double   first_hz, step_hz;
} OgBins;

/// The first bin at or above `freq_hz`, or `count` if there is none.
static inline uint32_t og_bin_from(const OgBins* bins, double freq_hz) {
  const double place = (freq_hz - bins->first_hz) / bins->step_hz;
  if (place <= 0.0) return 0;
  if (place >= bins->count) return bins->count;
  return (uint32_t)place + ((uint32_t)place < place);
}

static inline bool og_is_crest(const OgBins* bins, uint32_t bin) {
  const float* power = bins->power;
  return bin > 0 && bin + 1 < bins->count && power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
}

typedef struct {
  double freq_hz;
  float  power;
} OgCrest;

/// The top of the parabola through a crest's level and its neighbours'. A neighbour that lies in a null would
/// send that up without bound, so it rises by `most_db` at most.
static inline OgCrest og_crest(const OgBins* bins, uint32_t bin, float most_db) {
  const float power = bins->power[bin];
  const float left  = -og_power_to_db(bins->power[bin - 1] / power);
  const float right = -og_power_to_db(bins->power[bin + 1] / power);
  const float shift = 0.5f * (left - right) / og_max(left + right, 1e-12f);
  const float rise  = og_min(0.25f * (left - right) * shift, most_db);
  return (OgCrest){bins->first_hz + (bin + (double)shift) * bins->step_hz, power * og_exp2(rise / 3.0103f)};
}
