#include "denoise/klt.h"

#include "base/numbers.h"

#include <string.h>

enum { STRIDE = 2, MARGIN = 2 * STRIDE };

// In a hop. A band's source is that of the last few frames, and the overall one that of the last fifty.
static const float SOURCE_MEMORY = 0.8f, OVERALL_MEMORY = 0.98f;
// These are powers over the noise's. A source too faint to show its own place is looked for where the rest of
// the sound is, unless it has strayed from there. With no lead the axis shrinks to nothing, and both
// components become the mean of the channels: an axis that followed the noise would gather its peaks into the
// major one.
static const float OVERALL_PULL = 10.0f, ASTRAY = 1.0f, FAINT_SOURCE = 3.5f;
// A band has a full vote on the overall axis once it is clear of the noise, and a few such bands are enough.
static const float CLEAR_SOURCE = 2.0f, FAINT_AXIS = 0.02f;
// Noise from one place has next to no power at right angles to it, and no measure of that can be trusted.
static const float LEAST_NOISE_SHARE = 0.01f;

OgKlt* og_klt_new(OgArena* arena, uint32_t max_bins, OgCoefficients frame, OgPowers noise, OgGains* gains) {
  OgKlt* klt = OG_NEW(arena, OgKlt);
  if (!klt) return NULL;
  *klt        = (OgKlt){.frame = frame, .noise = noise, .gains = gains};
  klt->now    = og_powers_new(arena, OG_POWER_ROWS, max_bins, 0);
  klt->source = og_powers_new(arena, OG_POWER_ROWS, max_bins, MARGIN);
  klt->axis   = og_powers_new(arena, OG_POWER_ROWS, max_bins, 0);
  return og_arena_failed(arena) ? NULL : klt;
}

void og_klt_reset(OgKlt* klt) {
  og_powers_clear(&klt->source, OG_POWER_ROWS, klt->gains->bins + MARGIN);
  memset(klt->overall, 0, sizeof klt->overall);
  memset(klt->sums, 0, sizeof klt->sums);
}

OG_INLINE OgComplex bin_at(const OgCoefficients* frame, int channel, size_t k) {
  return (OgComplex){frame->cosines[channel][k], -frame->sines[channel][k]};
}

OG_INLINE void set_bin(const OgCoefficients* frame, int channel, size_t k, OgComplex bin) {
  frame->cosines[channel][k] = bin.re;
  frame->sines[channel][k]   = -bin.im;
}

typedef struct {
  float x, y, z;
} Place;

// The offset is signed: the first bins reach into the margin before the rows.
OG_INLINE Place place_near(const OgPowers* powers, size_t k, ptrdiff_t offset) {
  const ptrdiff_t at = (ptrdiff_t)k + offset;
  return (Place){powers->row[OG_POWER_BALANCE][at], powers->row[OG_POWER_IN_PHASE][at],
                 powers->row[OG_POWER_QUADRATURE][at]};
}

OG_INLINE Place place_at(const OgPowers* powers, size_t k) {
  return place_near(powers, k, 0);
}

OG_INLINE void set_place(const OgPowers* powers, size_t k, Place place) {
  powers->row[OG_POWER_BALANCE][k]    = place.x;
  powers->row[OG_POWER_IN_PHASE][k]   = place.y;
  powers->row[OG_POWER_QUADRATURE][k] = place.z;
}

OG_INLINE Place plus(Place a, Place b, float times) {
  return (Place){a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

OG_INLINE Place scaled(Place a, float factor) {
  return (Place){a.x * factor, a.y * factor, a.z * factor};
}

OG_INLINE float dot(Place a, Place b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

// Of unit length, or shorter if `a` is not well over `faint`.
OG_INLINE Place direction(Place a, float faint) {
  return scaled(a, 1.0f / sqrtf(dot(a, a) + faint * faint));
}

OG_VECTORISED static void measure(const OgStep* step) {
  const OgKlt t = *(const OgKlt*)step->self;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    og_powers_set(&t.now, k, bin_at(&t.frame, 0, k), bin_at(&t.frame, 1, k), 1.0f);
    const float unit   = og_per_noise(t.now.row[OG_POWER_MEAN][k], t.noise.row[OG_POWER_MEAN][k]);
    const Place excess = plus(place_at(&t.now, k), place_at(&t.noise, k), -1.0f);
    set_place(&t.source, k,
              plus(scaled(place_at(&t.source, k), SOURCE_MEMORY), excess, (1.0f - SOURCE_MEMORY) * unit));
  }
}

OG_INLINE Place band_about(const OgPowers* source, size_t k) {
  Place sum = place_at(source, k);
  sum       = plus(plus(sum, place_near(source, k, -STRIDE), 0.8f), place_near(source, k, STRIDE), 0.8f);
  sum       = plus(plus(sum, place_near(source, k, -MARGIN), 0.45f), place_near(source, k, MARGIN), 0.45f);
  return scaled(sum, 1.0f / 3.5f);
}

OG_VECTORISED static void project(const OgStep* step) {
  OgKlt*      klt   = step->self;
  const OgKlt t     = *klt;
  float *     major = t.gains[OG_MAJOR].snr, *minor = t.gains[OG_MINOR].snr;
  const Place overall = direction((Place){t.overall[1], t.overall[2], t.overall[3]}, FAINT_AXIS);
  float       x = 0.0f, y = 0.0f, z = 0.0f;
  OG_SUMS(x, y, z)
  for (size_t k = step->begin; k < step->end; ++k) {
    const Place band   = band_about(&t.source, k);
    const float astray = (dot(band, band) - og_max(dot(band, overall), 0.0f) * dot(band, overall)) *
                         (1.0f / (ASTRAY * ASTRAY));
    const Place axis = direction(plus(band, overall, OVERALL_PULL / (1.0f + astray * astray)), FAINT_SOURCE);
    const Place vote = direction(band, CLEAR_SOURCE);
    x += vote.x, y += vote.y, z += vote.z;
    set_place(&t.axis, k, axis);

    const float power = t.now.row[OG_POWER_MEAN][k], lean = dot(axis, place_at(&t.now, k));
    const float noise      = t.noise_scale * t.noise.row[OG_POWER_MEAN][k];
    const float noise_lean = (1.0f - LEAST_NOISE_SHARE) * t.noise_scale * dot(axis, place_at(&t.noise, k));
    major[k] = og_max(power + lean, 0.0f) * og_per_noise(power, og_max(noise + noise_lean, 0.0f));
    minor[k] = og_max(power - lean, 0.0f) * og_per_noise(power, og_max(noise - noise_lean, 0.0f));
  }
  klt->sums[1] += x, klt->sums[2] += y, klt->sums[3] += z;
}

void og_klt_analyse(OgKlt* klt, OgSteps* steps, float noise_scale) {
  const uint32_t bins = klt->gains->bins;
  klt->noise_scale    = noise_scale;
  for (int i = 1; i < OG_POWER_ROWS; ++i) {
    klt->overall[i] = og_lerp(klt->sums[i] / (float)bins, klt->overall[i], OVERALL_MEMORY);
    klt->sums[i]    = 0.0f;
  }
  og_steps_add(steps, (OgTask){measure, klt, .count = bins, .item_ns = 1.2f});
  og_steps_add(steps, (OgTask){project, klt, .count = bins, .item_ns = 2.5f});
}

// Into the components, through the gains and back is one matrix: `both` times the identity, plus `apart`
// times the reflection in the axis.
OG_VECTORISED static void keep_noise(const OgStep* step) {
  const OgKlt  t     = *(const OgKlt*)step->self;
  const float *major = t.gains[OG_MAJOR].gain, *minor = t.gains[OG_MINOR].gain, *shares = step->in;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const float     both  = shares[k] * (1.0f - 0.5f * (major[k] + minor[k]));
    const Place     apart = scaled(place_at(&t.axis, k), 0.5f * shares[k] * (minor[k] - major[k]));
    const OgComplex left = bin_at(&t.frame, 0, k), right = bin_at(&t.frame, 1, k);
    const OgComplex across = {apart.y, apart.z};
    set_bin(&t.frame, 0, k, og_cadd(og_cscale(left, both + apart.x), og_cmul(right, across)));
    set_bin(&t.frame, 1, k, og_cadd(og_cscale(right, both - apart.x), og_cmul_conj(left, across)));
  }
}

void og_klt_keep_noise(OgKlt* klt, OgSteps* steps, const float* shares) {
  og_steps_add(steps, (OgTask){keep_noise, klt, shares, .count = klt->gains->bins, .item_ns = 0.8f});
}
