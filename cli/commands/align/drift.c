// With the right drift, frames from all over the take have one cross-spectrum, whatever the room and however
// many paths there are. So the drift is sought at which their phases add up best, and no delay is needed.
#include "commands/align/drift.h"

#include "align/cutter.h"
#include "base/fast_math.h"
#include "io/memory.h"

#include <string.h>

static const double FRAME_SECONDS = 0.34, HIGHEST_HZ = 10000.0;
// How far the rough placing may be out from end to end. That is covered with the lower bins alone.
static const double ROUGH_SECONDS = 0.025, ROUGH_HZ = 3000.0;
static const double BLURRING_DRIFT     = 10e-6; // Frames that were cut this far out are cut again.
static const double FINE_ENOUGH_FRAMES = 0.002;
static const float  FAINTEST_POWER     = 1e-5f; // Against a mean of 1: there may be only leakage under it.
// A drift must add this share to the agreement, and as much as chance could.
static const double LEAST_GAIN = 0.002, CHANCE_DEVIATIONS = 6.0;
enum { MAX_FRAMES = 192, LEAST_FRAMES = 4 };

typedef struct {
  OgCutter cutter;
  OgCut    cuts[2];
  OgTrack* reference;
  float*   samples;
  OgSpan   span;
  double   drift; ///< With which they were cut.
  uint32_t count;
  float ** re, **im; ///< Each frame's cross-spectrum, with a magnitude of 1 where there is sound.
  OgPlanes sum;
  float*   chance; ///< What each bin's squared sum would be for unrelated frames.
} Frames;

// From -0.5 to 0.5.
static double place_of(const Frames* f, uint32_t frame) {
  return (double)frame / (f->count - 1) - 0.5;
}

static double length_of(const Frames* f) {
  return (double)(f->span.end - f->span.begin - f->cutter.size);
}

static void cut_frames(Frames* f, OgPlacing placing) {
  OgTrack* const tracks[] = {f->reference, og_track_new(placing.other, OG_SUM, og_path_of(placing))};
  f->drift                = placing.drift;
  memset(f->chance, 0, f->cutter.bins * sizeof(float));
  for (uint32_t n = 0; n < f->count; ++n) {
    for (int side = 0; side < 2; ++side) {
      const int64_t start = f->span.begin + llround((place_of(f, n) + 0.5) * length_of(f));
      og_track_read(tracks[side], start, &f->samples, f->cutter.size);
      f->cuts[side].level = 0.0f;
      og_cut_list(&f->cuts[side], NULL, &f->cutter, f->samples, 0);
    }
    for (uint32_t k = 0; k < f->cutter.bins; ++k) {
      const OgComplex product = og_cmul_conj(og_cscale(f->cuts[1].spectrum[k], f->cuts[1].scale),
                                             og_cscale(f->cuts[0].spectrum[k], f->cuts[0].scale));
      const OgComplex phase   = og_cscale(product, 1.0f / (sqrtf(og_cpower(product)) + FAINTEST_POWER));
      og_planes_set((OgPlanes){f->re[n], f->im[n]}, k, phase);
      f->chance[k] += og_cpower(phase);
    }
  }
}

OG_VECTORISED static void add_shifted(OgPlanes sum, OgPlanes frame, float turns_a_bin, int32_t bins) {
  OG_INDEPENDENT
  for (int32_t k = 0; k < bins; ++k) {
    const OgComplex shifted = og_cmul(og_planes_at(frame, k), og_phasor(turns_a_bin * (float)k));
    og_planes_set(sum, k, og_cadd(og_planes_at(sum, k), shifted));
  }
}

// How well the frames agree beyond chance, if the delay grows by `growth_frames` from the first to the last.
static double agreement_at(const Frames* f, double growth_frames, uint32_t bins) {
  memset(f->sum.re, 0, bins * sizeof(float));
  memset(f->sum.im, 0, bins * sizeof(float));
  for (uint32_t n = 0; n < f->count; ++n) {
    const double turns_a_bin = growth_frames * place_of(f, n) / f->cutter.size;
    add_shifted(f->sum, (OgPlanes){f->re[n], f->im[n]}, (float)turns_a_bin, (int32_t)bins);
  }
  double agreement = 0.0;
  for (uint32_t k = 0; k < bins; ++k)
    agreement += (double)(og_cpower(og_planes_at(f->sum, k)) - f->chance[k]);
  return agreement;
}

static double chance_deviation(const Frames* f) {
  double variance = 0.0;
  for (uint32_t k = 0; k < f->cutter.bins; ++k) variance += 2.0 * (double)(f->chance[k] * f->chance[k]);
  return sqrt(variance);
}

static double best_growth(const Frames* f, double middle, double step, int steps, uint32_t bins) {
  double best = middle, most = -HUGE_VAL;
  for (int i = -steps; i <= steps; ++i) {
    const double agreement = agreement_at(f, middle + i * step, bins);
    if (agreement > most) most = agreement, best = middle + i * step;
  }
  return best;
}

// Turns the line about the middle of the overlap.
static OgPlacing with_drift(const Frames* f, OgPlacing placing, double drift) {
  const double middle_seconds = 0.5 * (double)(f->span.begin + f->span.end) / placing.reference->rate_hz;
  placing.offset_seconds -= (drift - placing.drift) * middle_seconds;
  placing.drift = drift;
  return placing;
}

static OgPlacing improve(Frames* f, OgPlacing placing, double reach_frames) {
  const double   rate_hz = placing.reference->rate_hz, first_step = 0.5 * rate_hz / ROUGH_HZ;
  const uint32_t low_bins = og_min_u32((uint32_t)(ROUGH_HZ * f->cutter.size / rate_hz), f->cutter.bins);
  cut_frames(f, placing);
  double growth = best_growth(f, 0.0, first_step, (int)ceil(reach_frames / first_step), low_bins);
  for (double step = first_step / 3.0; step > FINE_ENOUGH_FRAMES;) {
    growth = best_growth(f, growth, step, 3, f->cutter.bins);
    step /= 3.0;
  }
  return with_drift(f, placing, (1.0 + placing.drift) * (1.0 + growth / length_of(f)) - 1.0);
}

OgPlacing og_find_drift(OgPlacing rough) {
  const double    rate_hz = rough.reference->rate_hz;
  const uint32_t  size    = 2 * og_fft_good_size(og_frames(0.5 * FRAME_SECONDS, rate_hz));
  const uint32_t  bins    = og_min_u32(size / 2, (uint32_t)(HIGHEST_HZ * size / rate_hz));
  Frames          f       = {og_cutter_new(og_memory(), size, bins), .span = og_overlap(rough)};
  const OgPlacing steady  = with_drift(&f, rough, 0.0);
  if (f.span.end - f.span.begin < (int64_t)LEAST_FRAMES * size) return steady;

  for (int side = 0; side < 2; ++side) f.cuts[side] = og_cut_new(og_memory(), size);
  og_check_memory();
  f.count     = (uint32_t)fmin(MAX_FRAMES, (double)(f.span.end - f.span.begin) / size);
  f.reference = og_track_new(rough.reference, OG_SUM, (OgPath){0.0, 1.0});
  f.samples   = og_take(size, sizeof(float));
  f.re        = og_take_rows(f.count, bins);
  f.im        = og_take_rows(f.count, bins);
  f.sum       = (OgPlanes){og_take(bins, sizeof(float)), og_take(bins, sizeof(float))};
  f.chance    = og_take(bins, sizeof(float));

  const double reach = fmin(ROUGH_SECONDS * rate_hz, 2.0 * OG_MOST_DRIFT * length_of(&f));
  OgPlacing    exact = improve(&f, rough, reach);
  if (fabs(exact.drift - rough.drift) > BLURRING_DRIFT) exact = improve(&f, exact, 0.0);
  const double with    = agreement_at(&f, (exact.drift - f.drift) * length_of(&f), bins);
  const double without = agreement_at(&f, -f.drift * length_of(&f), bins);
  return with > (1.0 + LEAST_GAIN) * without + CHANCE_DEVIATIONS * chance_deviation(&f) ? exact : steady;
}
