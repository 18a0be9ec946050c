#include "denoise/gains.h"

#include "base/numbers.h"

#include <string.h>

// Bins are half as far apart as the window resolves, so neighbours are taken two apart.
enum { NEAR_STRIDE = 2, WIDE_STRIDE = 5 * NEAR_STRIDE, MARGIN = 2 * WIDE_STRIDE };

// All are in terms of power over that of the noise. They were fitted for the least error on speech and music,
// on condition that noise alone leaves the gate shut.

// The weights in the first guess at the signal, and how much of that guess's own error the second counts.
static const float FROM_LAST_FRAME = 0.6f, FROM_BIN = 0.06f, FROM_NEAR = 0.02f, FROM_WIDE = 0.03f;
static const float UNCERTAINTY = 0.5f;
// The neighbourhood spans a few frames. A loud bin vouches for its neighbours only so far.
static const float MEMORY = 0.7f, CAP = 20.0f;
// The gate begins to open at the first value, and is open after the span. A wider mean varies less by chance.
static const float NEAR_SHUT = 3.3f, NEAR_SPAN = 1.5f;
static const float WIDE_SHUT = 1.75f, WIDE_SPAN = 0.35f;
// Real noise swells and ebbs. When all parts of the spectrum are up about evenly, the gate rises with them.
enum { PARTS = 8, QUIET_PARTS = 3 };
static const float MOST_SWELL = 2.0f, EVEN = 1.6f, UNEVEN = 2.2f;
// What a gain may fall to in a hop, at the most smoothing.
static const float LONGEST_RELEASE = 0.9f;

OgGains og_gains_new(OgArena* arena, uint32_t max_bins) {
  OgGains gains = {0};
  gains.snr     = OG_ARRAY(arena, float, max_bins);
  gains.gain    = OG_ARRAY(arena, float, max_bins);
  gains.clean   = OG_ARRAY(arena, float, max_bins);
  gains.recent  = og_arena_padded(arena, max_bins, MARGIN);
  gains.near    = og_arena_padded(arena, max_bins, MARGIN);
  return gains;
}

void og_gains_reset(OgGains* gains, uint32_t bins, uint32_t telling_bins) {
  gains->bins      = bins;
  gains->part_bins = telling_bins / PARTS;
  memset(gains->gain, 0, bins * sizeof(float));
  memset(gains->clean, 0, bins * sizeof(float));
  for (ptrdiff_t k = -MARGIN; k < (ptrdiff_t)bins + MARGIN; ++k) gains->recent[k] = gains->near[k] = 1.0f;
}

OG_INLINE float mean_of_five(const float* middle, ptrdiff_t stride) {
  return 0.2f * (middle[-2 * stride] + middle[-stride] + middle[0] + middle[stride] + middle[2 * stride]);
}

OG_VECTORISED static void average_in_time(const OgStep* step) {
  const OgGains g = *(const OgGains*)step->self;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k)
    g.recent[k] = og_lerp(og_min(g.snr[k], CAP), g.recent[k], MEMORY);
}

OG_VECTORISED static void average_in_frequency(const OgStep* step) {
  const OgGains g = *(const OgGains*)step->self;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) g.near[k] = mean_of_five(g.recent + k, NEAR_STRIDE);
}

OG_VECTORISED static void find_swell(const OgStep* step) {
  OgGains* gains = step->self;
  float    means[PARTS]; // In rising order.
  for (size_t part = 0; part < PARTS; ++part) {
    const float* recent = gains->recent + part * gains->part_bins;
    float        sum    = 0.0f;
    OG_SUMS(sum)
    for (size_t k = 0; k < gains->part_bins; ++k) sum += recent[k];
    size_t at = part;
    for (sum /= (float)gains->part_bins; at > 0 && means[at - 1] > sum; --at) means[at] = means[at - 1];
    means[at] = sum;
  }
  const float quiet = means[QUIET_PARTS - 1], unevenness = means[PARTS - 1] / og_max(quiet, 1.0f);
  const float alone = og_clamp((UNEVEN - unevenness) / (UNEVEN - EVEN), 0.0f, 1.0f);
  gains->swell      = og_lerp(1.0f, og_clamp(quiet, 1.0f, MOST_SWELL), alone);
}

OG_INLINE float excess(float snr) {
  return og_max(snr - 1.0f, 0.0f);
}

OG_INLINE float wiener(float snr) {
  return snr / (1.0f + snr);
}

OG_VECTORISED static void decide(const OgStep* step) {
  const OgGains g = *(const OgGains*)step->self;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const float snr = g.snr[k], near = g.near[k], wide = mean_of_five(g.near + k, WIDE_STRIDE);
    const float guess = wiener(FROM_LAST_FRAME * g.clean[k] + FROM_BIN * excess(snr) +
                               FROM_NEAR * excess(near) + FROM_WIDE * excess(wide));
    const float gain  = wiener(guess * (guess * snr + UNCERTAINTY));
    const float open  = og_max((near - g.swell * NEAR_SHUT) * (1.0f / NEAR_SPAN),
                               (wide - g.swell * WIDE_SHUT) * (1.0f / WIDE_SPAN));
    g.clean[k]        = gain * gain * snr;
    g.gain[k]         = og_max(gain * og_clamp(open, 0.0f, 1.0f), g.release * g.gain[k]);
  }
}

void og_gains_update(OgGains* gains, OgSteps* steps, float smoothing) {
  gains->release = LONGEST_RELEASE * smoothing;
  og_steps_add(steps, (OgTask){average_in_time, gains, .count = gains->bins, .item_ns = 0.15f});
  og_steps_add(steps, (OgTask){average_in_frequency, gains, .count = gains->bins, .item_ns = 0.2f});
  og_steps_add(steps, (OgTask){find_swell, gains, .count = 1, .item_ns = 0.1f * (float)gains->bins});
  og_steps_add(steps, (OgTask){decide, gains, .count = gains->bins, .item_ns = 1.0f});
}
