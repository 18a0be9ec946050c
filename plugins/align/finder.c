#include "align/finder.h"

#include "align/align.h"
#include "align/cutter.h"
#include "base/fast_math.h"
#include "block/block.h"

// The short window has bins close enough to tell a delay from bass alone. A range of over a quarter of it
// takes one twice as long, or the channels' frames would have too little sound in common.
static const double WINDOW_SECONDS = 0.34;
static const double HIGHEST_HZ     = 22000.0;
enum { SHORT, LONG, WINDOW_KINDS };

// In each hop. The search is quick to see that a microphone has moved; the fine measure is slow, to be exact.
static const float SEARCH_KEEP = 0.92f;
static const float FINE_KEEP   = 0.97f;
// The pulls' squared mean over their mean square, by chance and when the delay moves; and the memory then.
static const float PULL_SHARE = 0.25f, BY_CHANCE = 0.5f, MOVING = 0.75f, MOVING_KEEP = 0.5f;

// A frame is used if it shows the delay this clearly. When none does, the confidence falls within a second.
static const float FRAME_SIGNIFICANCE = 4.0f;
static const float SUPPORT_SHARE = 0.3f, QUIET_SHARE = 0.03f, MOST_SUPPORT = 2.0f;

// A frame with under this share of the usual correlation suggests that a microphone has been moved.
static const float JUMP_SHARE = 0.4f;
static const float JUMP_KEEP  = 0.05f;
// Against the best correlation: a delay that is beaten by far gives way at once, one beaten narrowly in time.
static const float BEATEN_BY_FAR = 0.4f, BEATEN = 0.9f;
enum { PATIENCE_HOPS = 6, MAX_TASKS = 48 };

// Frames that are cut this share of their length apart, or less, have all but 0.2% in common.
static const float SLIGHT_OFFSET = 1.0f / 64;

typedef struct {
  OgCutter cutter;
  OgSearch search;
} Framing;

// MATCHED is the right channel again, cut later by the delay that is held.
enum { LEFT, RIGHT, MATCHED, CUTS };

struct OgFinder {
  OgAlignment * found, draft; ///< The steps work on `draft`, which takes effect at the next hop.
  OgGraphs*     graphs;
  OgBlock*      block;
  Framing       framings[WINDOW_KINDS], *framing;
  double        range_frames;
  OgCut         cuts[CUTS];
  OgComplex *   plain[2], *matched[2];
  OgCross       coarse, fine;
  OgCrossPhases frame_phases;
  OgTrial       in_frame, held, exact; ///< The delay that is held, in this frame and the two cross-spectra.
  float         agreement;             ///< The significance of the held delay in this frame alone.
  float         support; ///< Its running mean, over FRAME_SIGNIFICANCE: a limit on the confidence.
  float    pull, mean_pull, mean_square_pull; ///< Which way this frame would move the delay, and how hard.
  float    usual_correlation;                 ///< Of single frames, at the held delay.
  float    loudest;                           ///< The energy of the loudest frame lately.
  uint32_t hops_beaten;
  bool     learn, learning, listening, drafted, changed, refine;
};

static void plan(void* owner, OgSteps* steps);

static Framing new_framing(OgArena* arena, const OgCross* cross, uint32_t size, double rate_hz) {
  const uint32_t bins    = og_min_u32(size / 2, (uint32_t)(HIGHEST_HZ * size / rate_hz));
  Framing        framing = {.cutter = og_cutter_new(arena, size, bins)};
  framing.search         = og_search_new(arena, cross, size, bins);
  return framing;
}

OgFinder* og_finder_new(OgArena* arena, double rate_hz, OgAlignment* found, OgGraphs* graphs) {
  OgFinder* f = OG_NEW(arena, OgFinder);
  if (!f) return NULL;
  *f                  = (OgFinder){.found = found, .graphs = graphs};
  const uint32_t size = 2 * og_fft_good_size(og_frames(0.5 * WINDOW_SECONDS, rate_hz)), longest = 2 * size;
  const uint32_t most_range = og_frames(0.001 * OG_ALIGN_MAX_RANGE_MS, rate_hz) + 1;
  f->framings[SHORT]        = new_framing(arena, &f->coarse, size, rate_hz);
  f->framings[LONG]         = new_framing(arena, &f->coarse, longest, rate_hz);

  const uint32_t most_bins = f->framings[LONG].cutter.bins;
  f->block                 = og_block_new(
                      arena, (OgBlockSetup){2, longest / 2, longest + 2 * most_range, longest, 0, MAX_TASKS, plan, f});
  f->frame_phases = og_cross_phases_new(arena, most_bins);
  f->coarse       = og_cross_new(arena, most_bins);
  f->fine         = og_cross_new(arena, most_bins);
  for (int i = 0; i < CUTS; ++i) f->cuts[i] = og_cut_new(arena, longest);
  f->plain[0] = f->matched[0] = f->cuts[LEFT].spectrum;
  f->plain[1]                 = f->cuts[RIGHT].spectrum;
  f->matched[1]               = f->cuts[MATCHED].spectrum;
  return og_arena_failed(arena) ? NULL : f;
}

static void start_listening(OgFinder* f) {
  og_cross_reset(&f->coarse, f->framing->cutter.size, f->framing->cutter.bins);
  og_cross_reset(&f->fine, f->framing->cutter.size, f->framing->cutter.bins);
  for (int i = 0; i < CUTS; ++i) f->cuts[i].level = 0.0f;
  f->hops_beaten       = 0;
  f->usual_correlation = 0.0f;
  f->support = f->loudest = f->mean_pull = f->mean_square_pull = 0.0f;
}

void og_finder_reset(OgFinder* finder, double range_frames) {
  finder->range_frames = range_frames;
  finder->framing =
      &finder->framings[4.0 * range_frames > finder->framings[SHORT].cutter.size ? LONG : SHORT];
  finder->learning = finder->listening = finder->drafted = false;
  og_block_reset(finder->block, finder->framing->cutter.size / 2);
}

// Frames are cut a range before the boundary, which leaves room to move the right one either way.
static uint32_t frame_age(const OgFinder* f) {
  return f->framing->cutter.size + (uint32_t)f->range_frames + 1;
}

static void take_cut(OgFinder* f, OgSteps* steps, int which, int32_t offset) {
  const float* in = og_block_input(f->block, which != LEFT, (uint32_t)((int32_t)frame_age(f) - offset));
  og_cut_list(&f->cuts[which], steps, &f->framing->cutter, in, offset);
}

static float within_range(const OgFinder* f, double delay_frames) {
  return og_clamp((float)delay_frames, (float)-f->range_frames, (float)f->range_frames);
}

// From 0 to 1: how far the frame counts against the delay. A pause, or the tail of a note, does not.
static float say_of_frame(const OgFinder* f) {
  const float energy = f->cuts[LEFT].energy + f->cuts[MATCHED].energy;
  return energy / (energy + QUIET_SHARE * f->loudest + 1e-20f);
}

// Old and new mixed in the search would show both delays for seconds, so a sudden disagreement all but clears
// it.
static void weigh_up_frame(const OgStep* step) {
  OgFinder*   f           = step->self;
  const float correlation = f->in_frame.correlation;
  f->agreement            = og_cross_significance(&f->coarse, correlation);
  f->pull                 = -f->in_frame.slope / (f->coarse.freq_sum + 1e-30f);
  f->loudest              = og_max(f->cuts[LEFT].energy + f->cuts[MATCHED].energy, FINE_KEEP * f->loudest);
  if (correlation < JUMP_SHARE * f->usual_correlation && say_of_frame(f) > 0.5f) {
    f->coarse.keep       = JUMP_KEEP;
    f->usual_correlation = 0.0f;
  } else if (f->agreement > FRAME_SIGNIFICANCE) {
    f->usual_correlation = og_lerp(f->usual_correlation, correlation, SUPPORT_SHARE);
  }
}

static void follow_support(OgFinder* f) {
  const float shown = og_clamp(f->agreement / FRAME_SIGNIFICANCE, -MOST_SUPPORT, MOST_SUPPORT);
  const float say   = shown > f->support ? 1.0f : say_of_frame(f);
  f->support        = og_lerp(f->support, shown, say * SUPPORT_SHARE);
}

// Weighs the delay that is held against the best that the search has found.
static void choose(const OgStep* step) {
  OgFinder*      f          = step->self;
  const OgTrial* best       = &f->framing->search.best;
  const float    confidence = og_search_confidence(&f->framing->search);
  const bool     sure       = confidence >= OG_ALIGN_SURE_ENOUGH;
  f->hops_beaten = sure && f->held.correlation < BEATEN * best->correlation ? f->hops_beaten + 1 : 0;
  follow_support(f);

  const bool move = sure && (!f->draft.known || f->hops_beaten > PATIENCE_HOPS ||
                             f->held.correlation < BEATEN_BY_FAR * best->correlation);
  if (move) {
    f->draft       = (OgAlignment){true, within_range(f, best->delay_frames), best->polarity};
    f->hops_beaten = 0;
    f->support     = MOST_SUPPORT;
    og_cross_reset(&f->fine, f->framing->cutter.size, f->framing->cutter.bins);
  }
  f->draft.confidence = f->draft.known ? og_clamp(f->support, 0.0f, confidence) : confidence;
  f->refine = !move && f->draft.confidence >= OG_ALIGN_SURE_ENOUGH && f->agreement > FRAME_SIGNIFICANCE;
}

// When frame after frame pulls the same way the delay is moving, and a long memory would only lag.
static float fine_keep(const OgFinder* f) {
  const float one_way = f->mean_pull * f->mean_pull / (f->mean_square_pull + 1e-20f);
  return og_lerp(FINE_KEEP, MOVING_KEEP, og_clamp((one_way - BY_CHANCE) / (MOVING - BY_CHANCE), 0.0f, 1.0f));
}

static void settle_on(const OgStep* step) {
  OgFinder* f = step->self;
  if (f->refine) {
    f->mean_pull        = og_lerp(f->mean_pull, f->pull, PULL_SHARE);
    f->mean_square_pull = og_lerp(f->mean_square_pull, f->pull * f->pull, PULL_SHARE);
  }
  if (f->refine && og_cross_significance(&f->fine, f->exact.correlation) > FRAME_SIGNIFICANCE) {
    f->draft.delay_frames = within_range(f, f->exact.delay_frames);
  }
}

static void plan_search(OgFinder* f, OgSteps* steps, bool on_matched) {
  if (!on_matched) take_cut(f, steps, RIGHT, 0);
  og_cross_add(&f->coarse, steps, on_matched ? f->matched : f->plain, SEARCH_KEEP, NULL);
  og_search_run(&f->framing->search, steps, f->range_frames);
  og_graphs_draw(f->graphs, steps, &f->framing->search);
}

// The search stays sure for a while after the sound has gone, so each frame is asked whether it shows the
// delay that is held. That comes before it joins the search, whose weights would otherwise favour it.
static void plan_check(OgFinder* f, OgSteps* steps) {
  take_cut(f, steps, MATCHED, (int32_t)og_round((float)f->held.delay_frames));
  og_cross_weigh_frame(&f->coarse, steps, f->matched, &f->frame_phases);
  og_trial_measure(&f->in_frame, steps, &f->frame_phases);
  og_steps_add(steps, (OgTask){weigh_up_frame, f, .count = 1, .item_ns = 50.0f});
}

static void plan_learning(OgFinder* f, OgSteps* steps) {
  f->draft                 = *f->found;
  f->drafted               = true;
  f->agreement             = 0.0f;
  const float delay_frames = within_range(f, (double)f->draft.delay_frames);
  f->held = f->in_frame = (OgTrial){&f->coarse, (double)delay_frames, f->draft.polarity};
  f->exact              = (OgTrial){&f->fine, (double)delay_frames, f->draft.polarity};
  const bool check      = f->draft.known && f->coarse.weight_sum > 0.0f;
  if (check) plan_check(f, steps);
  plan_search(f, steps, check && fabsf(delay_frames) < SLIGHT_OFFSET * (float)f->framing->cutter.size);
  og_trial_measure(&f->held, steps, &f->coarse.phases);
  og_steps_add(steps, (OgTask){choose, f, .count = 1, .item_ns = 50.0f});
  if (!check) return;

  og_cross_add(&f->fine, steps, f->matched, fine_keep(f), &f->refine);
  og_trial_climb(&f->exact, steps);
  og_steps_add(steps, (OgTask){settle_on, f, .count = 1, .item_ns = 50.0f});
}

static void plan(void* owner, OgSteps* steps) {
  OgFinder* f = owner;
  if (f->drafted && f->learn) {
    f->changed = f->draft.known != f->found->known || f->draft.delay_frames != f->found->delay_frames ||
                 f->draft.polarity != f->found->polarity;
    *f->found = f->draft;
  }
  f->drafted = false;
  // What was heard only for the graphs must not reach the sound, so learning always starts afresh.
  const bool listen = f->learn || og_graphs_watched(f->graphs);
  if ((f->learn && !f->learning) || (listen && !f->listening)) start_listening(f);
  f->learning  = f->learn;
  f->listening = listen;
  // The edge at which the input began is in both channels at once, and would pass for a delay of 0.
  const uint32_t span = frame_age(f) + (uint32_t)f->range_frames + 1;
  if (!listen || og_block_boundary(f->block) < span) return;
  if (og_block_silent(f->block, frame_age(f))) {
    if (f->learn) f->found->confidence = f->support = 0.0f;
    return;
  }

  take_cut(f, steps, LEFT, 0);
  if (f->learn) {
    plan_learning(f, steps);
  } else {
    plan_search(f, steps, false);
  }
}

uint32_t og_finder_frames_left(const OgFinder* finder) {
  return og_block_frames_left(finder->block);
}

bool og_finder_process(OgFinder* finder, const float* const* in, uint32_t frames, bool learn) {
  finder->learn   = learn;
  finder->changed = false;
  og_block_process(finder->block, in, NULL, frames);
  return finder->changed;
}
