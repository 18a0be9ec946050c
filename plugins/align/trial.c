#include "align/trial.h"

#include "transform/fourier/tone.h"

enum { CLIMBS = 3 };

static const float TINY = 1e-30f;

OG_VECTORISED static void add_row(OgTrial* trial, const OgTone* shift, uint32_t first, int32_t count) {
  const float *   re = trial->cross->sharp.phases.re + first, *im = trial->cross->sharp.phases.im + first;
  const float     per_bin = 1.0f / (float)trial->cross->size, start = (float)first * per_bin;
  const OgComplex turn = og_cscale(og_tone_at(shift, first), trial->polarity);
  float           sum = 0.0f, slope = 0.0f, bend = 0.0f;
  OG_SUMS(sum, slope, bend)
  for (int32_t k = 0; k < count; ++k) {
    const OgComplex by      = og_cmul((OgComplex){shift->re[k], shift->im[k]}, turn);
    const OgComplex shifted = og_cmul((OgComplex){re[k], im[k]}, by);
    const float     freq    = start + (float)k * per_bin;
    sum += shifted.re;
    slope -= freq * shifted.im;
    bend += freq * freq * shifted.re;
  }
  trial->sum += sum;
  trial->slope += slope;
  trial->bend += bend;
}

static void add_bins(const OgStep* step) {
  OgTrial* trial = step->self;
  if (step->begin == 0) trial->sum = trial->slope = trial->bend = 0.0f;
  OgTone shift;
  og_tone_tune(&shift, trial->delay_frames / trial->cross->size);
  for (uint32_t first = step->begin; first < step->end; first += OG_TONE_ROW) {
    add_row(trial, &shift, first, (int32_t)og_min_u32(OG_TONE_ROW, step->end - first));
  }
}

static void step_up(const OgStep* step) {
  OgTrial*          trial = step->self;
  const OgWeighted* sharp = &trial->cross->sharp;
  if (!(trial->sum > 0.0f)) return;
  // Off the crest the bend falls to nothing, and Newton's step would leap to another. This bounds it.
  const float freq_square = sharp->freq_square_sum / (sharp->sum + TINY) + TINY;
  const float bend        = og_max(trial->bend, 0.5f * trial->sum * freq_square) + TINY,
              reach       = 0.125f / sqrtf(freq_square);
  trial->delay_frames += (double)og_clamp(trial->slope / ((float)(2 * OG_PI) * bend), -reach, reach);
}

void og_trial_climb(OgTrial* trial, OgSteps* steps) {
  for (int i = 0; i < CLIMBS; ++i) {
    og_steps_add(steps, (OgTask){add_bins, trial, NULL, NULL, trial->cross->bins, 16 * OG_TONE_ROW, 0.4f});
    og_steps_add(steps, (OgTask){step_up, trial, .count = 1, .item_ns = 20.0f});
  }
}
