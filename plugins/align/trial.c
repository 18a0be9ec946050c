#include "align/trial.h"

#include "transform/fourier/tone.h"

enum { CLIMBS = 2 };

static const float TINY = 1e-30f;

OG_VECTORISED static void add_row(OgTrial* trial, const OgCrossPhases* phases, const OgTone* shift,
                                  uint32_t first, int32_t count) {
  const float *   re = phases->re + first, *im = phases->im + first;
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
  OgTrial*       trial = step->self;
  const OgCross* cross = trial->cross;
  if (step->begin == 0) trial->sum = trial->slope = trial->bend = trial->correlation = 0.0f;
  if (cross->empty || !*cross->wanted) return;
  OgTone shift;
  og_tone_tune(&shift, trial->delay_frames / cross->size);
  for (uint32_t first = step->begin; first < step->end; first += OG_TONE_ROW) {
    add_row(trial, step->in, &shift, first, (int32_t)og_min_u32(OG_TONE_ROW, step->end - first));
  }
  trial->correlation = trial->sum / (cross->weight_sum + TINY);
}

void og_trial_measure(OgTrial* trial, OgSteps* steps, const OgCrossPhases* phases) {
  og_steps_add(steps, (OgTask){add_bins, trial, phases, NULL, trial->cross->bins, 16 * OG_TONE_ROW, 0.3f});
}

static void step_up(const OgStep* step) {
  OgTrial*       trial = step->self;
  const OgCross* cross = trial->cross;
  if (!(trial->correlation > 0.0f)) return;
  // Off the crest the bend falls to nothing, and Newton's step would leap to another. This bounds it.
  const float bend  = og_max(trial->bend, 0.5f * trial->correlation * cross->freq_square_sum) + TINY;
  const float reach = 0.125f * sqrtf(cross->weight_sum / (cross->freq_square_sum + TINY));
  trial->delay_frames += (double)og_clamp(trial->slope / ((float)(2 * OG_PI) * bend), -reach, reach);
}

void og_trial_climb(OgTrial* trial, OgSteps* steps) {
  for (int i = 0; i < CLIMBS; ++i) {
    og_trial_measure(trial, steps, &trial->cross->phases);
    og_steps_add(steps, (OgTask){step_up, trial, .count = 1, .item_ns = 20.0f});
  }
}
