// One analysis writes a score, a little ahead of the output, and up to five voices sing from it.
#include "tune/tune.h"

#include "base/samples.h"
#include "block/block.h"
#include "rt/smoother.h"
#include "tune/drift.h"
#include "tune/trail.h"
#include "tune/voice.h"

#include <string.h>

static const double LATENCY_SECONDS = 0.029, HOP_SECONDS = 0.004, LEVEL_SECONDS = 0.02;

// A grain is read ahead of the output by up to this and half a period, which must stay within the latency.
static const double MOST_SPREAD_SECONDS = 0.01;

static const float MOST_SEMITONES = OG_WIDEST_INTERVAL + 3; // With room for correction and vibrato.

typedef struct {
  OgVoice    voice;
  OgSmoother gains[2]; ///< Left and right. The lead has only the first.
  bool       sounding;
} Part;

typedef struct {
  OgEffectSetup  setup;
  uint32_t       hop, latency;
  OgBlock*       block;
  OgDelayLine*   line; ///< The channels and then their mean, which the analysis and the harmony take.
  OgCycleFinder* finder;
  OgGrainPlayer* player;
  OgKeyboard     keyboard;
  OgArranger     arranger;
  OgScore        score;
  OgTrail        trail;
  Part           parts[OG_TUNE_VOICES];
} Tune;

static uint32_t mean_channel(const Tune* tune) {
  return tune->setup.channels == 2 ? 2 : 0;
}

static float ratio_of(float semitones) {
  return exp2f(og_clamp(semitones, -MOST_SEMITONES, MOST_SEMITONES) / 12.0f);
}

static void write_cycle(Tune* tune) {
  const float*  values  = tune->setup.values;
  const float   rate_hz = (float)tune->setup.rate_hz;
  OgScoreEntry* entry   = &tune->score.entries[tune->score.count++ % OG_SCORE_CYCLES];
  const OgCycle cycle   = og_next_cycle(tune->finder);
  const bool    pitched = cycle.period > 0.0f;
  const float sung = pitched ? 69.0f + 12.0f * log2f(rate_hz / cycle.period / values[OG_TUNE_TUNING]) : 0.0f;

  entry->cycle         = cycle;
  entry->pitches       = og_arrange(&tune->arranger, values, &tune->keyboard, sung, cycle.after / rate_hz);
  entry->formant_ratio = pitched ? ratio_of(values[OG_TUNE_FORMANT_SHIFT]) : 1.0f;
  for (uint32_t c = 0; pitched && c <= mean_channel(tune); ++c)
    entry->bodies[c] = og_cycle_body(tune->finder, cycle, c);
  for (uint32_t part = 0; part < OG_TUNE_VOICES; ++part) {
    float* shift = &entry->pitches.shifts[part];
    if (pitched && part > 0 && values[OG_TUNE_DRIFT] > 0.0f) {
      *shift += values[OG_TUNE_DRIFT] * og_drift_semitones(part, cycle.centre / tune->setup.rate_hz);
    }
    entry->ratios[part] = pitched ? ratio_of(*shift + values[OG_TUNE_SEMITONES]) : 1.0f;
  }
}

// A cycle is measured as late as may be: when its grain, laid as early as any is, would begin in this hop.
static void write_score(Tune* tune, int64_t hop_end) {
  const double periods_early =
      0.5 + fmax(1.0, 1.0 / (double)ratio_of(tune->setup.values[OG_TUNE_FORMANT_SHIFT]));
  for (;;) {
    const OgCycle coming = og_coming_cycle(tune->finder);
    if (coming.centre + tune->latency - periods_early * (double)coming.before >= (double)hop_end) return;
    write_cycle(tune);
  }
}

static double delay_of(const Tune* tune, uint32_t part, int64_t frame) {
  if (part == 0) return tune->latency;
  const float* values = tune->setup.values;
  const float  ms     = values[OG_HARMONY_ROW(part - 1, OG_HARMONY_DELAY)] +
                   values[OG_TUNE_DRIFT] * og_drift_ms(part, (double)frame / tune->setup.rate_hz);
  return tune->latency + og_frames(0.001 * (double)ms, tune->setup.rate_hz);
}

static bool is_silent(const OgSmoother* gain) {
  return gain->target == 0.0f && og_smoother_resting(gain);
}

// What was decided for the sound that comes out at `frame`.
static const OgPitches* heard_at(const Tune* tune, int64_t frame, double delay) {
  return &og_score_at(&tune->score, og_score_find(&tune->score, (double)frame - delay))->pitches;
}

// Panned at constant power, and as loud in the middle as the lead is.
static void set_level(Tune* tune, uint32_t part, OgVoiceHop hop) {
  const float* values = tune->setup.values;
  OgSmoother*  gains  = tune->parts[part].gains;
  if (part == 0) {
    gains[0].target = values[OG_TUNE_LEAD];
  } else {
    const float level = values[OG_HARMONY_ROW(part - 1, OG_HARMONY_LEVEL)];
    const float pan   = values[OG_HARMONY_ROW(part - 1, OG_HARMONY_PAN)];
    const bool  sings = level > 0.0f && heard_at(tune, hop.start, hop.delay)->sings[part - 1];
    gains[0].target   = sings ? level * (tune->setup.channels == 2 ? sqrtf(1.0f - pan) : 1.0f) : 0.0f;
    gains[1].target   = sings ? level * sqrtf(1.0f + pan) : 0.0f;
  }
  for (int side = 0; hop.start == 0 && side < 2; ++side) og_smoother_jump(&gains[side], gains[side].target);
}

static void plan_part(Tune* tune, uint32_t number, int64_t now) {
  Part*            part = &tune->parts[number];
  const OgVoiceHop hop  = {now, now + tune->hop, delay_of(tune, number, now),
                           (float)(MOST_SPREAD_SECONDS * tune->setup.rate_hz)};
  set_level(tune, number, hop);
  const bool was_sounding = part->sounding;
  part->sounding          = !is_silent(&part->gains[0]) || !is_silent(&part->gains[1]);
  if (part->sounding && !was_sounding) og_voice_enter(&part->voice, &tune->score, hop);
  if (part->sounding) og_voice_plan(&part->voice, &tune->score, number, hop);
}

static void plan(void* owner, OgSteps* steps) {
  Tune*         tune = owner;
  const int64_t now  = og_block_boundary(tune->block);
  og_cycle_finder_listen(tune->finder, steps);
  write_score(tune, now + tune->hop);
  for (uint32_t part = 0; part < OG_TUNE_VOICES; ++part) plan_part(tune, part, now);
  og_trail_extend(&tune->trail, &tune->setup, *heard_at(tune, now, tune->latency),
                  tune->hop / tune->setup.rate_hz);
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Tune* tune = OG_NEW(arena, Tune);
  if (!tune) return NULL;
  const double rate_hz = setup->rate_hz;
  tune->setup          = *setup;
  tune->hop            = og_frames(HOP_SECONDS, rate_hz);
  tune->latency        = og_frames(LATENCY_SECONDS, rate_hz);
  const uint32_t span =
      og_max_u32(og_cycle_finder_span(rate_hz), OG_GRAIN_MOST_SPEED * OG_CHUNK_FRAMES + OG_GRAIN_TAPS);
  const uint32_t kept =
      tune->latency + og_frames(0.001 * (OG_TUNE_MOST_DELAY_MS + OG_MOST_DRIFT_MS), rate_hz) + 2 * span;

  tune->line   = og_delay_line_new(arena, mean_channel(tune) + 1, kept, span);
  tune->finder = og_cycle_finder_new(arena, rate_hz, tune->line, mean_channel(tune));
  tune->player = og_grain_player_new(arena, tune->line);
  tune->block  = og_block_new(
       arena,
       (OgBlockSetup){.max_hop = tune->hop, .max_tasks = OG_PITCH_TRACKER_TASKS, .plan = plan, .owner = tune});
  return og_arena_failed(arena) ? NULL : tune;
}

static void configure(void* self) {
  Tune* tune = self;
  og_arranger_share_chord(&tune->arranger, tune->setup.values, &tune->keyboard);
}

static void reset(void* self) {
  Tune* tune = self;
  og_block_reset(tune->block, tune->hop);
  og_delay_line_clear(tune->line);
  og_cycle_finder_reset(tune->finder, -(double)tune->latency);
  tune->arranger    = (OgArranger){0};
  tune->score.count = 0;
  memset(&tune->trail, 0, sizeof tune->trail);
  configure(tune);
  const OgSmoother silent = og_smoother(LEVEL_SECONDS, tune->setup.rate_hz, 0.0f);
  for (uint32_t part = 0; part < OG_TUNE_VOICES; ++part)
    tune->parts[part] = (Part){.gains = {silent, silent}};
  tune->setup.values[OG_LATENCY] = (float)tune->latency;
}

static void record(Tune* tune, const float* const* in, uint32_t offset, uint32_t frames) {
  const float *left = in[0] + offset, *right = in[tune->setup.channels - 1] + offset;
  float        mean[OG_CHUNK_FRAMES];
  for (uint32_t i = 0; i < frames; ++i) mean[i] = 0.5f * (left[i] + right[i]);
  og_delay_line_write(tune->line, (const float* const[]){left, right, mean}, 0, frames);
}

static void play_lead(Tune* tune, OgGrainRun run) {
  Part* lead = &tune->parts[0];
  for (uint32_t c = 0; c < run.channels; ++c) memset(run.out[c], 0, run.frames * sizeof(float));
  if (!lead->sounding) return;
  float gains[OG_CHUNK_FRAMES];
  og_voice_play(&lead->voice, tune->player, &run);
  og_smoother_fill(&lead->gains[0], gains, run.frames);
  for (uint32_t c = 0; c < run.channels; ++c) og_multiply(run.out[c], run.out[c], gains, run.frames);
}

static void add_harmony(Tune* tune, Part* part, OgGrainRun run) {
  float sound[OG_CHUNK_FRAMES], sides[2][OG_CHUNK_FRAMES];
  memset(sound, 0, run.frames * sizeof(float));
  og_voice_play(&part->voice, tune->player,
                &(OgGrainRun){mean_channel(tune), 1, (float*[]){sound}, run.start, run.frames});
  for (int side = 0; side < 2; ++side) {
    og_smoother_fill(&part->gains[side], sides[side], run.frames);
    og_multiply(sides[side], sides[side], sound, run.frames);
  }
  for (uint32_t c = 0; c < run.channels; ++c) og_add_to(run.out[c], sides[c], run.frames);
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Tune* tune = self;
  for (uint32_t done = 0; done < frames;) {
    float* const     rows[] = {out[0] + done, out[tune->setup.channels - 1] + done};
    const OgGrainRun run    = {0, og_min_u32(tune->setup.channels, 2), rows, og_block_position(tune->block),
                               og_min_u32(frames - done, og_block_frames_left(tune->block))};
    og_block_process(tune->block, NULL, NULL,
                     run.frames); // First, so that a plan sees no sound past its boundary.
    record(tune, in, done, run.frames);
    play_lead(tune, run);
    for (Part* part = tune->parts + 1; part < tune->parts + OG_TUNE_VOICES; ++part) {
      if (part->sounding) add_harmony(tune, part, run);
    }
    done += run.frames;
  }
}

static void event(void* self, const OgEvent* happened) {
  og_keyboard_event(&((Tune*)self)->keyboard, happened);
  configure(self);
}

const OgEffect og_tune_effect = {&og_tune_info, create, reset, configure, process, event};
