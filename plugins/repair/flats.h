// Finds the samples of a frame that clipping has cut flat, at whatever level and on either side.
//
// The limit is a line that touches the waveform at its peak: level, or sloping if a fade came later. Smooth
// peaks spend most of their time a little under such a line. Clipped ones pile up on it.
#pragma once

#include "base/arena.h"
#include "rt/steps.h"

typedef struct {
  uint32_t* places; ///< Of the clipped samples.
  uint32_t  count;

  const float* samples;
  uint32_t     length;
  float        quantum; ///< The least step between samples: that of the word length, if the sound had one.
  float        sign;    ///< Of the side in hand. What follows is of that side, turned upwards.
  float        top;
  int32_t      top_at;
  float        slope, piled; ///< Of the best line so far, and how many samples lie on it.
} OgFlats;

enum { OG_FLATS_TASKS = 7 };

/// For frames of `length` samples. [set-up]
OgFlats og_flats_new(OgArena* arena, uint32_t length);

/// Lists the work that fills `places` and `count`. [audio thread]
void og_flats_find(OgFlats* flats, OgSteps* steps, const float* samples);
