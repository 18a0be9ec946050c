// The peak is sought in the correlation's envelope. A band-limited sound makes the correlation itself ring,
// with crests of either sign that are almost equal; the phase at the envelope's top says which is the true
// one.
#include "align/search.h"

#include "base/fast_math.h"
#include "base/samples.h"

// Unrelated sounds reach a significance of about 5 somewhere in the range. Confidence is a half at these
// values.
static const float CLEAR_SIGNIFICANCE = 5.8f;
static const float CLEAR_RIVAL        = 0.85f;

OgSearch og_search_new(OgArena* arena, const OgCross* cross, uint32_t size, uint32_t bins) {
  const uint32_t points = og_fft_good_size(2 * bins);
  OgSearch       search = {.cross = cross, .points = points, .frames_a_point = (double)size / points};
  search.fft            = og_fft_new(arena, points);
  search.spectrum       = OG_ARRAY(arena, OgComplex, points);
  search.lags           = OG_ARRAY(arena, OgComplex, points);
  search.envelope       = OG_ARRAY(arena, float, points);
  return search;
}

OG_VECTORISED static void copy_spectrum(const OgStep* step) {
  const OgSearch*     search   = step->self;
  const OgCrossPhases phases   = search->cross->phases;
  OgComplex*          spectrum = search->spectrum;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    spectrum[k].re = phases.re[k];
    spectrum[k].im = phases.im[k];
  }
}

static OgComplex at_lag(const OgSearch* search, int32_t lag) {
  return search->lags[lag < 0 ? lag + (int32_t)search->points : lag];
}

static int32_t middle(const OgSearch* search) {
  return (int32_t)(search->points / 2);
}

OG_VECTORISED static void take_powers(const OgStep* step) {
  const OgComplex* lags     = step->in;
  float*           envelope = step->out;
  OG_INDEPENDENT
  for (size_t i = step->begin; i < step->end; ++i) envelope[i] = og_cpower(lags[i]);
}

static float rival_of(const OgSearch* search, int32_t peak) {
  const float*  envelope = search->envelope;
  const int32_t points   = (int32_t)search->points;
  int32_t       first = peak, last = peak;
  while (first > 0 && envelope[first - 1] < envelope[first]) --first;
  while (last + 1 < points && envelope[last + 1] < envelope[last]) ++last;
  const float rival = og_max(og_highest(envelope, (size_t)first),
                             og_highest(envelope + last + 1, (size_t)(points - last - 1)));
  return sqrtf(rival / envelope[peak]);
}

static void pick_peak(const OgStep* step) {
  OgSearch*     search   = step->self;
  const float*  envelope = search->envelope;
  const int32_t reach    = (int32_t)(search->range_frames / search->frames_a_point) + 1;
  int32_t       peak     = middle(search) - reach;
  const float   top      = og_highest(envelope + peak, 2 * (size_t)reach + 1);
  search->best           = (OgTrial){.cross = search->cross, .polarity = 1.0f};
  search->rival          = 1.0f;
  if (!(top > 0.0f && search->cross->freq_sum > 0.0f)) return;
  while (envelope[peak] < top) ++peak;
  search->rival = rival_of(search, peak);

  const float before = sqrtf(envelope[peak - 1]), after = sqrtf(envelope[peak + 1]);
  const float bend    = og_max(2.0f * sqrtf(top) - before - after, 1e-6f * sqrtf(top));
  const float past    = og_clamp(0.5f * (after - before) / bend, -0.5f, 0.5f) * (float)search->frames_a_point;
  const float carrier = search->cross->freq_sum / search->cross->weight_sum;
  const float turns   = og_wrap_turns(og_angle_turns(at_lag(search, peak - middle(search))) + carrier * past);
  const bool  inverted = fabsf(turns) > 0.25f;
  const float to_crest = -og_wrap_turns(inverted ? turns + 0.5f : turns) / carrier;

  search->best.polarity     = inverted ? -1.0f : 1.0f;
  search->best.delay_frames = (peak - middle(search)) * search->frames_a_point + (double)(past + to_crest);
}

void og_search_run(OgSearch* search, OgSteps* steps, double range_frames) {
  search->range_frames = range_frames;
  search->best.cross   = search->cross;
  og_steps_add(steps, (OgTask){copy_spectrum, search, .count = search->cross->bins, .item_ns = 0.2f});
  og_fft_run(search->fft, steps, OG_INVERSE, search->spectrum, search->lags);
  const uint32_t before = search->points / 2, after = search->points - before;
  og_steps_add(steps, (OgTask){take_powers, NULL, search->lags + after, search->envelope, before, 0, 0.15f});
  og_steps_add(steps, (OgTask){take_powers, NULL, search->lags, search->envelope + before, after, 0, 0.15f});
  og_steps_add(steps, (OgTask){pick_peak, search, .count = 1, .item_ns = 0.1f * (float)search->points});
  og_trial_climb(&search->best, steps);
}

float og_search_confidence(const OgSearch* search) {
  const float ratio =
      og_max(og_cross_significance(search->cross, search->best.correlation), 0.0f) / CLEAR_SIGNIFICANCE;
  const float fourth = ratio * ratio * ratio * ratio;
  const float alone  = og_clamp(0.5f * (1.0f - search->rival) / (1.0f - CLEAR_RIVAL), 0.0f, 1.0f);
  return og_min(fourth / (1.0f + fourth), alone);
}

float og_search_extreme(const OgSearch* search, double from_frames, double to_frames) {
  const int32_t first   = (int32_t)og_round((float)(from_frames / search->frames_a_point));
  const int32_t last    = (int32_t)og_round((float)(to_frames / search->frames_a_point));
  float         extreme = 0.0f;
  for (int32_t lag = first; lag <= last; ++lag) {
    if (fabsf(at_lag(search, lag).re) > fabsf(extreme)) extreme = at_lag(search, lag).re;
  }
  return search->cross->weight_sum > 0.0f ? og_clamp(extreme / search->cross->weight_sum, -1.0f, 1.0f) : 0.0f;
}
