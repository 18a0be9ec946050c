// The window on a frame's output, made so that the frames add up to exactly 1 at the pitch. [audio thread]
#pragma once

#include "rt/steps.h"
#include "vocoder/layout.h"

/// The share of power left when the frames have unrelated phases: of noise seen through the long window, the
/// short one, and the one times the other.
typedef struct {
  float of_long, of_short, of_both;
} OgDiffusePower;

OG_INLINE float og_diffuse_power(OgDiffusePower left, float shortness) {
  const float longness = 1.0f - shortness;
  return longness * longness * left.of_long +
         shortness * (2.0f * longness * left.of_both + shortness * left.of_short);
}

typedef struct {
  const OgVocoderLayout* layout;
  double                 pitch;
  bool           tuned;  ///< False until the last step of tuning, in case its list is dropped half-way.
  uint32_t       length; ///< Even; the centre is at half of it.
  float*         values; ///< For a frame seen through the long window.
  float *        long_window, *short_window; ///< The input's windows, as resampled.
  float          short_gain; ///< Brings a partial seen through the short window to its true level.
  OgDiffusePower diffuse;
} OgSynthesisWindow;

/// [set-up]
OgSynthesisWindow* og_synthesis_window_new(OgArena* arena, uint32_t longest);

/// Sets `length` at once and the rest in steps; no work if nothing has changed.
void og_synthesis_window_tune(OgSynthesisWindow* window, OgSteps* steps, const OgVocoderLayout* layout,
                              double pitch);
