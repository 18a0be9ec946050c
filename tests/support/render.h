// Puts sounds through an effect by way of its processor, with no host.
#pragma once

#include "effect/processor.h"
#include "signals.h"

/// A settled processor for sounds like `like`, in the test arena, with some controls set.
OgProcessor* open_effect(const OgEffect* effect, Sound like, const OgSetting* settings, size_t count);

/// OPEN(&og_pitch_effect, sound, {OG_PITCH_SEMITONES, 7}, {OG_PITCH_MODE, 0})
#define OPEN(effect, like, ...)                               \
  open_effect(effect, like, (const OgSetting[]){__VA_ARGS__}, \
              sizeof((OgSetting[]){__VA_ARGS__}) / sizeof(OgSetting))

/// As last reported, in frames.
uint32_t latency_of(const OgProcessor* processor);

/// Processes `in` into `out`, in blocks of `block` frames.
void render_into(OgProcessor* processor, Sound in, Sound out, uint32_t block);

/// The output as it comes, late by the latency.
Sound render(OgProcessor* processor, Sound in);

/// The output with the reported latency removed, as a DAW would; silence follows the input.
Sound render_aligned(OgProcessor* processor, Sound in);

/// Gives `to` what `from` has learned, by way of its stored form. Returns NULL, or why that was refused.
const char* carry_learned(OgProcessor* to, OgProcessor* from, const OgEffect* effect);

/// Offers these values as if they had been stored. Returns the same.
const char* offer_learned(OgProcessor* to, const OgEffect* effect, const float* values, uint32_t count);
