#include "pitch/pitch.h"

#include "base/numbers.h"
#include "effect/keyboard.h"
#include "pitch/splicer.h"
#include "vocoder/vocoder.h"

enum { MODES = OG_VOCODER_FINE + 1 }; // The control's choices are the vocoder's first modes.

typedef struct {
  OgEffectSetup          setup;
  OgVocoderLayout        layouts[MODES];
  const OgVocoderLayout* layout;
  OgBlock*               block;
  OgVocoder*             vocoder;
  OgSplicer*             splicer;
  const float**          input;
  double                 ratio;
  OgKeyboard             keyboard;
} Pitch;

static void plan(void* owner, OgSteps* steps) {
  Pitch*         pitch  = owner;
  const float*   values = pitch->setup.values;
  const uint32_t size   = pitch->layout->size;
  for (uint32_t c = 0; c < pitch->setup.channels; ++c)
    pitch->input[c] = og_block_input(pitch->block, c, size);

  const double ratio   = pitch->ratio;
  const double formant = og_semitones_to_ratio((double)values[OG_PITCH_FORMANT_SHIFT]);
  og_vocoder_plan(pitch->vocoder, steps, pitch->input,
                  (OgMotion){.advance       = pitch->layout->hop,
                             .speed         = 1.0,
                             .pitch         = ratio,
                             .shift_hz      = (double)values[OG_PITCH_SHIFT_HZ],
                             .formant_ratio = values[OG_PITCH_FORMANT] > 0.0f ? formant : formant * ratio,
                             .material      = (OgMaterial)values[OG_PITCH_MATERIAL]});
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Pitch* pitch = OG_NEW(arena, Pitch);
  if (!pitch) return NULL;
  pitch->setup = *setup;
  for (int mode = 0; mode < MODES; ++mode) {
    pitch->layouts[mode] = og_vocoder_layout((OgVocoderMode)mode, setup->rate_hz);
  }
  const uint32_t     size  = og_vocoder_largest(pitch->layouts, MODES).size;
  const OgBlockSetup block = {setup->channels, .max_age = size, .max_window = size, .plan = plan,
                              .owner = pitch};

  pitch->block   = og_block_new(arena, og_vocoder_block_setup(block, pitch->layouts, MODES));
  pitch->vocoder = og_vocoder_new(arena, pitch->block, setup->channels, pitch->layouts, MODES);
  pitch->splicer = og_splicer_new(arena, setup->rate_hz, setup->channels, &pitch->ratio);
  pitch->input   = OG_ARRAY(arena, const float*, setup->channels);
  return og_arena_failed(arena) ? NULL : pitch;
}

static void configure(void* self) {
  Pitch*            pitch     = self;
  const OgKeyboard* keyboard  = &pitch->keyboard;
  float*            values    = pitch->setup.values;
  float             semitones = values[OG_PITCH_SEMITONES];
  if (values[OG_PITCH_MIDI] > 0.0f) {
    if (keyboard->held_count) semitones += (float)(keyboard->held[keyboard->held_count - 1] - OG_MIDDLE_C);
    semitones += keyboard->bend * values[OG_PITCH_BEND_RANGE];
  }
  values[OG_PITCH_INTERVAL] = og_param_clamp(&og_pitch_info.params[OG_PITCH_INTERVAL], semitones);
  pitch->ratio              = og_semitones_to_ratio((double)values[OG_PITCH_INTERVAL]);
}

static bool splices(const Pitch* pitch) {
  return og_pitch_splices(pitch->setup.values[OG_PITCH_MODE], pitch->setup.values[OG_PITCH_MATERIAL]);
}

static void reset(void* self) {
  Pitch*         pitch = self;
  const uint32_t mode  = (uint32_t)pitch->setup.values[OG_PITCH_MODE];
  pitch->layout        = &pitch->layouts[mode];
  configure(pitch);
  og_vocoder_reset(pitch->vocoder, mode);
  pitch->setup.values[OG_LATENCY] =
      (float)(splices(pitch) ? og_splicer_reset(pitch->splicer) : og_vocoder_latency(pitch->layout));
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  const Pitch* pitch = self;
  if (splices(pitch)) {
    og_splicer_process(pitch->splicer, in, out, frames);
  } else {
    og_block_process(pitch->block, in, out, frames);
  }
}

static void event(void* self, const OgEvent* happened) {
  og_keyboard_event(&((Pitch*)self)->keyboard, happened);
  configure(self);
}

const OgEffect og_pitch_effect = {.info      = &og_pitch_info,
                                  .create    = create,
                                  .reset     = reset,
                                  .configure = configure,
                                  .process   = process,
                                  .event     = event};
