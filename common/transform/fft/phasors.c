#include "transform/fft/phasors.h"

#include "base/fast_math.h"

OG_VECTORISED static void fill(OgComplex* table, int32_t begin, int32_t end, OgPhaseCurve phase) {
  for (int32_t k = begin; k < end; ++k) {
    // Reduced in double first: k * k outgrows a float's 24 bits at k = 4096.
    table[k] = og_phasor(og_reduce_turns(phase.start + k * (phase.slope + k * phase.bend)));
  }
}

void og_phasors(OgComplex* table, uint32_t begin, uint32_t end, OgPhaseCurve phase) {
  fill(table, (int32_t)begin, (int32_t)end, phase);
}

OG_VECTORISED static void multiply(OgComplex* out, const OgComplex* in, const OgComplex* by, float sign,
                                   size_t count) {
  OG_INDEPENDENT
  for (size_t k = 0; k < count; ++k) {
    const float re = in[k].re, im = in[k].im, by_re = by[k].re, by_im = sign * by[k].im;
    out[k].re = re * by_re - im * by_im;
    out[k].im = re * by_im + im * by_re;
  }
}

void og_modulate(OgComplex* out, const OgComplex* in, const OgComplex* by, OgDirection direction,
                 uint32_t count) {
  multiply(out, in, by, direction == OG_FORWARD ? 1.0f : -1.0f, count);
}
