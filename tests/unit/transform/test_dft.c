#include "check.h"
#include "definitions.h"
#include "signals.h"
#include "transform/fft/passes.h"
#include "transform/fourier/dft.h"
#include "transform/fourier/real_dft.h"
#include "transform/fourier/real_pair.h"

#include <string.h>

static const double LIMIT_DB = -120;

static OgDftGrid plain(uint32_t size) {
  return (OgDftGrid){size, size, size, 0, 0};
}

static OgComplex* complexes(uint32_t count) {
  return OG_ARRAY(test_arena(), OgComplex, count);
}

static OgComplex* widened(const float* reals, uint32_t count) {
  OgComplex* values = complexes(count);
  for (uint32_t k = 0; k < count; ++k) values[k].re = reals[k];
  return values;
}

TEST(dft_matches_its_sum_at_any_size) {
  static const uint32_t SIZES[] = {1, 2, 3, 7, 97, 1009, 1024, 1080};
  for (uint32_t trial = 0; trial < 40; ++trial) {
    const uint32_t size = trial < OG_COUNT(SIZES) ? SIZES[trial] : random_size(700);
    check_context("size %u", size);
    OgDft*     dft = og_dft_new(test_arena(), size);
    OgComplex *in = random_complexes(size), *out = complexes(size);
    for (OgDirection direction = OG_FORWARD; direction <= OG_INVERSE; ++direction) {
      og_dft_run(dft, NULL, direction, in, out);
      CHECK_BELOW(complex_residual_db(out, direct_dft(in, plain(size), direction), size), LIMIT_DB);
    }
  }
}

TEST(a_long_fft_matches_its_sum_and_comes_back) {
  static const uint32_t SIZES[] = {4320, 6561, 8192, 15625, 61440, 262144};
  for (size_t i = 0; i < OG_COUNT(SIZES); ++i) {
    const uint32_t size = SIZES[i], probes = 12, first = random_below(size - probes);
    check_context("size %u", size);
    OgFft*     fft = og_fft_new(test_arena(), size);
    OgComplex *in = random_complexes(size), *out = complexes(size), *back = complexes(size);
    og_fft_run(fft, NULL, OG_FORWARD, in, out);
    const OgComplex* expected = direct_dft(in, (OgDftGrid){size, probes, size, 0, first}, OG_FORWARD);
    CHECK_BELOW(complex_residual_db(out + first, expected, probes), LIMIT_DB);
    og_fft_run(fft, NULL, OG_INVERSE, out, back);
    for (uint32_t k = 0; k < size; ++k) back[k] = og_cscale(back[k], 1.0f / (float)size);
    CHECK_BELOW(complex_residual_db(back, in, size), LIMIT_DB);
  }
}

// Sizes that fill no whole vector, or leave the last one part empty, on the plain lanes and on this
// processor's.
TEST(every_small_fft_matches_its_sum_in_place_on_each_instruction_set) {
  for (uint32_t size = 1; size <= 400; ++size) {
    if (!og_fft_supports(size)) continue;
    OgFft* const ffts[] = {og_fft_new(test_arena(), size),
                           og_fft_with_passes(test_arena(), size, &og_passes_plain)};
    for (size_t i = 0; i < 2 * OG_COUNT(ffts); ++i) {
      check_context("size %u, case %zu", size, i);
      OgComplex*       values   = random_complexes(size);
      const OgComplex* expected = direct_dft(values, plain(size), (OgDirection)(i % 2));
      og_fft_run(ffts[i / 2], NULL, (OgDirection)(i % 2), values, values);
      CHECK_BELOW(complex_residual_db(values, expected, size), LIMIT_DB);
    }
  }
}

TEST(the_plain_lanes_convolve_as_well) {
  const OgDftGrid grid = {101, 170, 233.3, 0.25, -3.5};
  OgScaledDft* dft = og_scaled_dft_new(test_arena(), og_fft_with_passes(test_arena(), 270, &og_passes_plain));
  OgComplex *  in = random_complexes(grid.inputs), *out = complexes(grid.outputs);
  og_scaled_dft_retune(dft, NULL, grid);
  og_scaled_dft_run(dft, NULL, OG_FORWARD, in, out);
  CHECK_BELOW(complex_residual_db(out, direct_dft(in, grid, OG_FORWARD), grid.outputs), LIMIT_DB);
}

TEST(a_transform_takes_many_steps) {
  enum { SIZE = 3840 };
  OgSteps*   steps = og_steps_new(test_arena(), 4);
  OgComplex* out   = complexes(SIZE);
  og_fft_run(og_fft_new(test_arena(), SIZE), steps, OG_FORWARD, random_complexes(SIZE), out);
  // In one step, its bins would appear all at once.
  og_steps_run_to(steps, 0.8f);
  uint32_t written = 0;
  for (uint32_t r = 0; r < SIZE; ++r) written += out[r].re != 0;
  CHECK(written > 0 && written < SIZE);
}

TEST(good_sizes_are_supported_and_not_wasteful) {
  for (int trial = 0; trial < 500; ++trial) {
    const uint32_t least = random_size(1U << 24U), size = og_fft_good_size(least);
    CHECK(og_fft_supports(size));
    CHECK_BETWEEN(size, least, 1.6 * least);
  }
  CHECK(!og_fft_supports(0) && !og_fft_supports(7) && !og_fft_new(test_arena(), 14));
}

TEST(real_dft_matches_its_sum_and_comes_back) {
  for (uint32_t trial = 1; trial <= 50; ++trial) {
    const uint32_t size = trial <= 10 ? trial : random_size(1200);
    check_context("size %u", size);
    OgRealDft* dft = og_real_dft_new(test_arena(), size);
    float *    in = random_reals(size), *back = random_reals(size);
    OgComplex* out = complexes(size / 2 + 1);
    og_real_dft_forward(dft, NULL, in, out);
    CHECK_BELOW(
        complex_residual_db(out, direct_dft(widened(in, size), plain(size), OG_FORWARD), size / 2 + 1),
        LIMIT_DB);
    og_real_dft_inverse(dft, NULL, out, back);
    for (uint32_t k = 0; k < size; ++k) back[k] /= (float)size;
    CHECK_BELOW(residual_db(back, in, size), LIMIT_DB);
  }
}

TEST(two_real_channels_share_one_transform) {
  for (int trial = 0; trial < 20; ++trial) {
    const uint32_t size = random_size(500);
    check_context("size %u", size);
    const float *a = random_reals(size), *b = random_reals(size);
    OgComplex *  packed = widened(a, size), *z = complexes(size), *again = complexes(size);
    OgComplex *  of_a = complexes(size), *of_b = complexes(size);
    for (uint32_t k = 0; k < size; ++k) packed[k].im = b[k];
    og_dft_run(og_dft_new(test_arena(), size), NULL, OG_FORWARD, packed, z);
    for (uint32_t r = 0; r < size; ++r) {
      const OgBinPair pair     = og_pair_split(z[r], z[(size - r) % size]);
      of_a[r]                  = pair.a;
      of_b[r]                  = pair.b;
      again[r]                 = og_pair_positive(pair);
      again[(size - r) % size] = og_pair_negative(pair);
    }
    CHECK_BELOW(complex_residual_db(of_a, direct_dft(widened(a, size), plain(size), OG_FORWARD), size), -115);
    CHECK_BELOW(complex_residual_db(of_b, direct_dft(widened(b, size), plain(size), OG_FORWARD), size), -115);
    CHECK_BELOW(complex_residual_db(again, z, size), LIMIT_DB);
  }
}

static OgDftGrid random_grid(uint32_t limit) {
  const uint32_t inputs = 3 + random_size(limit - 3), outputs = 3 + random_size(limit - 3);
  return (OgDftGrid){inputs, outputs, inputs * exp(random_between(-2, 3)), random_between(-300, 300),
                     random_between(-300, 300)};
}

TEST(scaled_dft_matches_its_sum_after_each_retune) {
  OgScaledDft* dft = og_scaled_dft_new(test_arena(), og_fft_new(test_arena(), 1600));
  for (int trial = 0; trial < 40; ++trial) {
    const OgDftGrid grid = trial ? random_grid(800) : (OgDftGrid){1000, 601, 1234.5, 0.25, -7.5};
    check_context("%u to %u, period %g", grid.inputs, grid.outputs, grid.period);
    og_scaled_dft_retune(dft, NULL, grid);
    OgComplex *in = random_complexes(1000), *out = complexes(1000);
    og_scaled_dft_run(dft, NULL, OG_FORWARD, in, out);
    CHECK_BELOW(complex_residual_db(out, direct_dft(in, grid, OG_FORWARD), grid.outputs), -118);
    og_scaled_dft_run(dft, NULL, OG_INVERSE, in, out);
    for (uint32_t k = 0; k < grid.inputs; ++k) out[k] = og_cscale(out[k], (float)grid.period);
    CHECK_BELOW(complex_residual_db(out, direct_dft(in, grid, OG_INVERSE), grid.inputs), -118);
  }
}

TEST(scaled_dft_inverts_exactly_on_a_whole_period) {
  for (int trial = 0; trial < 20; ++trial) {
    OgDftGrid grid = random_grid(3000);
    grid.period = grid.outputs = grid.inputs + random_below(2 * grid.inputs);
    OgScaledDft* dft           = og_scaled_dft_for(test_arena(), grid);
    OgComplex *  in = random_complexes(grid.inputs), *values = complexes(grid.outputs);
    og_scaled_dft_run(dft, NULL, OG_FORWARD, in, values);
    og_scaled_dft_run(dft, NULL, OG_INVERSE, values, values);
    CHECK_BELOW(complex_residual_db(values, in, grid.inputs), -118);
  }
}

TEST(a_paced_retune_and_transform_equal_immediate_ones) {
  const OgDftGrid grid  = {9000, 700, 123456.7, -4500, 88.8};
  OgSteps*        steps = og_steps_new(test_arena(), 16);
  OgScaledDft*    paced = og_scaled_dft_new(test_arena(), og_fft_new(test_arena(), og_fft_good_size(9699)));
  OgComplex *     in = random_complexes(grid.inputs), *out = complexes(700), *expected = complexes(700);
  og_scaled_dft_run(og_scaled_dft_for(test_arena(), grid), NULL, OG_FORWARD, in, expected);

  og_scaled_dft_retune(paced, steps, grid);
  og_steps_run_to(steps, 0.5f);
  og_steps_clear(steps); // A dropped retune must not count as done.
  og_scaled_dft_retune(paced, steps, grid);
  og_scaled_dft_run(paced, steps, OG_FORWARD, in, out);
  for (int part = 1; part <= 37; ++part) og_steps_run_to(steps, (float)part / 37);
  CHECK_BELOW(complex_residual_db(out, expected, 700), -300);
}
