// Takes the long, finely resolved spectra from which noise is learned and followed.
//
// They do not depend on `resolution`, and they tell hum and held notes from the floor between them.
#pragma once

#include "block/block.h"
#include "denoise/layout.h"
#include "transform/fourier/real_dft.h"

/// Cells overlap: a mean of n varies as one of n over this would if they did not.
#define OG_HANN_VARIANCE 1.94f

/// The spectrum of the `length` frames before the hop's boundary, under a Hann window.
typedef struct {
  uint32_t   length, cells;
  OgRealDft* dft;
  float *    window, *frame;
  OgComplex* spectrum[2];
  OgPowers   powers; ///< A cell is its share of the mean square, so a row adds up to the whole.
} OgSight;

typedef struct {
  OgDenoiseLayout layout;
  uint32_t        hop;   ///< Half of the long window.
  OgBlock*        block; ///< Its output has room for one long window.
  OgSight         full;
  OgSight         brief; ///< Of one standard window, in which vibrato has no time to blur a note.
} OgMeter;

/// `plan` is called every `hop` frames of og_block_process() on the meter's block. [set-up]
OgMeter* og_meter_new(OgArena* arena, OgDenoiseLayout layout, void (*plan)(void*, OgSteps*), void* owner);

// The rest is for the audio thread.

/// True if digital silence takes up a part of the frame in hand, which then says nothing about the noise.
bool og_meter_has_gap(const OgMeter* meter);

/// The amplitude that a tone gives a cell of `full`, against what a tone on the cell's own frequency would.
float og_meter_response(const OgMeter* meter, float freq_hz, uint32_t cell);

/// The deviation of the natural logarithm of the power of so many neighbouring cells, in steady noise.
float og_meter_spread(float cells);

/// Lists the work that fills the `spectrum` and `powers` of one of the meter's sights.
void og_meter_measure(const OgMeter* meter, OgSteps* steps, OgSight* sight);
