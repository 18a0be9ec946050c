// Tables of complex tones and chirps, and multiplication by them. [audio thread]
#pragma once

#include "transform/fft/fft.h"

/// The phase at item k, in turns: start + slope k + bend k².
typedef struct {
  double start, slope, bend;
} OgPhaseCurve;

/// Rough costs of one item, for pacing.
#define OG_PHASOR_NS 1.2f
#define OG_MODULATE_NS 0.4f

/// table[k] = exp(2 pi i phase(k)) for k in [begin, end).
void og_phasors(OgComplex* table, uint32_t begin, uint32_t end, OgPhaseCurve phase);

/// out = in * by going forward, and in * conj(by) for the inverse. `out` may be `in`.
void og_modulate(OgComplex* out, const OgComplex* in, const OgComplex* by, OgDirection direction,
                 uint32_t count);
