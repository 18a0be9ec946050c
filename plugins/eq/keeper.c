#include "eq/keeper.h"

#include <string.h>

typedef enum { NOTHING, REFERENCE, INPUT } Subject;

struct OgEqKeeper {
  OgEffectSetup setup;
  float         stored[OG_EQ_STORED_FLOATS];
  uint32_t      count;
  bool          changed, forget_held;
  Subject       subject;
  OgEqLesson    lesson;

  OgEqFreeCurve curve; ///< This and the rest are as they were last taken.
  float         taken[OG_EQ_STORED_FLOATS];
  float         smoothing, limit;
};

OgEqKeeper* og_eq_keeper_new(OgArena* arena, const OgEffectSetup* setup) {
  OgEqKeeper* keeper = OG_NEW(arena, OgEqKeeper);
  if (keeper) keeper->setup = *setup;
  return keeper;
}

void og_eq_keeper_recall(OgEqKeeper* keeper, const float* values, uint32_t count) {
  if (count) memcpy(keeper->stored, values, count * sizeof(float));
  keeper->count   = count;
  keeper->changed = true;
}

static void store(OgEqKeeper* keeper, OgEqStored stored) {
  float* draft = og_learned_draft(keeper->setup.learned);
  og_eq_keeper_recall(keeper, draft, og_eq_pack(stored, draft));
  og_learned_publish(keeper->setup.learned, keeper->count);
}

// A lesson of silence leaves the earlier one in force.
static void end_lesson(OgEqKeeper* keeper) {
  const OgEqSpectrum heard = og_eq_lesson_result(&keeper->lesson, keeper->setup.rate_hz);
  if (!heard.count) return;
  OgEqStored stored = og_eq_unpack(keeper->stored, keeper->count);
  *(keeper->subject == REFERENCE ? &stored.reference : &stored.input) = heard;
  store(keeper, stored);
  keeper->lesson = (OgEqLesson){0};
}

void og_eq_keeper_follow(OgEqKeeper* keeper) {
  const float* values = keeper->setup.values;
  const bool   forget = values[OG_EQ_FORGET] != 0;
  if (forget && !keeper->forget_held) {
    store(keeper, (OgEqStored){0});
    keeper->lesson = (OgEqLesson){0};
  }
  keeper->forget_held = forget;

  const Subject subject = values[OG_EQ_LEARN] != 0             ? INPUT
                          : values[OG_EQ_LEARN_REFERENCE] != 0 ? REFERENCE
                                                               : NOTHING;
  if (subject != keeper->subject) end_lesson(keeper);
  keeper->subject = subject;
}

bool og_eq_keeper_learning(const OgEqKeeper* keeper) {
  return keeper->subject != NOTHING;
}

void og_eq_keeper_hear(OgEqKeeper* keeper, const OgEqPowers* powers) {
  if (og_eq_keeper_learning(keeper)) og_eq_lesson_hear(&keeper->lesson, powers);
}

bool og_eq_keeper_changed(const OgEqKeeper* keeper) {
  const float* values = keeper->setup.values;
  const bool   moved =
      values[OG_EQ_MATCH_SMOOTHING] != keeper->smoothing || values[OG_EQ_MATCH_LIMIT] != keeper->limit;
  return keeper->changed || (moved && keeper->curve.matched.count);
}

const OgEqFreeCurve* og_eq_keeper_curve(OgEqKeeper* keeper) {
  if (!og_eq_keeper_changed(keeper)) return &keeper->curve;
  const float* values = keeper->setup.values;
  memcpy(keeper->taken, keeper->stored, keeper->count * sizeof(float));
  og_eq_work_out_curve(&keeper->curve, og_eq_unpack(keeper->taken, keeper->count), values,
                       keeper->setup.channels);
  keeper->smoothing = values[OG_EQ_MATCH_SMOOTHING];
  keeper->limit     = values[OG_EQ_MATCH_LIMIT];
  keeper->changed   = false;
  return &keeper->curve;
}
