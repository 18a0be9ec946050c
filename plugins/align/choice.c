#include "align/choice.h"

static const float CLOSE = 0.45f; // Against the highest crest.
// Sums this close are as good as each other. The delay that is held gets a little more.
static const float SAME_LOSS_DB = 0.02f, SAME_COST_DB = 0.1f, HELD_DB = 0.05f;
// Too little level to hear may be given up for a sum that is clearly more even, as when a notch is filled.
static const float  UNHEARD_LOSS_DB = 0.2f, CLEARLY_BETTER_DB = 0.4f;
static const double SAME_CREST_SECONDS = 5e-5;

static bool is_held(const OgChoice* choice, OgCrest crest) {
  const OgCross* cross = choice->bands.cross;
  return crest.polarity == choice->held.polarity &&
         fabs(crest.delay_frames - choice->held.delay_frames) <
             SAME_CREST_SECONDS * (double)cross->bin_hz * cross->size;
}

static bool is_candidate(const OgChoice* choice, uint32_t index) {
  const OgCrest* crests = choice->search->crests;
  return index < choice->search->crest_count &&
         (crests[index].height >= CLOSE * crests[0].height || is_held(choice, crests[index]));
}

static void nominate(const OgStep* step) {
  OgChoice*      choice   = step->self;
  const OgCrest* crests   = choice->search->crests;
  bool           has_sign = false;
  for (uint32_t i = 0; i < OG_MAX_CRESTS; ++i) {
    has_sign |= is_candidate(choice, i) && crests[i].polarity == choice->polarity;
  }
  for (uint32_t i = 0; i < OG_MAX_CRESTS; ++i) {
    const bool stands = is_candidate(choice, i) && (!has_sign || crests[i].polarity == choice->polarity);
    choice->sums[i].delay_frames = crests[i].delay_frames;
    choice->sums[i].polarity     = stands ? crests[i].polarity : 0.0f;
  }
}

static bool no_worse(const OgSum* sum, const OgSum* than) {
  if (sum->cost_db < than->cost_db - CLEARLY_BETTER_DB)
    return sum->loss_db <= than->loss_db + UNHEARD_LOSS_DB;
  return sum->loss_db <= than->loss_db + SAME_LOSS_DB && sum->cost_db <= than->cost_db + SAME_COST_DB;
}

static void elect(const OgStep* step) {
  OgChoice* choice   = step->self;
  float     least_db = INFINITY;
  choice->best       = &choice->as_recorded;
  for (uint32_t i = 0; i < OG_MAX_CRESTS; ++i) {
    const OgSum* sum = &choice->sums[i];
    if (sum->polarity == 0.0f || !no_worse(sum, &choice->as_recorded)) continue;
    const float cost_db = sum->cost_db - (is_held(choice, choice->search->crests[i]) ? HELD_DB : 0.0f);
    if (cost_db < least_db) choice->best = sum, least_db = cost_db;
  }
  choice->trial.delay_frames = choice->best->delay_frames;
  choice->trial.polarity     = choice->best->polarity;
}

static void take_trial(const OgStep* step) {
  OgChoice* choice = step->self;
  choice->polished = (OgSum){choice->trial.delay_frames, choice->trial.polarity};
}

// With no one clear path between the microphones, the sharp correlation may have its crest elsewhere.
static void settle(const OgStep* step) {
  OgChoice* choice = step->self;
  if (choice->best != &choice->as_recorded && no_worse(&choice->polished, choice->best)) {
    choice->best = &choice->polished;
  }
}

void og_choice_make(OgChoice* choice, OgSteps* steps) {
  choice->as_recorded = (OgSum){.polarity = 1.0f};
  choice->trial       = (OgTrial){choice->bands.cross};
  og_bands_measure(&choice->bands, steps);
  og_sums_measure(&choice->as_recorded, 1, steps, &choice->bands);
  og_steps_add(steps, (OgTask){nominate, choice, .count = 1, .item_ns = 100.0f});
  og_sums_measure(choice->sums, OG_MAX_CRESTS, steps, &choice->bands);
  og_steps_add(steps, (OgTask){elect, choice, .count = 1, .item_ns = 100.0f});
  og_trial_climb(&choice->trial, steps);
  og_steps_add(steps, (OgTask){take_trial, choice, .count = 1, .item_ns = 20.0f});
  og_sums_measure(&choice->polished, 1, steps, &choice->bands);
  og_steps_add(steps, (OgTask){settle, choice, .count = 1, .item_ns = 20.0f});
}
