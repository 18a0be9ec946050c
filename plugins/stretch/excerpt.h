// A moment of sound, and its stored form. [audio thread]
#pragma once

#include "effect/effect.h"
#include "rt/steps.h"

/// The stored form: this header, and then the samples of one or two channels, each in turn.
enum { OG_EXCERPT_RATE_HZ, OG_EXCERPT_CHANNELS, OG_EXCERPT_BACKWARDS, OG_EXCERPT_HEADER };

extern const OgLearnedInfo og_excerpt_info;

typedef struct {
  OgEffectSetup setup;
  uint32_t      frames;
  float**       samples;
  bool          backwards; ///< It is to be played from its end.
  float*        kernel;    ///< One side of a windowed sinc.
} OgExcerpt;

/// [set-up]
OgExcerpt* og_excerpt_new(OgArena* arena, const OgEffectSetup* setup, uint32_t frames);

/// Publishes it as what the effect has learned; silence as nothing.
void og_excerpt_save(const OgExcerpt* excerpt);

/// Lists the work of filling it from what the effect has learned, at today's rate and with their middles
/// matched.
void og_excerpt_load(OgExcerpt* excerpt, OgSteps* steps);
