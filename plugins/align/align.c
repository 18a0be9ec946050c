// The reference is the side chain, or else the left channel. It is delayed by the latency, and the other
// channels by the latency less the delay that was found.
#include "align/align.h"

#include "align/allpass.h"
#include "align/corrector.h"
#include "align/finder.h"
#include "align/meters.h"
#include "base/samples.h"

// What is heard. RECORDED is the sum of the channels that move, as they came.
enum { REFERENCE, RECORDED, HEARD_COUNT };

typedef struct {
  OgEffectSetup setup;
  uint32_t      moved_count; ///< The last of the channels.
  OgAlignment   found;
  OgGraphs      graphs;
  OgFinder*     finder;
  OgAllPass*    all_pass;
  OgDelayLine * heard, *moved;
  OgCorrector*  correctors;
  OgMeters      meters;
  const float** inputs;        ///< For `moved`.
  float**       matched;       ///< What the all-pass gives.
  uint32_t      shift_latency; ///< The part of the latency that is room for the delay.
  uint32_t      side_lateness; ///< By which the host brings the reference after the rest.
  bool          forget_held;
} Aligner;

static double to_frames(const Aligner* a, float ms) {
  return 0.001 * (double)ms * a->setup.rate_hz;
}

static uint32_t latency_for(const Aligner* a, float range_ms) {
  return (uint32_t)ceil(to_frames(a, range_ms + OG_ALIGN_MAX_TRIM_MS) - 1e-6) + OG_SINC_TAPS / 2;
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Aligner* a = OG_NEW(arena, Aligner);
  if (!a) return NULL;
  const uint32_t moved = setup->side_channels ? setup->channels : 1, span = OG_CHUNK_FRAMES + OG_SINC_TAPS;
  *a                     = (Aligner){*setup, moved, OG_NO_ALIGNMENT, {setup->displays, setup->rate_hz}};
  a->finder              = og_finder_new(arena, setup->rate_hz, &a->found, &a->graphs);
  a->all_pass            = og_all_pass_new(arena, setup->rate_hz, moved, &a->found.curve);
  const uint32_t longest = 2 * latency_for(a, OG_ALIGN_MAX_RANGE_MS) + span;
  a->heard               = og_delay_line_new(arena, HEARD_COUNT, longest, OG_CHUNK_FRAMES);
  a->moved               = og_delay_line_new(arena, moved, longest, span);
  a->correctors          = OG_ARRAY(arena, OgCorrector, moved);
  a->inputs              = OG_ARRAY(arena, const float*, moved);
  a->matched             = og_arena_rows(arena, moved, OG_CHUNK_FRAMES);
  return og_arena_failed(arena) ? NULL : a;
}

static bool matches_phase(const Aligner* a) {
  return a->setup.values[OG_ALIGN_MATCH_PHASE] != 0.0f;
}

static bool side_is_late(const Aligner* a) {
  const int timing = (int)a->setup.values[OG_ALIGN_SIDE_TIMING];
  return a->setup.side_channels &&
         (timing == OG_ALIGN_SIDE_AUTO ? a->setup.side_is_late : timing == OG_ALIGN_SIDE_LATE);
}

// A delay that was found with a longer range is corrected only as far as this latency allows.
static void aim(Aligner* a) {
  float*       values   = a->setup.values;
  const double most     = a->shift_latency - 0.5 * OG_SINC_TAPS;
  const double wanted   = (double)a->found.delay_frames + to_frames(a, values[OG_ALIGN_TRIM]);
  const int    polarity = (int)values[OG_ALIGN_POLARITY];

  a->graphs.shift_frames = wanted > most ? most : wanted < -most ? -most : wanted;
  a->graphs.sign = polarity == OG_ALIGN_AUTO ? a->found.polarity : polarity == OG_ALIGN_NORMAL ? 1.0f : -1.0f;
  for (uint32_t c = 0; c < a->moved_count; ++c) {
    a->correctors[c].target = (OgTap){a->shift_latency - a->graphs.shift_frames, a->graphs.sign};
  }

  values[OG_ALIGN_FOUND_DELAY]    = a->found.delay_frames;
  values[OG_ALIGN_FOUND_MS]       = (float)((double)a->found.delay_frames / to_frames(a, 1.0f));
  values[OG_ALIGN_FOUND_POLARITY] = a->found.polarity;
  values[OG_ALIGN_CONFIDENCE]     = a->found.confidence;
}

static void publish(const Aligner* a) {
  OgLearned* learned = a->setup.learned;
  og_learned_publish(learned, og_alignment_store(&a->found, a->setup.rate_hz, og_learned_draft(learned)));
}

static void recall(void* self, const float* values, uint32_t count) {
  Aligner* a = self;
  a->found   = og_alignment_recall(values, count, a->setup.rate_hz);
  og_finder_reset(a->finder, to_frames(a, a->setup.values[OG_ALIGN_RANGE]));
  aim(a);
}

static void configure(void* self) {
  Aligner*     a      = self;
  const float* values = a->setup.values;
  const bool   forget = values[OG_ALIGN_FORGET] != 0.0f;
  if (forget && !a->forget_held) {
    recall(a, NULL, 0);
    publish(a);
  }
  a->forget_held = forget;
  og_finder_configure(a->finder, values[OG_ALIGN_LEARN] != 0.0f ? OG_FINDER_FOLLOW : OG_FINDER_HOLD,
                      values[OG_ALIGN_POLARITY]);
  aim(a);
}

static void reset(void* self) {
  Aligner* a       = self;
  float*   values  = a->setup.values;
  a->shift_latency = latency_for(a, values[OG_ALIGN_RANGE]);
  values[OG_LATENCY] =
      (float)(a->shift_latency + (matches_phase(a) ? og_all_pass_latency(a->setup.rate_hz) : 0));
  a->side_lateness = side_is_late(a) ? (uint32_t)values[OG_LATENCY] : 0;
  a->graphs.curve  = matches_phase(a) ? &a->found.curve : NULL;
  a->meters        = og_meters(&a->setup);
  configure(a);
  og_finder_reset(a->finder, to_frames(a, values[OG_ALIGN_RANGE]));
  og_all_pass_reset(a->all_pass);
  og_delay_line_clear(a->heard);
  og_delay_line_clear(a->moved);
  for (uint32_t c = 0; c < a->moved_count; ++c) {
    og_corrector_reset(&a->correctors[c], a->correctors[c].target, a->setup.rate_hz);
  }
}

// Channels that move as one are measured by their sum. `room` is used if there are several.
static const float* sum_of(const float* const* rows, uint32_t count, uint32_t frames, float* room) {
  if (count == 1) return rows[0];
  og_copy(room, rows[0], frames);
  for (uint32_t c = 1; c < count; ++c) og_add_to(room, rows[c], frames);
  return room;
}

// From `position` on, counted in frames of the reference as it came.
static void find(Aligner* a, int64_t position, uint32_t frames) {
  const float* pair[] = {og_delay_line_at(a->heard, REFERENCE, position),
                         og_delay_line_at(a->heard, RECORDED, position - a->side_lateness)};
  if (og_finder_process(a->finder, pair, frames)) publish(a);
  aim(a);
}

// For frames over which what was found does not change. `in` and `out` are the channels that move.
static void move(Aligner* a, const float* const* in, float* const* out, uint32_t at, uint32_t frames) {
  for (uint32_t c = 0; c < a->moved_count; ++c) a->inputs[c] = in[c] + at;
  if (matches_phase(a)) {
    og_all_pass_process(a->all_pass, a->inputs, a->matched, frames);
    for (uint32_t c = 0; c < a->moved_count; ++c) a->inputs[c] = a->matched[c];
  }
  og_delay_line_write(a->moved, a->inputs, 0, frames);
  for (uint32_t c = 0; c < a->moved_count; ++c) {
    og_corrector_process(&a->correctors[c], a->moved, c, out[c] + at, frames);
  }
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Aligner*       a         = self;
  const bool     has_side  = a->setup.side_channels > 0;
  const uint32_t first     = a->setup.channels - a->moved_count;
  const float*   reference = in[has_side ? a->setup.channels : 0];
  const int64_t  now = og_delay_line_end(a->heard), start = now - (int64_t)a->setup.values[OG_LATENCY];
  float          room[OG_CHUNK_FRAMES];
  const float*   heard[] = {reference, sum_of(in + first, a->moved_count, frames, room)};
  og_delay_line_write(a->heard, heard, 0, frames);
  for (uint32_t at = 0, run = 0; at < frames; at += run) {
    run = og_min_u32(frames - at, og_finder_frames_left(a->finder));
    find(a, now + at, run);
    move(a, in + first, out + first, at, run);
  }

  const float* delayed = og_delay_line_at(a->heard, REFERENCE, start + a->side_lateness);
  if (has_side) {
    og_meters_hear_side_chain(&a->meters, reference, frames);
  } else {
    og_copy(out[0], delayed, frames);
  }
  og_meters_compare(&a->meters, delayed, og_delay_line_at(a->heard, RECORDED, start),
                    sum_of((const float* const*)out + first, a->moved_count, frames, room), frames);
}

const OgEffect og_align_effect = {.info      = &og_align_info,
                                  .create    = create,
                                  .reset     = reset,
                                  .configure = configure,
                                  .process   = process,
                                  .recall    = recall};
