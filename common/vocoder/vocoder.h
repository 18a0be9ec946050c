// The engine of the pitch shifter and the time stretcher: a phase vocoder that plays its bins back through
// the scaled DFT. Its owner chooses where each frame of input lies. [audio thread]
//
//   analysis -> transients -> resolution -> blend -> phases -> voice -> formants -> diffusion -> synthesis
//
// With nothing to change it lets the phases settle, and from then on passes the input untransformed.
#pragma once

#include "block/block.h"
#include "vocoder/bins.h"

typedef struct OgVocoder OgVocoder;

/// Completes `setup` with the hop, output and tasks that the vocoder needs for any of `count` layouts.
/// `max_tasks` is taken as the number that the owner adds to a frame. [set-up]
OgBlockSetup og_vocoder_block_setup(OgBlockSetup setup, const OgVocoderLayout* layouts, uint32_t count);

/// Adds its output to `block`. The layouts must outlive it. Reset it before use. [set-up]
OgVocoder* og_vocoder_new(OgArena* arena, OgBlock* block, uint32_t channels, const OgVocoderLayout* layouts,
                          uint32_t count);

/// Forgets all sound, the block processor's too, and goes on with the layout of that index.
void og_vocoder_reset(OgVocoder* vocoder, uint32_t index);

/// Lists a frame's work, or none if it is silent. `input` has the layout's `size` samples for each channel,
/// and must keep them until the steps have run.
void og_vocoder_plan(OgVocoder* vocoder, OgSteps* steps, const float* const* input, OgMotion motion);

/// What the vocoder knows of the last frame.
typedef enum {
  OG_KNOWS_NOTHING, ///< It was passed untransformed, or there was none.
  OG_KNOWS_SILENCE,
  OG_KNOWS_SPECTRUM, ///< But not its exact frequencies, until the input advances.
  OG_KNOWS_FREQUENCIES,
} OgVocoderKnowledge;

OgVocoderKnowledge og_vocoder_knowledge(const OgVocoder* vocoder);

/// Lists the work of sounding the last frame again, which is in tune if its frequencies are known.
/// The motion's advance and speed are taken as 0.
void og_vocoder_hold(OgVocoder* vocoder, OgSteps* steps, OgMotion motion);
