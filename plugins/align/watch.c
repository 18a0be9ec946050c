#include "align/watch.h"

// A frame raises doubt if a shift explains more than this share of its disagreement with the take. Two or
// three clear hits are then enough, or one frame of a steady sound.
static const float EXPLAINED_BY_CHANCE = 0.1f, ENOUGH_DOUBT = 0.4f;
// A move makes nothing clearer than it was. What does is a sound that the take has little of.
static const float MOST_OVER_USUAL    = 1.2f;
static const float ALWAYS_UNEXPLAINED = 0.01f;
// A quarter of a minute of steady sound, or a hundred hits, with under this share of the usual agreement.
static const float STRANGE_SHARE = 0.35f, ENOUGH_STRANGE_FRAMES = 100.0f;
// The share of its full weight that a frame has if it is only bleed, and if it is like the take's own hits.
static const float BLEED_PRESENCE = 0.15f, FULL_PRESENCE = 0.4f;
static const float TINY = 1e-30f;

OgWatch og_watch_new(OgArena* arena, const OgCross* cross, uint32_t max_bins) {
  float** rows = og_arena_rows(arena, 4, max_bins);
  if (!rows) return (OgWatch){0};
  return (OgWatch){cross, NULL, {rows[0], rows[1]}, {rows[2], rows[3]}};
}

void og_watch_reset(OgWatch* watch, OgSearch* search) {
  *watch = (OgWatch){watch->cross, search, watch->settled, watch->change};
}

// A bin counts if the take is coherent there, and as far as the frame has the level there that the
// take has during its hits.
OG_VECTORISED static void compare(const OgStep* step) {
  OgWatch*       watch     = step->self;
  const OgWatch  w         = *watch;
  const OgCross  c         = *w.cross;
  const OgCut    reference = ((const OgCut*)step->in)[0], other = ((const OgCut*)step->in)[1];
  const OgPlanes take    = w.doubt > 0.0f ? w.settled : c.evidence.cross;
  const float    scale   = 1.0f / (sqrtf(reference.level) * sqrtf(other.level) + 1e-20f);
  float          weights = 0.0f, full_weights = 0.0f;
  OG_SUMS(weights, full_weights)
  for (int32_t k = (int32_t)step->begin; k < (int32_t)step->end; ++k) {
    const OgComplex a   = {reference.spectrum[k].re, reference.spectrum[k].im};
    const OgComplex b   = {other.spectrum[k].re, other.spectrum[k].im};
    const OgComplex now = og_cscale(og_cmul_conj(b, a), scale), before = og_planes_at(take, k);
    const float     level = sqrtf(og_cpower(now)),
                usual = 0.5f * c.chance[k] / (sqrtf(c.evidence.reference[k] * c.evidence.other[k]) + TINY);
    const float     share = c.trust[k] / (level + usual + TINY);
    const OgComplex unit  = og_cscale(before, 1.0f / sqrtf(og_cpower(before) + TINY));
    og_planes_set(w.settled, k, before);
    og_planes_set(w.change, k, og_cmul_conj(og_cscale(now, share), unit));
    weights += share * level;
    full_weights += c.trust[k];
  }
  watch->weight_sum      = (step->begin ? w.weight_sum : 0.0f) + weights;
  watch->full_weight_sum = (step->begin ? w.full_weight_sum : 0.0f) + full_weights;
}

static void weigh_up(const OgStep* step) {
  OgWatch*      w       = step->self;
  const OgCrest top     = og_search_top(w->search);
  const float   usual   = w->agreement_sum / (w->say_sum + TINY);
  const float   still   = og_search_extreme(w->search, 0.0, 0.0) / (w->weight_sum + TINY);
  const float   shifted = og_max(og_min(top.height / (w->weight_sum + TINY), MOST_OVER_USUAL * usual), still);
  const float   explained = (shifted - still) / (1.0f + ALWAYS_UNEXPLAINED - og_min(still, 1.0f));
  const float   presence  = w->weight_sum / (w->full_weight_sum + TINY);
  const float   say = og_clamp((presence - BLEED_PRESENCE) / (FULL_PRESENCE - BLEED_PRESENCE), 0.0f, 1.0f);

  w->doubt = og_max(w->doubt + say * (explained - EXPLAINED_BY_CHANCE), 0.0f);
  if (explained > EXPLAINED_BY_CHANCE) {
    w->shift_frames = top.delay_frames;
  } else if (still > usual) {
    w->doubt *= 1.0f - say; // The microphones are where they were.
  }
  const bool strange  = still < STRANGE_SHARE * usual;
  w->estranged_frames = og_max(w->estranged_frames + (strange ? say : -say), 0.0f);
  if (strange) return;
  w->agreement_sum += say * still;
  w->say_sum += say;
}

void og_watch_check(OgWatch* watch, OgSteps* steps, const OgCut cuts[2]) {
  og_steps_add(steps, (OgTask){compare, watch, cuts, .count = watch->cross->bins, .item_ns = 1.5f});
  og_search_correlate(watch->search, steps, &watch->change);
  og_steps_add(steps, (OgTask){weigh_up, watch, .count = 1, .item_ns = 500.0f});
}

bool og_watch_saw_move(const OgWatch* watch) {
  return watch->doubt > ENOUGH_DOUBT;
}

bool og_watch_estranged(const OgWatch* watch) {
  return watch->estranged_frames > ENOUGH_STRANGE_FRAMES;
}
