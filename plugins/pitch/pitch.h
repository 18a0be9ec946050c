// The pitch shifter's table.
#pragma once

#include "effect/effect.h"
#include "vocoder/layout.h"
#include "vocoder/material.h"

enum {
  OG_PITCH_SEMITONES = OG_COMMON_PARAM_COUNT,
  OG_PITCH_FORMANT,
  OG_PITCH_FORMANT_SHIFT,
  OG_PITCH_SHIFT_HZ,
  OG_PITCH_MODE,
  OG_PITCH_MIX,
  OG_PITCH_MIDI,
  OG_PITCH_BEND_RANGE,
  OG_PITCH_INTERVAL,
  OG_PITCH_MATERIAL,
  OG_PITCH_PARAM_COUNT
};

/// Whether the splicer takes the vocoder's place. It moves neither formants nor frequencies.
static inline bool og_pitch_splices(float mode, float material) {
  return (int)mode == OG_VOCODER_LIVE && (int)material == OG_MATERIAL_GUITAR;
}

extern const OgPresets    og_pitch_presets;
extern const OgEffectInfo og_pitch_info;
extern const OgEffect     og_pitch_effect;
