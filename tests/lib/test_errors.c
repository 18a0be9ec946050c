#include "plans.h"

#include <string.h>

static const double IDENTITY[] = {1, 0, 0, 1};
static const float  TAPS[]     = {1, 2, 3, 4, 5};

static OffgridPlan* untouched(void) {
  static double somewhere;
  return (OffgridPlan*)&somewhere;
}

static OffgridPlan* result;

// A refusal has the right status, and leaves NULL where the plan would have gone.
#define REFUSES(status, kind, ...) \
  CHECK((result = untouched(), offgrid_plan_##kind(&result, __VA_ARGS__) == (status) && !result))

TEST(zero_and_huge_sizes_are_refused) {
  const size_t sizes[] = {0, OFFGRID_MAX_SIZE + 1, SIZE_MAX / 2 + 5, SIZE_MAX};
  for (size_t i = 0; i < OG_COUNT(sizes); ++i) {
    const size_t n = sizes[i];
    check_context("size %zu", n);
    REFUSES(OFFGRID_BAD_SIZE, dft, n);
    REFUSES(OFFGRID_BAD_SIZE, real_dft, n);
    REFUSES(OFFGRID_BAD_SIZE, shifted_dft, n, 0, 0);
    REFUSES(OFFGRID_BAD_SIZE, scaled_dft, n, 4, 1, 0, 0);
    REFUSES(OFFGRID_BAD_SIZE, scaled_dft, 4, n, 1, 0, 0);
    REFUSES(OFFGRID_BAD_SIZE, trig, n, OFFGRID_DST_7, OFFGRID_PLAIN);
    REFUSES(OFFGRID_BAD_SIZE, dft_2d, n, 4);
    REFUSES(OFFGRID_BAD_SIZE, trig_2d, 4, n, OFFGRID_DCT_2, OFFGRID_PLAIN);
    REFUSES(OFFGRID_BAD_SIZE, affine_dft, 4, n, IDENTITY);
    REFUSES(OFFGRID_BAD_SIZE, rotated_dft, n, 0, 1);
    REFUSES(OFFGRID_BAD_SIZE, klt, n, IDENTITY, NULL);
    REFUSES(OFFGRID_BAD_SIZE, sinc, n, 4, 0, 1);
    REFUSES(OFFGRID_BAD_SIZE, sinc, 4, n, 0, 1);
    REFUSES(OFFGRID_BAD_SIZE, mirror_convolution, n, TAPS, 5, 0);
    REFUSES(OFFGRID_BAD_SIZE, mirror_convolution, 4, TAPS, n, 0);
    REFUSES(OFFGRID_BAD_SIZE, symmetric_convolution, n, OFFGRID_DCT_1, TAPS, n, OFFGRID_DCT_1, NULL);
  }
}

TEST(sizes_at_odds_are_refused) {
  REFUSES(OFFGRID_BAD_SIZE, dft_2d, 4097, 4096);
  REFUSES(OFFGRID_BAD_SIZE, klt, OFFGRID_MAX_DIMENSION + 1, IDENTITY, NULL);
  REFUSES(OFFGRID_BAD_SIZE, trig, 1, OFFGRID_DCT_1, OFFGRID_PLAIN);
  REFUSES(OFFGRID_BAD_SIZE, trig_2d, 8, 1, OFFGRID_DCT_1, OFFGRID_PLAIN);
  REFUSES(OFFGRID_BAD_SIZE, mirror_convolution, 8, TAPS, 5, 5);
  REFUSES(OFFGRID_BAD_SIZE, symmetric_convolution, 5, OFFGRID_DCT_2, TAPS, 5, OFFGRID_DCT_1, NULL);
  // The result would be a DST-I of no samples.
  REFUSES(OFFGRID_BAD_SIZE, symmetric_convolution, 1, OFFGRID_DCT_2, TAPS, 1, OFFGRID_DST_2, NULL);
}

TEST(numbers_that_are_not_finite_are_refused) {
  const double numbers[] = {NAN, INFINITY, -INFINITY};
  for (size_t i = 0; i < OG_COUNT(numbers); ++i) {
    const double x = numbers[i];
    check_context("%g", x);
    REFUSES(OFFGRID_BAD_NUMBER, shifted_dft, 4, x, 0);
    REFUSES(OFFGRID_BAD_NUMBER, shifted_dft, 4, 0, x);
    REFUSES(OFFGRID_BAD_NUMBER, scaled_dft, 4, 4, x, 0, 0);
    REFUSES(OFFGRID_BAD_NUMBER, scaled_dft, 4, 4, 1, x, 0);
    REFUSES(OFFGRID_BAD_NUMBER, scaled_dft, 4, 4, 1, 0, x);
    REFUSES(OFFGRID_BAD_NUMBER, rotated_dft, 4, x, 1);
    REFUSES(OFFGRID_BAD_NUMBER, rotated_dft, 4, 0, x);
    REFUSES(OFFGRID_BAD_NUMBER, sinc, 4, 4, x, 1);
    REFUSES(OFFGRID_BAD_NUMBER, sinc, 4, 4, 0, x);
    REFUSES(OFFGRID_BAD_NUMBER, mirror_convolution, 4, (float[]){1, x}, 2, 0);
    REFUSES(OFFGRID_BAD_NUMBER, symmetric_convolution, 2, OFFGRID_DCT_2, (float[]){1, x}, 2, OFFGRID_DCT_2,
            NULL);
    for (int place = 0; place < 4; ++place) {
      double matrix[] = {1, 0, 0, 1};
      matrix[place]   = x;
      REFUSES(OFFGRID_BAD_NUMBER, affine_dft, 4, 4, matrix);
      REFUSES(OFFGRID_BAD_NUMBER, klt, 2, matrix, NULL);
    }
  }
}

TEST(numbers_out_of_range_are_refused) {
  const double scales[] = {0, -1, 1e-300, 1e308};
  for (size_t i = 0; i < OG_COUNT(scales); ++i) {
    REFUSES(OFFGRID_BAD_NUMBER, scaled_dft, 4, 4, scales[i], 0, 0);
    REFUSES(OFFGRID_BAD_NUMBER, rotated_dft, 4, 0, scales[i]);
  }
  REFUSES(OFFGRID_BAD_NUMBER, sinc, 4, 4, 0, 0);
  REFUSES(OFFGRID_BAD_NUMBER, sinc, 4, 4, 0, 1e300);
  REFUSES(OFFGRID_BAD_NUMBER, shifted_dft, 4, 1e9, 1e9);
  REFUSES(OFFGRID_BAD_NUMBER, klt, 2, (double[]){1, 0.5, 0.4, 1}, NULL);
  REFUSES(OFFGRID_BAD_NUMBER, klt, 2, (double[]){1, 2, 2, 1}, NULL);
}

TEST(the_most_extreme_shift_allowed_is_still_precise) {
  // v is a whole number of periods, so it changes nothing.
  const float* x = random_reals(2 * 100);
  const float* y = forward(PLAN(scaled_dft, 100, 100, 1, 0, 440000), x);
  CHECK_BELOW(residual_db(y, forward(PLAN(dft, 100), x), 2 * 100), -110);
  REFUSES(OFFGRID_BAD_NUMBER, scaled_dft, 100, 100, 1, 0, 450000);
}

TEST(unknown_types_and_null_pointers_are_refused) {
  REFUSES(OFFGRID_BAD_TYPE, trig, 4, 16, OFFGRID_PLAIN);
  REFUSES(OFFGRID_BAD_TYPE, trig, 4, -1, OFFGRID_PLAIN);
  REFUSES(OFFGRID_BAD_TYPE, trig_2d, 4, 4, OFFGRID_DCT_2, 2);
  REFUSES(OFFGRID_BAD_TYPE, symmetric_convolution, 5, OFFGRID_DCT_2, TAPS, 5, OFFGRID_DCT_4, NULL);
  REFUSES(OFFGRID_NULL, affine_dft, 4, 4, NULL);
  REFUSES(OFFGRID_NULL, klt, 2, NULL, NULL);
  REFUSES(OFFGRID_NULL, mirror_convolution, 4, NULL, 3, 1);
  CHECK(offgrid_plan_dft(NULL, 4) == OFFGRID_NULL && offgrid_plan_dft(NULL, 0) == OFFGRID_NULL);

  float        values[8] = {0};
  OffgridPlan* plan      = PLAN(dft, 4);
  CHECK(offgrid_forward(NULL, values, values) == OFFGRID_NULL &&
        offgrid_retune(NULL, 1, 0, 0) == OFFGRID_NULL);
  CHECK(offgrid_forward(plan, NULL, values) == OFFGRID_NULL &&
        offgrid_inverse(plan, values, NULL) == OFFGRID_NULL);
  CHECK(offgrid_input_floats(NULL) == 0 && offgrid_output_floats(NULL) == 0);
  CHECK(offgrid_retune(plan, 1, 0, 0) == OFFGRID_BAD_TYPE);
  offgrid_free(NULL);
}

TEST(an_inverse_that_does_not_exist_is_refused) {
  OffgridPlan* plans[] = {
      PLAN(scaled_dft, 4, 4, 1.5, 0, 0), PLAN(scaled_dft, 4, 2, 0.5, 0, 0),
      PLAN(affine_dft, 2, 2, IDENTITY),  PLAN(rotated_dft, 2, 0.3, 1),
      PLAN(sinc, 4, 4, 0.5, 1),          PLAN(mirror_convolution, 4, TAPS, 5, 2),
  };
  for (size_t i = 0; i < OG_COUNT(plans); ++i) {
    float out[8] = {7};
    CHECK(offgrid_inverse(plans[i], random_reals(8), out) == OFFGRID_NO_INVERSE && out[0] == 7);
  }
}

TEST(a_refused_retune_keeps_the_old_grid) {
  OffgridPlan* plans[] = {PLAN(scaled_dft, 6, 9, 1.5, 0.2, 0.3), PLAN(shifted_dft, 6, 0.2, 0.3)};
  const float* x       = random_reals(12);
  for (size_t i = 0; i < OG_COUNT(plans); ++i) {
    const float* before = forward(plans[i], x);
    CHECK(offgrid_retune(plans[i], i ? 2 : 0, 0, 0) == OFFGRID_BAD_NUMBER);
    CHECK(offgrid_retune(plans[i], 1, NAN, 0) == OFFGRID_BAD_NUMBER);
    CHECK_BELOW(residual_db(forward(plans[i], x), before, 12), -300);
    CHECK_BELOW(round_trip_db(plans[i]), -115);
  }
}

TEST(each_status_has_words_of_its_own) {
  for (int a = 0; a <= OFFGRID_NO_MEMORY + 1; ++a) {
    for (int b = 0; b < a; ++b) CHECK(strcmp(offgrid_status_text(a), offgrid_status_text(b)) != 0);
  }
  CHECK(!strcmp(offgrid_version(), OG_VERSION));
}
