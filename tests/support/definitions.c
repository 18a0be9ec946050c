#include "definitions.h"

#include "signals.h"

float* random_reals(uint32_t count) {
  float* values = OG_ARRAY(test_arena(), float, count);
  for (uint32_t i = 0; i < count; ++i) values[i] = (float)random_normal();
  return values;
}

OgComplex* random_complexes(uint32_t count) {
  return (OgComplex*)random_reals(2 * count);
}

uint32_t random_size(uint32_t limit) {
  return (uint32_t)exp(random_between(0, log(limit + 1)));
}

OgComplex* direct_dft(const OgComplex* in, OgDftGrid grid, OgDirection direction) {
  const bool     forward = direction == OG_FORWARD;
  const uint32_t given = forward ? grid.inputs : grid.outputs, wanted = forward ? grid.outputs : grid.inputs;
  const double   in_shift = forward ? grid.u : grid.v, out_shift = forward ? grid.v : grid.u;
  OgComplex*     out = OG_ARRAY(test_arena(), OgComplex, wanted);
  for (uint32_t r = 0; r < wanted; ++r) {
    double re = 0, im = 0;
    for (uint32_t k = 0; k < given; ++k) {
      const double turns = (k + in_shift) * (r + out_shift) / grid.period;
      const double angle = (forward ? -2 : 2) * OG_PI * (turns - floor(turns));
      re += in[k].re * cos(angle) - in[k].im * sin(angle);
      im += in[k].re * sin(angle) + in[k].im * cos(angle);
    }
    out[r] = (OgComplex){(float)re, (float)im};
  }
  return out;
}

double complex_residual_db(const OgComplex* actual, const OgComplex* expected, uint32_t count) {
  return residual_db((const float*)actual, (const float*)expected, 2 * count);
}
