// What the library's interface does not reach: 2-D grids whose output differs from the input in size or
// origin.
#include "check.h"
#include "definitions.h"
#include "signals.h"
#include "transform/planar/affine_dft.h"
#include "transform/planar/rotated_dft.h"

static OgComplex direct_bin(const OgComplex* in, OgAffineGrid g, double r, double s) {
  double re = 0, im = 0;
  for (uint32_t row = 0; row < g.in.rows; ++row) {
    for (uint32_t column = 0; column < g.in.columns; ++column, ++in) {
      const double k = g.in.first_row + row, l = g.in.first_column + column;
      const double angle = -2 * OG_PI * (g.rk * r * k + g.sk * s * k + g.rl * r * l + g.sl * s * l);
      re += in->re * cos(angle) - in->im * sin(angle);
      im += in->re * sin(angle) + in->im * cos(angle);
    }
  }
  return (OgComplex){(float)re, (float)im};
}

static double grid_error_db(const OgComplex* in, const OgComplex* out, OgAffineGrid g) {
  OgComplex* expected = random_complexes(g.out.rows * g.out.columns);
  for (uint32_t r = 0; r < g.out.rows; ++r) {
    for (uint32_t s = 0; s < g.out.columns; ++s) {
      expected[r * g.out.columns + s] = direct_bin(in, g, g.out.first_row + r, g.out.first_column + s);
    }
  }
  return complex_residual_db(out, expected, g.out.rows * g.out.columns);
}

static OgPlaneIndices random_indices(void) {
  return (OgPlaneIndices){1 + random_size(20), 1 + random_size(20), random_between(-20, 20),
                          random_between(-20, 20)};
}

TEST(affine_dft_matches_its_sum_on_any_indices) {
  for (int trial = 0; trial < 20; ++trial) {
    OgAffineGrid grid    = {.in = random_indices()};
    grid.out             = random_indices();
    grid.rk              = random_between(-0.3, 0.3);
    grid.sk              = random_between(-0.3, 0.3);
    grid.rl              = trial % 2 * random_between(-0.3, 0.3);
    grid.sl              = random_between(-0.3, 0.3);
    const OgComplex* in  = random_complexes(grid.in.rows * grid.in.columns);
    OgComplex*       out = random_complexes(grid.out.rows * grid.out.columns);
    og_affine_dft_run(og_affine_dft_new(test_arena(), grid), in, out);
    CHECK_BELOW(grid_error_db(in, out, grid), -115);
  }
}

static OgPlaneIndices centred(uint32_t size) {
  return (OgPlaneIndices){size, size, -floor(0.5 * size), -floor(0.5 * size)};
}

TEST(rotated_dft_matches_its_sum_between_any_sizes) {
  for (int trial = 0; trial < 20; ++trial) {
    const uint32_t      inputs = random_size(20), outputs = 1 + random_size(20);
    const double        period = random_between(3, 90);
    const OgRotatedGrid grid   = {inputs, outputs, period, random_between(-7, 7)};
    const double        c = cos(grid.radians) / period, s = sin(grid.radians) / period;
    check_context("%u to %u", inputs, outputs);
    OgComplex *in = random_complexes(inputs * inputs), *out = random_complexes(outputs * outputs);
    og_rotated_dft_run(og_rotated_dft_new(test_arena(), grid), in, out);
    CHECK_BELOW(grid_error_db(in, out, (OgAffineGrid){centred(inputs), centred(outputs), c, -s, s, c}), -115);
  }
}
