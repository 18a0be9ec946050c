#include "check.h"
#include "definitions.h"
#include "signals.h"
#include "transform/shifted_dft.h"

static const double LIMIT_DB = -118;

TEST(shifted_dft_matches_its_sum_and_comes_back) {
  static const uint32_t SIZES[] = {1, 2, 3, 97, 512, 1009};
  for (uint32_t trial = 0; trial < 40; ++trial) {
    const uint32_t  size = trial < OG_COUNT(SIZES) ? SIZES[trial] : random_size(600);
    const OgDftGrid grid = {size, size, size, random_between(-500, 500), random_between(-500, 500)};
    check_context("size %u, u %g, v %g", size, grid.u, grid.v);
    OgShiftedDft* dft = og_shifted_dft_new(test_arena(), size, grid.u, grid.v);
    OgComplex *   in = random_complexes(size), *out = random_complexes(size);
    og_shifted_dft_run(dft, NULL, OG_FORWARD, in, out);
    CHECK_BELOW(complex_residual_db(out, direct_dft(in, grid, OG_FORWARD), size), LIMIT_DB);
    og_shifted_dft_run(dft, NULL, OG_INVERSE, out, out);
    CHECK_BELOW(complex_residual_db(out, in, size), LIMIT_DB);
  }
}

TEST(a_paced_shift_equals_an_immediate_one) {
  const uint32_t size  = 9001;
  OgSteps*       steps = og_steps_new(test_arena(), 16);
  OgShiftedDft*  paced = og_shifted_dft_new(test_arena(), size, 0, 0);
  OgComplex *in = random_complexes(size), *out = random_complexes(size), *expected = random_complexes(size);
  og_shifted_dft_run(og_shifted_dft_new(test_arena(), size, 0.3, -7.25), NULL, OG_FORWARD, in, expected);

  og_shifted_dft_retune(paced, steps, 0.3, -7.25);
  og_steps_run_to(steps, 0.5f);
  og_steps_clear(steps); // A dropped retune must not count as done.
  og_shifted_dft_retune(paced, steps, 0.3, -7.25);
  og_shifted_dft_run(paced, steps, OG_FORWARD, in, out);
  for (int part = 1; part <= 23; ++part) og_steps_run_to(steps, (float)part / 23);
  CHECK_BELOW(complex_residual_db(out, expected, size), -300);
}
