#include "align/finder.h"

#include "align/choice.h"
#include "align/params.h"
#include "align/watch.h"
#include "base/fast_math.h"
#include "block/block.h"

// The short window has bins close enough to tell a delay from bass alone. A range of over a quarter of it
// takes one twice as long, or the channels' frames would have too little sound in common.
static const double WINDOW_SECONDS = 0.34;
static const double HIGHEST_HZ     = 22000.0;
enum { SHORT, LONG, WINDOW_KINDS };

// Confidence is a half at these values. Unrelated recordings reach a significance of 10 when two hits happen
// to meet, and a distant microphone may never reach 6. So a low crest counts only if the frames agree.
static const float SIGNIFICANT_ALONE = 18.0f, SIGNIFICANT_IN_ONE_HIT = 5.8f;
static const float SIGNIFICANT_IF_RELATED = 4.2f, RELATED = 7.0f;
// A periodic sound has crests as high far away, and so has one whose delay is out of range.
static const float  CLEAR_RIVAL = 0.85f, CLEAR_OF_OUTSIDE = 0.5f;
static const double RIVAL_SECONDS = 0.025;

// Frames that were cut this far from the delay have some sound that is not in common. If the correlation is
// this high, evidence is cheap and those frames are what limits the result, so they are dropped.
static const float MISCUT_FRAMES = 8.0f, CLEAN = 0.6f;

enum { SETTLING_FRAMES = 3, MAX_TASKS = 96 };

typedef struct {
  OgCutter cutter;
  OgSearch search;
} Framing;

struct OgFinder {
  OgAlignment * found, draft; ///< The steps work on `draft`, which takes effect at the next hop.
  OgGraphs*     graphs;
  OgBlock*      block;
  double        rate_hz;
  Framing       framings[WINDOW_KINDS], *framing;
  OgCut         cuts[2];
  OgCross       take;
  OgWatch       watch;
  OgChoice      choice;
  OgFinderNotes notes;
  OgFinderMode  mode, mode_in_hand; ///< As set, and as it was when the frame in hand was planned.
  float         polarity;
  float         first_offset; ///< With which the take's first frame was cut.
  bool          settled, miscut, listening, changed;
};

static void plan(void* owner, OgSteps* steps);

static Framing new_framing(OgArena* arena, uint32_t size, double rate_hz) {
  const uint32_t bins    = og_min_u32(size / 2, (uint32_t)(HIGHEST_HZ * size / rate_hz));
  Framing        framing = {.cutter = og_cutter_new(arena, size, bins)};
  framing.search         = og_search_new(arena, size, bins);
  return framing;
}

OgFinder* og_finder_new(OgArena* arena, double rate_hz, OgAlignment* found, OgGraphs* graphs) {
  OgFinder* f = OG_NEW(arena, OgFinder);
  if (!f) return NULL;
  *f                  = (OgFinder){.found = found, .graphs = graphs, .rate_hz = rate_hz};
  const uint32_t size = 2 * og_fft_good_size(og_frames(0.5 * WINDOW_SECONDS, rate_hz)), longest = 2 * size;
  const uint32_t most_range = og_frames(0.001 * OG_ALIGN_MAX_RANGE_MS, rate_hz) + 1;
  f->framings[SHORT]        = new_framing(arena, size, rate_hz);
  f->framings[LONG]         = new_framing(arena, longest, rate_hz);

  const OgBlockSetup setup = {2, longest / 2, longest + 2 * most_range, longest, 0, MAX_TASKS, plan, f};
  f->block                 = og_block_new(arena, setup);
  f->take                  = og_cross_new(arena, f->framings[LONG].cutter.bins);
  f->watch                 = og_watch_new(arena, &f->take, f->framings[LONG].cutter.bins);
  for (int i = 0; i < 2; ++i) f->cuts[i] = og_cut_new(arena, longest);
  return og_arena_failed(arena) ? NULL : f;
}

void og_finder_reset(OgFinder* finder, double range_frames) {
  Framing* framing =
      &finder->framings[4.0 * range_frames > finder->framings[SHORT].cutter.size ? LONG : SHORT];
  framing->search.range_frames = range_frames;
  finder->framing              = framing;
  finder->choice.search        = &framing->search;
  finder->listening            = false;
  finder->notes                = (OgFinderNotes){0};
  og_cross_reset(&finder->take, &framing->cutter, finder->rate_hz);
  og_bands_reset(&finder->choice.bands, &finder->take);
  og_block_reset(finder->block, framing->cutter.size / 2);
}

void og_finder_configure(OgFinder* finder, OgFinderMode mode, float polarity) {
  finder->mode     = mode;
  finder->polarity = polarity == OG_ALIGN_AUTO ? 0.0f : polarity == OG_ALIGN_NORMAL ? 1.0f : -1.0f;
}

static float within_range(const OgFinder* f, double delay_frames) {
  const float range = (float)f->framing->search.range_frames;
  return og_clamp((float)delay_frames, -range, range);
}

// From 0 to 1, and a half where `value` is `enough`.
static float sureness(float value, float enough) {
  const float ratio = og_max(value, 0.0f) / enough, fourth = ratio * ratio * ratio * ratio;
  return 1.0f - 1.0f / (1.0f + fourth);
}

static float confidence_of(const OgFinder* f) {
  const OgSearch* search = &f->framing->search;
  if (!search->crest_count) return 0.0f;
  const OgCrest top = og_search_top(search), crest = search->crests[0];
  const float   significance = og_cross_significance(&f->take, crest.height);
  const float   alone = sureness(significance, f->mode_in_hand == OG_FINDER_ONE_HIT ? SIGNIFICANT_IN_ONE_HIT
                                                                                    : SIGNIFICANT_ALONE);
  const float   confirmed = og_min(sureness(significance, SIGNIFICANT_IF_RELATED),
                                   sureness(og_cross_relatedness(&f->take), RELATED));
  const float rival  = og_search_rival(search, crest.delay_frames, RIVAL_SECONDS * f->rate_hz) / crest.height;
  const float single = og_clamp(0.5f * (1.0f - rival) / (1.0f - CLEAR_RIVAL), 0.0f, 1.0f);
  const float inside = 0.5f * crest.height / (CLEAR_OF_OUTSIDE * top.height);
  return og_min(og_max(alone, confirmed), og_min(single, inside));
}

static void conclude(const OgStep* step) {
  OgFinder*    f      = step->self;
  const OgSum* best   = f->choice.best;
  f->draft.confidence = confidence_of(f);
  if (f->draft.confidence < OG_ALIGN_SURE_ENOUGH) return;
  f->draft   = (OgAlignment){true, within_range(f, best->delay_frames), best->polarity, f->draft.confidence,
                             og_sum_curve(best, &f->choice.bands)};
  f->settled = f->take.frames >= SETTLING_FRAMES;
  f->notes.declined = best == &f->choice.as_recorded;
  f->miscut         = fabsf(f->draft.delay_frames - f->first_offset) > MISCUT_FRAMES &&
              f->framing->search.crests[0].height > CLEAN * f->take.broad.sum;
}

static void start_take(OgFinder* f) {
  f->take.frames = 0;
  f->settled = f->miscut = false;
  f->cuts[0].level = f->cuts[1].level = 0.0f;
  og_watch_reset(&f->watch, &f->framing->search);
}

static void heed_watch(OgFinder* f) {
  const bool moved = og_watch_saw_move(&f->watch);
  if (moved && f->draft.known && !f->notes.moved) {
    f->notes.moved       = true;
    f->notes.from_frames = f->draft.delay_frames;
    f->notes.to_frames   = f->draft.delay_frames + (float)f->watch.shift_frames;
  }
  if (f->mode < OG_FINDER_WHOLE_TAKE && (moved || f->miscut || og_watch_estranged(&f->watch))) start_take(f);
}

// Frames are cut a range before the boundary, which leaves room to move the other one either way.
static uint32_t frame_age(const OgFinder* f) {
  return f->framing->cutter.size + (uint32_t)f->framing->search.range_frames + 1;
}

// The other channel is cut later by the delay that is held, so that both frames have the same sound.
static void plan_frame(OgFinder* f, OgSteps* steps) {
  OgSearch*     search = &f->framing->search;
  const int32_t offset = (int32_t)og_round(within_range(f, (double)f->draft.delay_frames));
  if (!f->take.frames) f->first_offset = (float)offset;
  f->choice.held     = (OgCrest){(double)f->draft.delay_frames, f->draft.known ? f->draft.polarity : 0.0f};
  f->choice.polarity = f->polarity;

  for (int32_t c = 0; c < 2; ++c) {
    const float* in = og_block_input(f->block, (uint32_t)c, (uint32_t)((int32_t)frame_age(f) - c * offset));
    og_cut_list(&f->cuts[c], steps, &f->framing->cutter, in, c * offset);
  }
  // Until a take is clear, anything may yet belong in it.
  if (f->settled) og_watch_check(&f->watch, steps, f->cuts);
  og_cross_add(&f->take, steps, f->cuts);
  og_search_correlate(search, steps, &f->take.broad.phases);
  og_search_find_crests(search, steps);
  og_choice_make(&f->choice, steps);
  og_steps_add(steps, (OgTask){conclude, f, .count = 1, .item_ns = 2000.0f});
  if (f->graphs) og_graphs_draw(f->graphs, steps, &f->take, search);
}

static void adopt_draft(OgFinder* f) {
  const OgAlignment *draft = &f->draft, *found = f->found;
  f->changed = draft->known != found->known || draft->delay_frames != found->delay_frames ||
               draft->polarity != found->polarity || !og_curves_equal(&draft->curve, &found->curve);
  *f->found = *draft;
}

static void plan(void* owner, OgSteps* steps) {
  OgFinder*  f      = owner;
  const bool learn  = f->mode != OG_FINDER_HOLD;
  const bool listen = learn || (f->graphs && og_graphs_watched(f->graphs));
  // What was heard only for the graphs must not reach the sound, so learning always starts afresh.
  if (!f->listening || f->mode != f->mode_in_hand) {
    f->draft = *f->found;
    start_take(f);
  } else if (learn) {
    adopt_draft(f);
  }
  f->listening    = listen;
  f->mode_in_hand = f->mode;

  // The edge at which the input began is in both channels at once, and would pass for a delay of 0.
  const uint32_t span = frame_age(f) + (uint32_t)f->framing->search.range_frames + 1;
  if (!listen || og_block_boundary(f->block) < span || og_block_silent(f->block, frame_age(f))) return;
  heed_watch(f);
  plan_frame(f, steps);
}

uint32_t og_finder_frames_left(const OgFinder* finder) {
  return og_block_frames_left(finder->block);
}

bool og_finder_process(OgFinder* finder, const float* const* in, uint32_t frames) {
  finder->changed = false;
  og_block_process(finder->block, in, NULL, frames);
  return finder->changed;
}

OgFinderNotes og_finder_notes(const OgFinder* finder) {
  return finder->notes;
}
