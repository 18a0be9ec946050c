// The negative frequencies mirror the positive ones, so y is the real part of a sum over r >= 0: a phase ramp
// moves the start, and a scaled DFT from bins back to time sets the step.
#include "transform/offline/sinc.h"

#include "base/numbers.h"
#include "transform/fft/phasors.h"
#include "transform/fourier/real_dft.h"
#include "transform/fourier/scaled_dft.h"

// A step such as 10 / 6.0 is rounded, which must not decide whether the bin at the new half rate stays.
static const double ROUNDING = 1e-12;

struct OgSinc {
  uint32_t     bins, outputs;
  OgRealDft*   analysis;
  OgScaledDft* synthesis;
  OgComplex *  ramp, *values;
};

OgSinc* og_sinc_new(OgArena* arena, uint32_t inputs, uint32_t outputs, double start, double step) {
  OgSinc* sinc = OG_NEW(arena, OgSinc);
  if (!sinc) return NULL;
  sinc->bins      = (uint32_t)(0.5 * inputs / fmax(step, 1.0) * (1.0 + ROUNDING)) + 1;
  sinc->outputs   = outputs;
  sinc->analysis  = og_real_dft_new(arena, inputs);
  sinc->synthesis = og_scaled_dft_for(arena, (OgDftGrid){sinc->bins, outputs, .period = -(inputs / step)});
  sinc->ramp      = OG_ARRAY(arena, OgComplex, sinc->bins);
  sinc->values    = OG_ARRAY(arena, OgComplex, og_max_u32(inputs / 2 + 1, outputs));
  if (og_arena_failed(arena)) return NULL;

  og_phasors(sinc->ramp, 0, sinc->bins, (OgPhaseCurve){.slope = fmod(start, inputs) / inputs});
  for (uint32_t r = 0; r < sinc->bins; ++r) {
    sinc->ramp[r] = og_cscale(sinc->ramp[r], (r == 0 || 2 * r == inputs ? 1.0f : 2.0f) / (float)inputs);
  }
  return sinc;
}

void og_sinc_run(OgSinc* sinc, const float* in, float* out) {
  og_real_dft_forward(sinc->analysis, NULL, in, sinc->values);
  og_modulate(sinc->values, sinc->values, sinc->ramp, OG_FORWARD, sinc->bins);
  og_scaled_dft_run(sinc->synthesis, NULL, OG_FORWARD, sinc->values, sinc->values);
  for (uint32_t j = 0; j < sinc->outputs; ++j) out[j] = sinc->values[j].re;
}
