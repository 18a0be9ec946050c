// Window functions of any length, whole or not, cheap enough to recompute on the audio thread.
#pragma once

#include <stdint.h>

typedef enum {
  OG_WINDOW_RECTANGULAR,
  OG_WINDOW_HANN,
  OG_WINDOW_FLAT_TOP,
  OG_WINDOW_KAISER,
  OG_WINDOW_KAISER_TO_ZERO, ///< Less the step at its ends, so far side lobes fall twice as fast. Beta from 2.
} OgWindowShape;

typedef struct {
  OgWindowShape shape;
  float         beta;       ///< Kaiser only, up to 20: side lobes fall by about 8.5 dB for each unit.
  double        centre;     ///< The index at which the window is 1.
  double        half_width; ///< It is 0 further than this from the centre.
} OgWindow;

/// A rough cost of one value, for pacing.
#define OG_WINDOW_NS 2.5f

/// table[k] for k in [begin, end). [audio thread]
void og_window_fill(float* table, uint32_t begin, uint32_t end, OgWindow window);
