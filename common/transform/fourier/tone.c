#include "transform/fourier/tone.h"

enum { FINE = 32, COARSE = OG_TONE_ROW / FINE };

// The row is built as it is used: from a shorter one, turned.
OG_VECTORISED static void fill(OgTone* restrict tone, double cycles) {
  float re[FINE + COARSE], im[FINE + COARSE];
  for (int32_t i = 0; i < FINE + COARSE; ++i) {
    const OgComplex phasor = og_phasor(og_reduce_turns(cycles * (i < FINE ? i : (i - FINE) * FINE)));
    re[i]                  = phasor.re;
    im[i]                  = phasor.im;
  }
  for (size_t run = 0; run < COARSE; ++run) {
    const OgComplex turn = {re[FINE + run], im[FINE + run]};
    OG_INDEPENDENT
    for (size_t k = 0; k < FINE; ++k) {
      tone->re[run * FINE + k] = re[k] * turn.re - im[k] * turn.im;
      tone->im[run * FINE + k] = re[k] * turn.im + im[k] * turn.re;
    }
  }
}

void og_tone_tune(OgTone* tone, double cycles) {
  tone->cycles = cycles;
  fill(tone, cycles);
}
