// A grid of P = 2 Q F frequencies, (j + ½) / P cycles a sample, is Q shifted DFTs of F points: pass q takes
// every 2Q-th frequency from j = q on, and a real signal's mirror image gives the other half. Each pass first
// folds the window down to F points. So a few short FFTs serve every window, in little memory.
#include "analyzer/survey.h"

#include "transform/fft/fft.h"
#include "transform/fourier/tone.h"

enum {
  SHORTEST_FFT = 64,
  MAX_FFTS     = 8, // Each is four times as long as the last.
  MIN_PASSES   = 3, // With fewer, rounding up to a whole pass wastes too much.
  MAX_PASSES   = 65,
  FOLD_RUN     = 32, // Sums that stay in registers.
};

typedef struct {
  OgSurvey* survey;
  uint32_t  index;
} Pass;

struct OgSurveyPlan {
  OgFft*     ffts[MAX_FFTS];
  uint32_t   fft_count;
  uint32_t   length, folds, pass_count;
  OgComplex *folded, *spectrum;
  OgTone     shift; ///< Of the pass in hand.
  Pass       passes[MAX_PASSES];
};

OgSurvey* og_survey_new(OgArena* arena, double rate_hz, uint32_t max_size) {
  OgSurvey*     survey = OG_NEW(arena, OgSurvey);
  OgSurveyPlan* plan   = OG_NEW(arena, OgSurveyPlan);
  if (og_arena_failed(arena)) return NULL;

  // The longest is over a 32nd of the window, which is what bounds the passes.
  uint32_t length = SHORTEST_FFT / 4;
  do {
    length *= 4;
    plan->ffts[plan->fft_count++] = og_fft_new(arena, length);
  } while (32 * length <= max_size && plan->fft_count < MAX_FFTS);
  plan->folded   = OG_ARRAY(arena, OgComplex, length);
  plan->spectrum = OG_ARRAY(arena, OgComplex, length);
  for (uint32_t q = 0; q < MAX_PASSES; ++q) plan->passes[q] = (Pass){survey, q};

  const double finest = (double)og_line_shape(OG_WINDOW_RECTANGULAR)->oversampling;
  *survey             = (OgSurvey){.rate_hz = rate_hz, .plan = plan, .taper = og_taper_new(arena, max_size)};
  survey->samples     = OG_ARRAY(arena, float, max_size);
  survey->tapered     = OG_ARRAY(arena, float, max_size + length);
  survey->bins.power  = OG_ARRAY(arena, float, (size_t)(0.5 * finest * max_size) + length + 1);
  return og_arena_failed(arena) ? NULL : survey;
}

OG_VECTORISED static void multiply(float* restrict out, const float* a, const float* b, float gain,
                                   size_t count) {
  for (size_t k = 0; k < count; ++k) out[k] = gain * a[k] * b[k];
}

// Scaled here so that every spectrum of it reads in full scales, and padded to a whole number of folds.
static void taper_samples(const OgStep* step) {
  const OgSurvey* survey = step->self;
  const uint32_t  at = step->begin, split = og_min_u32(og_max_u32(survey->size, at), step->end);
  if (split > at) {
    multiply(survey->tapered + at, survey->samples + at, survey->taper->values + at,
             (float)(2.0 / survey->taper->sum), split - at);
  }
  memset(survey->tapered + split, 0, (step->end - split) * sizeof(float));
}

// `turns` has the shift's phasor at `first` in each fold.
OG_VECTORISED static void fold_row(const OgSurveyPlan* plan, const float* samples, const OgComplex* turns,
                                   size_t first, size_t count) {
  for (size_t at = 0; at < count; at += FOLD_RUN) {
    const float* run = samples + first + at;
    float        re[FOLD_RUN], im[FOLD_RUN];
    OG_INDEPENDENT
    for (size_t k = 0; k < FOLD_RUN; ++k) {
      re[k] = run[k] * turns[0].re;
      im[k] = run[k] * turns[0].im;
    }
    for (size_t m = 1; m < plan->folds; ++m) {
      run += plan->length;
      OG_INDEPENDENT
      for (size_t k = 0; k < FOLD_RUN; ++k) {
        re[k] += run[k] * turns[m].re;
        im[k] += run[k] * turns[m].im;
      }
    }
    const float *by_re = plan->shift.re + at, *by_im = plan->shift.im + at;
    OgComplex*   out = plan->folded + first + at;
    OG_INDEPENDENT
    for (size_t k = 0; k < FOLD_RUN; ++k) {
      out[k].re = re[k] * by_re[k] - im[k] * by_im[k];
      out[k].im = re[k] * by_im[k] + im[k] * by_re[k];
    }
  }
}

static void fold(const OgStep* step) {
  const Pass*   pass = step->self;
  OgSurveyPlan* plan = pass->survey->plan;
  if (step->begin == 0) og_tone_tune(&plan->shift, -(pass->index + 0.5) / (2.0 * pass->survey->bins.count));
  for (uint32_t first = step->begin; first < step->end; first += OG_TONE_ROW) {
    OgComplex turns[MAX_PASSES];
    turns[0] = og_tone_at(&plan->shift, first);
    for (uint32_t m = 1; m < plan->folds; ++m) turns[m] = og_tone_at(&plan->shift, m * plan->length + first);
    fold_row(plan, pass->survey->tapered, turns, first, og_min_u32(OG_TONE_ROW, step->end - first));
  }
}

static void interleave(const OgStep* step) {
  const Pass*         pass   = step->self;
  const OgSurveyPlan* plan   = pass->survey->plan;
  const size_t        stride = 2 * plan->pass_count;
  float*              power  = pass->survey->bins.power;
  for (size_t r = step->begin; r < step->end; ++r) {
    power[stride * r + pass->index]           = og_cpower(plan->spectrum[r]);
    power[stride * (r + 1) - 1 - pass->index] = og_cpower(plan->spectrum[plan->length - 1 - r]);
  }
}

void og_survey_list(OgSurvey* survey, OgSteps* steps, uint32_t size, OgWindowShape shape) {
  OgSurveyPlan* plan = survey->plan;
  survey->size       = size;
  survey->line       = og_line_shape(shape);

  const double wanted = 0.5 * (double)survey->line->oversampling * size;
  uint32_t     rung   = plan->fft_count - 1;
  while (rung > 0 && wanted <= (MIN_PASSES - 1.0) * og_fft_size(plan->ffts[rung])) --rung;
  plan->length          = og_fft_size(plan->ffts[rung]);
  plan->pass_count      = (uint32_t)ceil(wanted / plan->length);
  plan->folds           = (size + plan->length - 1) / plan->length;
  survey->bins.count    = plan->pass_count * plan->length;
  survey->bins.step_hz  = 0.5 * survey->rate_hz / survey->bins.count;
  survey->bins.first_hz = 0.5 * survey->bins.step_hz;

  og_taper_retune(survey->taper, steps, size, (int)shape);
  og_steps_add(steps, (OgTask){taper_samples, survey, .count = plan->folds * plan->length, .item_ns = 0.1f});
  const float fold_ns = 0.2f + 0.08f * (float)plan->folds;
  for (Pass* pass = plan->passes; pass < plan->passes + plan->pass_count; ++pass) {
    og_steps_add(steps,
                 (OgTask){fold, pass, .count = plan->length, .grain = 2 * OG_TONE_ROW, .item_ns = fold_ns});
    og_fft_run(plan->ffts[rung], steps, OG_FORWARD, plan->folded, plan->spectrum);
    og_steps_add(steps, (OgTask){interleave, pass, .count = plan->length / 2, .item_ns = 0.7f});
  }
}
