// Takes the long, finely resolved spectra from which noise is learned and followed.
//
// They do not depend on `resolution`, and they tell hum and held notes from the floor between them.
#pragma once

#include "block/block.h"
#include "denoise/layout.h"
#include "transform/real_dft.h"

typedef struct {
  OgDenoiseLayout layout;
  uint32_t        length, hop;
  OgBlock*        block;
  OgRealDft*      dft;
  float *         window, *frame;
  /// The latest frame. A cell of `powers` is its share of the mean square, so a row adds up to the whole.
  OgComplex* spectrum[2];
  OgPowers   powers;
} OgMeter;

/// `plan` is called every `hop` frames of og_block_process() on the meter's block. [set-up]
OgMeter* og_meter_new(OgArena* arena, OgDenoiseLayout layout, void (*plan)(void*, OgSteps*), void* owner);

/// True if digital silence takes up a part of the frame in hand, which then says nothing about the noise.
/// [audio thread]
bool og_meter_has_gap(const OgMeter* meter);

/// Lists the work that fills `spectrum` and `powers`. [audio thread]
void og_meter_measure(OgMeter* meter, OgSteps* steps);
