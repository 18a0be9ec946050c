// exp(2 pi i cycles k) for a long loop, at the cost of a table: one row serves every run of samples, turned
// by the phasor at which the run starts. [audio thread]
#pragma once

#include "base/fast_math.h"

enum { OG_TONE_ROW = 512 };

typedef struct {
  _Alignas(32) float re[OG_TONE_ROW], im[OG_TONE_ROW]; ///< For k from 0.
  double cycles;
} OgTone;

void og_tone_tune(OgTone* tone, double cycles);

OG_INLINE OgComplex og_tone_at(const OgTone* tone, uint32_t k) {
  return og_phasor(og_reduce_turns(tone->cycles * k));
}
