#include "stretch/stretch.h"

#include "base/numbers.h"
#include "effect/keyboard.h"
#include "stretch/frozen.h"
#include "stretch/play_head.h"
#include "stretch/waveform.h"
#include "vocoder/vocoder.h"

typedef struct {
  OgEffectSetup   setup;
  OgVocoderLayout layout;
  OgBlock*        block;
  OgVocoder*      vocoder;
  OgFrozen*       frozen;
  OgWaveform*     waveform;
  const float**   input;
  OgPlayHead      head;
  OgKeyboard      keyboard;
  OgSongTime      song;
  bool            catch_up_pressed;
} Stretch;

static const float* const* frame_at_head(Stretch* stretch) {
  const OgPlayHead* head = &stretch->head;
  // Backwards it starts one later, which keeps the same sample at its centre.
  const uint32_t age =
      (uint32_t)(og_block_boundary(stretch->block) - head->end) + stretch->layout.size - head->backwards;
  for (uint32_t c = 0; c < stretch->setup.channels; ++c) {
    stretch->input[c] = og_block_input(stretch->block, c, age);
  }
  return stretch->input;
}

// The vocoder needs one frame that follows on from the untransformed sound, and then one that moves at all.
static double next_speed(const Stretch* stretch) {
  const OgVocoderKnowledge known = og_vocoder_knowledge(stretch->vocoder);
  const double             speed = (double)stretch->setup.values[OG_STRETCH_SPEED];
  if (known == OG_KNOWS_NOTHING) return stretch->head.backwards ? -1.0 : 1.0;
  return known == OG_KNOWS_SPECTRUM ? copysign(fmax(fabs(speed), 1.0 / stretch->layout.hop), speed) : speed;
}

static void play(Stretch* stretch, OgSteps* steps, OgMotion motion) {
  const float*     values  = stretch->setup.values;
  const int64_t    now     = og_block_boundary(stretch->block);
  const double     history = (double)values[OG_STRETCH_HISTORY] * stretch->setup.rate_hz;
  const double     speed   = next_speed(stretch);
  const OgPlayMove move    = og_play_head_move(&stretch->head, &stretch->layout, now, speed, history);
  motion.advance           = move.advance;
  motion.speed             = move.speed;
  motion.jumped            = move.jumped;
  motion.backwards         = stretch->head.backwards;
  motion.stay_ready =
      (double)values[OG_STRETCH_SPEED] != copysign(move.speed, speed) || values[OG_STRETCH_FROZEN] > 0.0f;
  og_vocoder_plan(stretch->vocoder, steps, frame_at_head(stretch), motion);
}

static void plan(void* owner, OgSteps* steps) {
  Stretch* stretch = owner;
  float*   values  = stretch->setup.values;
  if (values[OG_STRETCH_SYNC] > 0.0f) {
    og_play_head_sync(&stretch->head, &stretch->layout, og_block_boundary(stretch->block), stretch->song,
                      exp2((double)values[OG_STRETCH_SYNC] - 1.0));
  }

  const double   ratio  = og_semitones_to_ratio((double)values[OG_STRETCH_SEMITONES]);
  const OgMotion motion = {
      .pitch = ratio, .formant_ratio = ratio, .material = (OgMaterial)values[OG_STRETCH_MATERIAL]};
  const bool frozen = values[OG_STRETCH_FROZEN] > 0.0f;
  if (!frozen) og_frozen_thaw(stretch->frozen);
  // A note is not saved with a project, so neither is the sound that it holds.
  if (frozen &&
      og_frozen_hold(stretch->frozen, steps, &stretch->head, motion, values[OG_STRETCH_FREEZE] > 0.0f)) {
    stretch->head.lost = true; // It runs on beside the input, unheard.
  } else {
    play(stretch, steps, motion);
  }
  values[OG_STRETCH_BEHIND] = (float)(stretch->head.behind / stretch->setup.rate_hz);
  og_waveform_post(stretch->waveform, steps, (double)values[OG_STRETCH_HISTORY]);
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Stretch* stretch = OG_NEW(arena, Stretch);
  if (!stretch) return NULL;
  stretch->setup  = *setup;
  stretch->layout = og_vocoder_layout(OG_VOCODER_TIME, setup->rate_hz);

  const uint32_t size = stretch->layout.size;
  const uint32_t history =
      og_frames(OG_STRETCH_MAX_HISTORY_SECONDS, setup->rate_hz) + 1 + 2 * stretch->layout.hop;
  const OgBlockSetup block = {setup->channels, .max_age = history + size, .max_window = size, .max_tasks = 2,
                              .plan = plan,    .owner = stretch};
  stretch->block           = og_block_new(arena, og_vocoder_block_setup(block, &stretch->layout, 1));
  stretch->vocoder         = og_vocoder_new(arena, stretch->block, setup->channels, &stretch->layout, 1);
  stretch->frozen          = og_frozen_new(arena, setup, &stretch->layout, stretch->block, stretch->vocoder);
  stretch->waveform        = og_waveform_new(arena, setup);
  stretch->input           = OG_ARRAY(arena, const float*, setup->channels);
  return og_arena_failed(arena) ? NULL : stretch;
}

static void configure(void* self) {
  Stretch*   stretch = self;
  float*     values  = stretch->setup.values;
  const bool pressed = values[OG_STRETCH_CATCH_UP] > 0.0f;
  if (pressed && !stretch->catch_up_pressed) og_play_head_catch_up(&stretch->head);
  stretch->catch_up_pressed = pressed;
  values[OG_STRETCH_FROZEN] = values[OG_STRETCH_FREEZE] > 0.0f || stretch->keyboard.held_count ? 1.0f : 0.0f;
}

static void reset(void* self) {
  Stretch* stretch = self;
  stretch->song.frame -= og_block_position(stretch->block);
  og_vocoder_reset(stretch->vocoder, 0);
  og_frozen_reset(stretch->frozen);
  og_waveform_clear(stretch->waveform);
  stretch->head                            = (OgPlayHead){0};
  stretch->setup.values[OG_LATENCY]        = (float)og_vocoder_latency(&stretch->layout);
  stretch->setup.values[OG_STRETCH_BEHIND] = 0.0f;
  configure(stretch);
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Stretch* stretch = self;
  og_block_process(stretch->block, in, out, frames);
  og_waveform_feed(stretch->waveform, in, frames);
}

static void event(void* self, const OgEvent* happened) {
  Stretch* stretch = self;
  if (happened->kind == OG_TRANSPORT) {
    stretch->song = (OgSongTime){og_block_position(stretch->block), happened->bars,
                                 happened->bars_per_second / stretch->setup.rate_hz};
  }
  if (happened->kind == OG_CUE) {
    const float seconds = og_clamp(happened->cue_seconds, 0.0f, stretch->setup.values[OG_STRETCH_HISTORY]);
    og_play_head_cue(&stretch->head, (double)seconds * stretch->setup.rate_hz);
    og_frozen_move(stretch->frozen);
  }
  og_keyboard_event(&stretch->keyboard, happened);
  configure(stretch);
}

static void recall(void* self, const float* values, uint32_t count) {
  (void)values, (void)count;
  og_frozen_recall(((Stretch*)self)->frozen);
}

const OgEffect og_stretch_effect = {.info      = &og_stretch_info,
                                    .create    = create,
                                    .reset     = reset,
                                    .configure = configure,
                                    .process   = process,
                                    .event     = event,
                                    .recall    = recall};
