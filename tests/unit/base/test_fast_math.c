// Each function against libm in double precision, to the error that its contract states.
#include "base/fast_math.h"
#include "check.h"
#include "signals.h"

#include <float.h>

enum { TRIALS = 100000 };

TEST(rounding_is_to_the_nearest_and_to_even_at_a_half) {
  for (int i = 0; i < TRIALS; ++i) {
    const float x = (float)(random_between(-1, 1) * exp2(random_between(-4, 22)));
    CHECK(og_round(x) == rintf(x));
  }
  CHECK(og_round(0.5f) == 0 && og_round(1.5f) == 2 && og_round(-2.5f) == -2);
}

TEST(turns_wrap_exactly) {
  for (int i = 0; i < TRIALS; ++i) {
    const double turns = random_between(-1, 1) * exp2(random_between(-4, 51));
    const float  small = (float)random_between(-4e6, 4e6);
    CHECK(og_reduce_turns(turns) == (float)remainder(turns, 1));
    CHECK(og_wrap_turns(small) == remainderf(small, 1));
  }
}

TEST(an_integer_angle_keeps_the_fraction_of_a_turn) {
  for (int i = 0; i < TRIALS; ++i) {
    const float turns = (float)(random_between(-1, 1) * exp2(random_between(-8, 22)));
    CHECK_NEAR(remainder(og_angle_of(turns) * 0x1p-32 - turns, 1), 0, 0x1p-31);
    CHECK_NEAR(remainder((double)og_turns_of(og_angle_of(turns)) - turns, 1), 0, 0x1p-31);
  }
  CHECK(og_angle_of(0.5f) == 1U << 31 && og_angle_of(-0.5f) == 1U << 31);
  CHECK(og_turns_of(og_angle_of(0.75f)) == -0.25f);
}

TEST(a_multiple_of_the_nearest_angle_is_within_half_a_step_each_time) {
  for (int i = 0; i < TRIALS; ++i) {
    const double   turns = random_between(-8, 8);
    const uint32_t times = (uint32_t)random_between(1, 65536);
    const OgAngle  angle = times * og_nearest_angle(turns);
    CHECK_NEAR(remainder(angle * 0x1p-32 - times * turns, 1), 0, times * 0x1.001p-33);
  }
  CHECK(og_nearest_angle(-1e-20) == 0);
}

TEST(a_phasor_is_the_complex_exponential) {
  for (int i = 0; i < TRIALS; ++i) {
    const float     turns  = (float)(random_between(-1, 1) * exp2(random_between(-8, 8)));
    const OgComplex phasor = og_phasor(turns);
    CHECK_BELOW(hypot(phasor.re - cos(2 * OG_PI * turns), phasor.im - sin(2 * OG_PI * turns)), 2e-7);
  }
}

TEST(a_phasor_is_exact_at_right_angles) {
  static const OgComplex POWERS_OF_I[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  for (int quarters = -8; quarters <= 8; ++quarters) {
    const OgComplex phasor = og_phasor(0.25f * (float)quarters), exact = POWERS_OF_I[(quarters + 8) % 4];
    CHECK(phasor.re == exact.re && phasor.im == exact.im);
  }
}

TEST(an_angle_is_the_arc_tangent_at_any_magnitude) {
  for (int i = 0; i < TRIALS; ++i) {
    const double    size = pow(10, random_between(-30, 30));
    const OgComplex z    = {(float)(size * random_normal()), (float)(size * random_normal())};
    CHECK_NEAR(og_angle_turns(z), atan2((double)z.im, (double)z.re) / (2 * OG_PI), 1e-7);
  }
  CHECK(og_angle_turns((OgComplex){0, 0}) == 0);
  CHECK(og_angle_turns((OgComplex){-1, 0}) == 0.5f);
  CHECK(og_angle_turns((OgComplex){0, -3}) == -0.25f);
}

TEST(logarithms_are_good_to_a_few_ulps) {
  for (int i = 0; i < TRIALS; ++i) {
    const float  x     = (float)exp2(i % 2 ? random_between(-126, 127.9) : random_between(-1, 1));
    const double exact = log2((double)x);
    CHECK_NEAR(og_log2(x), exact, 4 * FLT_EPSILON * fabs(exact));
    CHECK_NEAR(og_power_to_db(x), 10 * log10((double)x), 16 * FLT_EPSILON * fabs(exact));
  }
  CHECK(og_log2(1) == 0 && og_log2(1024) == 10);
  CHECK_NEAR(og_power_to_db(0), -382, 1);
}

TEST(powers_of_two_are_good_to_a_few_ulps_and_saturate) {
  for (int i = 0; i < TRIALS; ++i) {
    const float x = (float)random_between(-126, 126);
    CHECK_NEAR(og_exp2(x) / exp2((double)x), 1, 2 * FLT_EPSILON);
  }
  CHECK(og_exp2(0) == 1 && og_exp2(-3) == 0.125f);
  CHECK(og_exp2(INFINITY) == 0x1p126f && og_exp2(-INFINITY) == 0x1p-126f);
}
