#include "align/cross.h"

#include "base/numbers.h"

// Against a mean of 1. Under this there may be only the window's leakage, which is alike in both channels.
static const float FAINTEST_POWER = 1e-5f;
static const float LEAKAGE        = 1e-3f; // The same, against the band about a bin.
// The likelihood's weight, c / (1 - c), has no bound. In a room even a coherent bin has the wrong phase, and
// it is the number of bins that tells.
static const float COHERENCE_SLACK = 0.1f;
static const float HANN_VARIANCE   = 1.94f; // Neighbouring bins overlap: n of them tell as much as n / 1.94.
static const float TINY            = 1e-30f;

static const bool ALWAYS = true;

enum { BAND_REACH = 16 };

OgCrossPhases og_cross_phases_new(OgArena* arena, uint32_t max_bins) {
  OgCrossPhases phases = {.re = OG_ARRAY(arena, float, max_bins)};
  phases.im            = OG_ARRAY(arena, float, max_bins);
  return phases;
}

OgCross og_cross_new(OgArena* arena, uint32_t max_bins) {
  OgCross cross   = {0};
  cross.sum       = OG_ARRAY(arena, OgComplex, max_bins);
  cross.phases    = og_cross_phases_new(arena, max_bins);
  cross.left      = og_arena_padded(arena, max_bins, BAND_REACH);
  cross.right     = og_arena_padded(arena, max_bins, BAND_REACH);
  cross.chance    = OG_ARRAY(arena, float, max_bins);
  cross.coherence = og_arena_padded(arena, max_bins, BAND_REACH);
  cross.weight    = OG_ARRAY(arena, float, max_bins);
  return cross;
}

static void clear_sums(OgCross* cross) {
  cross->weight_sum = cross->square_sum = cross->freq_sum = cross->freq_square_sum = 0.0f;
}

void og_cross_reset(OgCross* cross, uint32_t size, uint32_t bins) {
  cross->size   = size;
  cross->bins   = bins;
  cross->empty  = true;
  cross->wanted = &ALWAYS;
  clear_sums(cross);
  for (uint32_t k = bins; k < bins + BAND_REACH; ++k)
    cross->left[k] = cross->right[k] = cross->coherence[k] = 0.0f;
}

OG_VECTORISED static void accumulate(const OgCross* cross, const OgComplex* left, const OgComplex* right,
                                     size_t begin, size_t end) {
  const OgCross c    = *cross;
  const float   keep = c.empty ? 0.0f : c.keep;
  OG_INDEPENDENT
  for (size_t k = begin; k < end; ++k) {
    const OgComplex product = og_cmul_conj(right[k], left[k]);
    c.sum[k].re             = keep * c.sum[k].re + product.re;
    c.sum[k].im             = keep * c.sum[k].im + product.im;
    c.left[k]               = keep * c.left[k] + og_cpower(left[k]);
    c.right[k]              = keep * c.right[k] + og_cpower(right[k]);
    c.chance[k]             = keep * keep * c.chance[k] + og_cpower(product);
  }
}

static void add_frame(const OgStep* step) {
  OgCross*          cross   = step->self;
  OgComplex* const* spectra = step->in;
  if (*cross->wanted) accumulate(cross, spectra[0], spectra[1], step->begin, step->end);
}

OG_INLINE float band_mean(const float* middle) {
  float sum = 0.0f;
#pragma GCC unroll 32
  for (ptrdiff_t j = -BAND_REACH; j <= BAND_REACH; j += 2) sum += middle[j];
  return sum / (BAND_REACH + 1);
}

// One frame is always coherent with itself. Less `chance`, what is left is the agreement between frames.
OG_VECTORISED static void find_coherence(const OgStep* step) {
  const OgCross c = *(const OgCross*)step->self;
  if (!*c.wanted) return;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const float left  = c.left[k] + LEAKAGE * band_mean(c.left + k) + FAINTEST_POWER;
    const float right = c.right[k] + LEAKAGE * band_mean(c.right + k) + FAINTEST_POWER;
    c.coherence[k]    = og_min((og_cpower(c.sum[k]) - c.chance[k]) / (left * right), 1.0f);
  }
}

OG_INLINE void set_phase(OgCrossPhases phases, size_t bin, OgComplex value, float weight) {
  const float scale = weight / sqrtf(og_cpower(value) + TINY);
  phases.re[bin]    = scale * value.re;
  phases.im[bin]    = scale * value.im;
}

// Bins that are coherent by chance are few, but an empty treble has thousands. The band about a bin must
// agree.
OG_VECTORISED static void weigh(const OgStep* step) {
  OgCross*      cross = step->self;
  const OgCross c     = *cross;
  if (!*c.wanted) return;
  const float per_bin = 1.0f / (float)c.size;
  float       weights = 0.0f, squares = 0.0f, freqs = 0.0f, freq_squares = 0.0f;
  OG_SUMS(weights, squares, freqs, freq_squares)
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const float own = og_max(c.coherence[k], 0.0f), band = og_max(band_mean(c.coherence + k), 0.0f);
    const float weight = band * band * band * own / (1.0f + COHERENCE_SLACK - own), freq = (float)k * per_bin;
    c.weight[k] = weight;
    set_phase(c.phases, (size_t)k, c.sum[k], weight);
    weights += weight;
    squares += weight * weight;
    freqs += weight * freq;
    freq_squares += weight * freq * freq;
  }
  if (step->begin == 0) clear_sums(cross);
  cross->weight_sum += weights;
  cross->square_sum += squares;
  cross->freq_sum += freqs;
  cross->freq_square_sum += freq_squares;
  cross->empty = false;
}

void og_cross_add(OgCross* cross, OgSteps* steps, OgComplex* const spectra[2], float keep,
                  const bool* wanted) {
  cross->keep   = keep;
  cross->wanted = wanted ? wanted : &ALWAYS;
  og_steps_add(steps, (OgTask){add_frame, cross, spectra, NULL, cross->bins, 0, 0.5f});
  og_steps_add(steps, (OgTask){find_coherence, cross, .count = cross->bins, .item_ns = 0.8f});
  og_steps_add(steps, (OgTask){weigh, cross, .count = cross->bins, .item_ns = 0.8f});
}

OG_VECTORISED static void weigh_frame(const OgStep* step) {
  const float*        weight  = ((const OgCross*)step->self)->weight;
  OgComplex* const*   spectra = step->in;
  const OgComplex *   left = spectra[0], *right = spectra[1];
  const OgCrossPhases phases = *(const OgCrossPhases*)step->out;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k)
    set_phase(phases, k, og_cmul_conj(right[k], left[k]), weight[k]);
}

void og_cross_weigh_frame(OgCross* cross, OgSteps* steps, OgComplex* const spectra[2],
                          OgCrossPhases* phases) {
  og_steps_add(steps, (OgTask){weigh_frame, cross, spectra, phases, cross->bins, 0, 0.4f});
}

float og_cross_significance(const OgCross* cross, float correlation) {
  return correlation * cross->weight_sum / sqrtf(0.5f * HANN_VARIANCE * cross->square_sum + TINY);
}
