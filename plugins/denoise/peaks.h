// What a steady tone looks like in the meter's cells.
#pragma once

#include "denoise/layout.h"

#include <math.h>

/// How far a tone spreads, and how far off the floor beside it is read: half way to the next harmonic of 50
/// Hz.
enum { OG_LOBE_CELLS = 2, OG_CLEAR_CELLS = 4 };

typedef struct {
  uint32_t cell;
  float    freq_hz;
  float    power, floor; ///< Of the whole tone, and of one cell of what lies under it.
} OgPeak;

static inline uint32_t og_cell_at(const OgDenoiseLayout* layout, float freq_hz) {
  return (uint32_t)lrintf(freq_hz / layout->cell_hz);
}

static inline float og_floor_beside(const float* cells, uint32_t cell) {
  return 0.5f * (cells[cell - OG_CLEAR_CELLS] + cells[cell + OG_CLEAR_CELLS]);
}

/// Gives the strongest tones in `cells` up to `top_hz`, no more than `most` and in no order, and returns how
/// many. [audio thread]
uint32_t og_find_peaks(const OgDenoiseLayout* layout, const float* cells, float top_hz, OgPeak* peaks,
                       uint32_t most);

float og_peaks_power(const OgPeak* peaks, uint32_t count);

/// Whether a strong one of the tones is just on a note, as those of an organ or a synthesiser are.
bool og_has_note(const OgPeak* peaks, uint32_t count);

/// Mains on a generator or a tape may be off 50 or 60 Hz by this share.
#define OG_MOST_STRAY 0.045f

typedef struct {
  float freq_hz, power; ///< Of the fundamental, and of all its harmonics.
} OgMains;

/// The strongest family among `peaks` that could be mains hum; all 0 if there is none. [audio thread]
OgMains og_find_mains(const OgPeak* peaks, uint32_t count);

/// From 1 for the fundamental; 0 for a tone that is not of the family. [audio thread]
uint32_t og_harmonic_number(OgMains mains, float freq_hz);
