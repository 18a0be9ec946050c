// What mains hum looks like in the meter's cells.
#pragma once

#include "denoise/layout.h"

#include <math.h>

/// How far a tone spreads, and how far off the floor beside it is read: half way to the next harmonic of 50
/// Hz.
enum { OG_LOBE_CELLS = 2, OG_CLEAR_CELLS = 4 };

enum { OG_MAINS_KINDS = 2, OG_MAINS_PROOF = 2 };

/// Mains keeps closer than this to its frequency. The nearest notes, at 49.0, 58.3 and 61.7 Hz, are 2% away.
#define OG_MAINS_TOLERANCE 0.003f

static inline float og_mains_hz(uint32_t kind) {
  return kind ? 60.0f : 50.0f;
}

/// What a tone on a harmonic (from 1) counts towards OG_MAINS_PROOF. A note may fall on a higher one by
/// chance.
static inline uint32_t og_mains_evidence(uint32_t harmonic) {
  return harmonic <= 2 ? 2 : harmonic <= 7;
}

static inline uint32_t og_cell_at(const OgDenoiseLayout* layout, float freq_hz) {
  return (uint32_t)lrintf(freq_hz / layout->cell_hz);
}
