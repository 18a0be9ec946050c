#include "loop/seam.h"

#include "base/numbers.h"
#include "io/memory.h"
#include "transform/fourier/real_dft.h"
#include "transform/fourier/window.h"

#include <string.h>

static const double WINDOW_SECONDS = 0.1; // Resolves the partials of a bass.
static const float  TURN = (float)(2 * OG_PI), NEARLY_OPPOSITE = 2.0f;

enum { OVERLAP = 4, LEAST_WINDOWS = 4 };

typedef struct {
  uint32_t   channels, frames, size, bins;
  OgRealDft* dft;
  float *    window, *samples;
  OgComplex *from, *to; ///< A row of bins for each channel.
  OgComplex* cross;
  float *    angles, *last_angles; ///< By which `to` leads.
} Seam;

static void analyse(const Seam* seam, float* const* rows, int64_t start, OgComplex* spectra) {
  for (uint32_t c = 0; c < seam->channels; ++c) {
    for (int64_t i = 0, at = start; i < seam->size; ++i, ++at)
      seam->samples[i] = at >= 0 && at < seam->frames ? seam->window[i] * rows[c][at] : 0.0f;
    og_real_dft_forward(seam->dft, NULL, seam->samples, spectra + c * seam->bins);
  }
}

static uint32_t peak_above(const Seam* seam, uint32_t bin) {
  while (bin + 1 < seam->bins && og_cpower(seam->cross[bin + 1]) > og_cpower(seam->cross[bin])) ++bin;
  while (bin && og_cpower(seam->cross[bin - 1]) > og_cpower(seam->cross[bin])) --bin;
  return bin;
}

static float angle_near(OgComplex value, float near) {
  return near + remainderf(atan2f(value.im, value.re) - near, TURN);
}

// One angle for all channels keeps the stereo image. Near half a turn either way round would do, and all the
// bins of a partial must keep to the same one.
static void measure_angles(const Seam* seam) {
  memset(seam->cross, 0, seam->bins * sizeof(OgComplex));
  for (uint32_t i = 0; i < seam->channels * seam->bins; ++i)
    seam->cross[i % seam->bins] =
        og_cadd(seam->cross[i % seam->bins], og_cmul_conj(seam->to[i], seam->from[i]));
  memcpy(seam->last_angles, seam->angles, seam->bins * sizeof(float));
  for (uint32_t bin = 0; bin < seam->bins; ++bin) {
    const uint32_t peak  = peak_above(seam, bin);
    float          angle = angle_near(seam->cross[peak], 0.0f);
    if (fabsf(angle) > NEARLY_OPPOSITE &&
        angle * seam->last_angles[peak] < -NEARLY_OPPOSITE * NEARLY_OPPOSITE)
      angle -= copysignf(TURN, angle);
    seam->angles[bin] = angle_near(seam->cross[bin], angle);
  }
}

static OgComplex turned(OgComplex value, float gain, float angle) {
  return og_cmul(value, (OgComplex){gain * cosf(angle), gain * sinf(angle)});
}

static void add_blend(const Seam* seam, float share, int64_t start, float* const* out) {
  const float scale =
      8.0f / (3.0f * OVERLAP * (float)seam->size); // A Hann window's square has a mean of 3/8.
  for (uint32_t c = 0; c < seam->channels; ++c) {
    OgComplex *from = seam->from + c * seam->bins, *to = seam->to + c * seam->bins;
    for (uint32_t bin = 0; bin < seam->bins; ++bin) {
      from[bin] = og_cadd(turned(from[bin], 1.0f - share, share * seam->angles[bin]),
                          turned(to[bin], share, (share - 1.0f) * seam->angles[bin]));
    }
    og_real_dft_inverse(seam->dft, NULL, from, seam->samples);
    for (int64_t i = 0, at = start; i < seam->size; ++i, ++at) {
      if (at >= 0 && at < seam->frames) out[c][at] += scale * seam->window[i] * seam->samples[i];
    }
  }
}

static Seam new_seam(uint32_t channels, uint32_t frames, uint32_t size) {
  const uint32_t bins = size / 2 + 1;
  const Seam     seam = {channels,
                         frames,
                         size,
                         bins,
                         og_real_dft_new(og_memory(), size),
                         og_take(size, sizeof(float)),
                         og_take(size, sizeof(float)),
                         og_take(channels * bins, sizeof(OgComplex)),
                         og_take(channels * bins, sizeof(OgComplex)),
                         og_take(bins, sizeof(OgComplex)),
                         og_take(bins, sizeof(float)),
                         og_take(bins, sizeof(float))};
  og_window_fill(seam.window, 0, size,
                 (OgWindow){OG_WINDOW_HANN, .centre = size / 2.0, .half_width = size / 2.0});
  return seam;
}

void og_join_seam(float* const* from, float* const* to, uint32_t channels, uint32_t frames, double rate_hz) {
  const uint32_t hop  = og_min_u32(og_frames(WINDOW_SECONDS, rate_hz), frames / LEAST_WINDOWS) / OVERLAP;
  bool           same = true;
  for (uint32_t c = 0; c < channels; ++c) same &= !memcmp(from[c], to[c], frames * sizeof(float));
  if (same || !hop) return;

  const Seam seam = new_seam(channels, frames, OVERLAP * hop);
  float**    out  = og_take_rows(channels, frames);
  for (int64_t start = (int64_t)hop - seam.size; start < frames; start += hop) {
    analyse(&seam, from, start, seam.from);
    analyse(&seam, to, start, seam.to);
    measure_angles(&seam);
    // A window that reaches past either end holds the one rendering alone.
    add_blend(&seam, og_clamp((float)start / (float)(frames - seam.size), 0.0f, 1.0f), start, out);
  }
  for (uint32_t c = 0; c < channels; ++c) memcpy(from[c], out[c], frames * sizeof(float));
}
