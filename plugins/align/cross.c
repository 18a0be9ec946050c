#include "align/cross.h"

#include "base/numbers.h"

// Against the mean. Under this there may be only the window's leakage, which is alike in both channels.
static const float FAINTEST_POWER = 2e-5f;
static const float LEAKAGE        = 1e-3f; // The same, against the band about a bin.
// Knapp and Carter's weight of greatest likelihood, c / (1 - c), has no bound. In a room even a coherent bin
// has the wrong phase, and it is the number of bins that tells.
static const float COHERENCE_SLACK = 0.1f;
// Above this, each octave has the same power in the broad correlation, though it has twice the bins.
static const float TILT_HZ       = 300.0f;
static const float HANN_VARIANCE = 1.94f; // Neighbouring bins overlap: n of them tell as much as n / 1.94.
static const float TINY          = 1e-30f;

enum { BAND_REACH = 16 };

static OgPlanes new_planes(OgArena* arena, uint32_t bins) {
  float* re = OG_ARRAY(arena, float, bins);
  return (OgPlanes){re, OG_ARRAY(arena, float, bins)};
}

static OgSpectra new_spectra(OgArena* arena, uint32_t bins) {
  OgSpectra spectra = {.cross = new_planes(arena, bins)};
  spectra.reference = og_arena_padded(arena, bins, BAND_REACH);
  spectra.other     = og_arena_padded(arena, bins, BAND_REACH);
  return spectra;
}

OgCross og_cross_new(OgArena* arena, uint32_t max_bins) {
  OgCross cross      = {.heard = new_spectra(arena, max_bins)};
  cross.evidence     = new_spectra(arena, max_bins);
  cross.latest       = new_planes(arena, max_bins);
  cross.chance       = OG_ARRAY(arena, float, max_bins);
  cross.overlap      = OG_ARRAY(arena, float, max_bins);
  cross.coherence    = og_arena_padded(arena, max_bins, BAND_REACH);
  cross.trust        = OG_ARRAY(arena, float, max_bins);
  cross.broad.phases = new_planes(arena, max_bins);
  cross.sharp.phases = new_planes(arena, max_bins);
  return cross;
}

void og_cross_reset(OgCross* cross, const OgCutter* cutter, double rate_hz) {
  cross->size   = cutter->size;
  cross->bins   = cutter->bins;
  cross->bin_hz = (float)(rate_hz / cutter->size);
  cross->frames = 0;
  for (uint32_t k = cross->bins; k < cross->bins + BAND_REACH; ++k) {
    cross->evidence.reference[k] = cross->evidence.other[k] = cross->coherence[k] = 0.0f;
  }
}

// Returns the frame's own product.
OG_INLINE OgComplex add_to(OgSpectra sums, size_t k, float keep, OgComplex reference, OgComplex other) {
  const OgComplex product = og_cmul_conj(other, reference);
  og_planes_set(sums.cross, (ptrdiff_t)k,
                og_cadd(og_cscale(og_planes_at(sums.cross, (ptrdiff_t)k), keep), product));
  sums.reference[k] = keep * sums.reference[k] + og_cpower(reference);
  sums.other[k]     = keep * sums.other[k] + og_cpower(other);
  return product;
}

OG_VECTORISED static void add_frame(const OgStep* step) {
  const OgCross c         = *(const OgCross*)step->self;
  const OgCut   reference = ((const OgCut*)step->in)[0], other = ((const OgCut*)step->in)[1];
  const float   keep = c.frames ? 1.0f : 0.0f;
  const size_t  end  = step->end;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < end; ++k) {
    const OgComplex a = {reference.spectrum[k].re, reference.spectrum[k].im};
    const OgComplex b = {other.spectrum[k].re, other.spectrum[k].im};
    add_to(c.heard, k, keep, a, b);
    const OgComplex now =
        add_to(c.evidence, k, keep, og_cscale(a, reference.scale), og_cscale(b, other.scale));
    c.chance[k]  = keep * c.chance[k] + og_cpower(now);
    c.overlap[k] = keep * (c.overlap[k] + 2.0f * (now.re * c.latest.re[k] + now.im * c.latest.im[k]));
    og_planes_set(c.latest, (ptrdiff_t)k, now);
  }
  if (step->begin == 0)
    ((OgCross*)step->self)->level = keep * c.level + reference.energy * reference.scale * reference.scale;
}

OG_INLINE float band_mean(const float* middle) {
  float sum = 0.0f;
#pragma GCC unroll 32
  for (ptrdiff_t j = -BAND_REACH; j <= BAND_REACH; j += 2) sum += middle[j];
  return sum / (BAND_REACH + 1);
}

OG_INLINE float with_floor(const float* power, float level) {
  return *power + LEAKAGE * band_mean(power) + FAINTEST_POWER * level + 1e-9f;
}

OG_INLINE float tilt_power(float bin_hz, int32_t bin) {
  return TILT_HZ / (TILT_HZ + bin_hz * (float)bin);
}

OG_VECTORISED static void find_coherence(const OgStep* step) {
  OgCross*      cross     = step->self;
  const OgCross c         = *cross;
  float         agreement = 0.0f, variance = 0.0f;
  OG_SUMS(agreement, variance)
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const float scale =
        1.0f / (with_floor(c.evidence.reference + k, c.level) * with_floor(c.evidence.other + k, c.level));
    const float shared = og_cpower(og_planes_at(c.evidence.cross, k)) - c.chance[k];
    const float say    = scale * tilt_power(c.bin_hz, k);
    c.coherence[k]     = og_min(shared * scale, 1.0f);
    agreement += say * (shared - c.overlap[k]);
    variance += say * c.chance[k] * say * c.chance[k];
  }
  cross->agreement          = (step->begin ? c.agreement : 0.0f) + agreement;
  cross->agreement_variance = (step->begin ? c.agreement_variance : 0.0f) + variance;
}

// Bins that are coherent by chance are few, but an empty treble has thousands. The band about a bin must
// agree.
OG_VECTORISED static void weigh(const OgStep* step) {
  OgCross*      cross   = step->self;
  const OgCross c       = *cross;
  const float   per_bin = 1.0f / (float)c.size;
  float         broads = 0.0f, broad_squares = 0.0f, sharps = 0.0f, sharp_freqs = 0.0f;
  OG_SUMS(broads, broad_squares, sharps, sharp_freqs)
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const float own = og_max(c.coherence[k], 0.0f), band = og_max(band_mean(c.coherence + k), 0.0f);
    const float trust = sqrtf(own * band), broad = trust * sqrtf(tilt_power(c.bin_hz, k));
    const float sharp = band * band * band * own / (1.0f + COHERENCE_SLACK - own), freq = (float)k * per_bin;
    const OgComplex sum  = og_planes_at(c.evidence.cross, k);
    const float     unit = 1.0f / sqrtf(og_cpower(sum) + TINY);
    c.trust[k]           = trust;
    og_planes_set(c.broad.phases, k, og_cscale(sum, broad * unit));
    og_planes_set(c.sharp.phases, k, og_cscale(sum, sharp * unit));
    broads += broad;
    broad_squares += broad * broad;
    sharps += sharp;
    sharp_freqs += sharp * freq * freq;
  }
  if (step->begin == 0) {
    cross->broad = (OgWeighted){c.broad.phases};
    cross->sharp = (OgWeighted){c.sharp.phases};
    ++cross->frames;
  }
  cross->broad.sum += broads;
  cross->broad.square_sum += broad_squares;
  cross->sharp.sum += sharps;
  cross->sharp.freq_square_sum += sharp_freqs;
}

void og_cross_add(OgCross* cross, OgSteps* steps, const OgCut cuts[2]) {
  og_steps_add(steps, (OgTask){add_frame, cross, cuts, .count = cross->bins, .item_ns = 2.0f});
  og_steps_add(steps, (OgTask){find_coherence, cross, .count = cross->bins, .item_ns = 1.5f});
  og_steps_add(steps, (OgTask){weigh, cross, .count = cross->bins, .item_ns = 1.5f});
}

float og_cross_relatedness(const OgCross* cross) {
  return cross->agreement / sqrtf(HANN_VARIANCE * cross->agreement_variance + TINY);
}

float og_cross_significance(const OgCross* cross, float height) {
  return height / sqrtf(0.5f * HANN_VARIANCE * cross->broad.square_sum + TINY);
}
