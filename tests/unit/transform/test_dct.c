#include "base/samples.h"
#include "check.h"
#include "definitions.h"
#include "signals.h"
#include "transform/cosine/dct_convolution.h"
#include "transform/offline/dct1.h"

#include <string.h>

static const double LIMIT_DB = -120;

enum { TRIALS = 40 };

static uint32_t trial_size(uint32_t trial) {
  static const uint32_t SIZES[] = {2, 3, 4, 5, 6, 7, 97, 512, 1009, 1080};
  return trial < OG_COUNT(SIZES) ? SIZES[trial] : 1 + random_size(600);
}

static float* floats(uint32_t count) {
  return OG_ARRAY(test_arena(), float, count);
}

static float* copy_values(const float* values, uint32_t count) {
  return memcpy(floats(count), values, count * sizeof(float));
}

// Sums over the samples for each coefficient, or with `back` over the coefficients for each sample.
static float* direct_sums(const float* in, uint32_t size, double (*wave)(double), bool back) {
  float* out = floats(size);
  for (uint32_t i = 0; i < size; ++i) {
    double sum = 0;
    for (uint32_t j = 0; j < size; ++j) {
      sum += back ? (j ? 2.0 : 1.0) * in[j] * wave(OG_PI * (i + 0.5) * j / size)
                  : in[j] * wave(OG_PI * (j + 0.5) * i / size);
    }
    out[i] = (float)sum;
  }
  return out;
}

static const struct {
  const char* name;
  void (*run)(OgDct*, OgSteps*, const float*, float*);
  double (*wave)(double);
  bool back;
} TRANSFORMS[] = {{"DCT-II", og_dct2, cos, false},
                  {"DCT-III", og_dct3, cos, true},
                  {"DcST", og_dcst, sin, false},
                  {"inverse DcST", og_dcst_inverse, sin, true}};

TEST(each_transform_matches_its_sum_in_place) {
  for (uint32_t trial = 0; trial < TRIALS; ++trial) {
    const uint32_t size = trial_size(trial);
    OgDct*         dct  = og_dct_new(test_arena(), size);
    for (size_t i = 0; i < OG_COUNT(TRANSFORMS); ++i) {
      check_context("%s of %u", TRANSFORMS[i].name, size);
      float*       values   = random_reals(size);
      const float* expected = direct_sums(values, size, TRANSFORMS[i].wave, TRANSFORMS[i].back);
      TRANSFORMS[i].run(dct, NULL, values, values);
      CHECK_BELOW(residual_db(values, expected, size), LIMIT_DB);
    }
  }
}

TEST(one_sample_is_its_own_cosine) {
  OgDct* dct   = og_dct_new(test_arena(), 1);
  float  value = 3;
  og_dct2(dct, NULL, &value, &value);
  og_dct3(dct, NULL, &value, &value);
  CHECK(value == 3);
  og_dcst(dct, NULL, &value, &value);
  CHECK(value == 0);
}

TEST(dct1_matches_its_sum) {
  for (uint32_t trial = 0; trial < TRIALS; ++trial) {
    const uint32_t size = trial_size(trial);
    check_context("size %u", size);
    float *values = random_reals(size), *expected = floats(size);
    for (uint32_t r = 0; r < size; ++r) {
      double sum = 0;
      for (uint32_t k = 0; k < size; ++k) {
        sum += (k % (size - 1) ? 2.0 : 1.0) * values[k] * cos(OG_PI * k * r / (size - 1));
      }
      expected[r] = (float)sum;
    }
    og_dct1(og_dct1_new(test_arena(), size), NULL, values, values);
    CHECK_BELOW(residual_db(values, expected, size), LIMIT_DB);
  }
  CHECK(!og_dct1_new(test_arena(), 1));
}

TEST(a_long_paced_transform_comes_back) {
  static const uint32_t SIZES[] = {16875, 20011, 32768};
  OgSteps*              steps   = og_steps_new(test_arena(), 40);
  for (size_t i = 0; i < OG_COUNT(SIZES); ++i) {
    const uint32_t size = SIZES[i];
    check_context("size %u", size);
    OgDct* dct = og_dct_new(test_arena(), size);
    float *in = random_reals(size), *out = floats(size);
    og_steps_clear(steps);
    og_dct2(dct, steps, in, out);
    og_dct3(dct, steps, out, out);
    CHECK(mean_power(out, size) == 0);
    for (int part = 1; part <= 50; ++part) og_steps_run_to(steps, (float)part / 50);
    for (uint32_t k = 0; k < size; ++k) out[k] /= (float)size;
    CHECK_BELOW(residual_db(out, in, size), LIMIT_DB);
  }
}

static float* mirrored_convolution(const float* in, int size, const float* taps, int first, int count) {
  float* out = floats(size);
  for (int k = 0; k < size; ++k) {
    double sum = 0;
    for (int n = 0; n < count; ++n) {
      const int at = ((k - first - n) % (2 * size) + 2 * size) % (2 * size);
      sum += (double)taps[n] * in[at < size ? at : 2 * size - 1 - at];
    }
    out[k] = (float)sum;
  }
  return out;
}

TEST(a_general_kernel_convolves_the_mirrored_block) {
  for (uint32_t trial = 0; trial < TRIALS; ++trial) {
    const int size = (int)trial_size(trial), count = 1 + (int)random_below(2 * size);
    const int first = (int)random_below(6 * size) - 3 * size;
    check_context("size %d, %d taps from %d", size, count, first);
    OgDctConvolution* plan = og_dct_convolution_new(test_arena(), size);
    float *           in = random_reals(size), *out = copy_values(in, size), *taps = random_reals(count);
    float*            response = floats(2 * size);
    og_dct_response(plan, NULL, taps, first, count, response);
    og_dct_convolve(plan, NULL, response, out, out);
    CHECK_BELOW(residual_db(out, mirrored_convolution(in, size, taps, first, count), size), -115);
  }
}

TEST(a_symmetric_kernel_needs_only_cosines) {
  for (uint32_t trial = 0; trial < TRIALS; ++trial) {
    const int size = (int)trial_size(trial), reach = (int)random_below(size);
    check_context("size %d, reach %d", size, reach);
    OgDctConvolution* plan = og_dct_convolution_new(test_arena(), size);
    float *in = random_reals(size), *out = copy_values(in, size), *taps = random_reals(2 * reach + 1);
    float* response = floats(size);
    for (int n = 0; n < reach; ++n) taps[n] = taps[2 * reach - n];
    og_dct_symmetric_response(plan, NULL, taps + reach, reach + 1, response);
    og_dct_convolve_symmetric(plan, NULL, response, out, out);
    CHECK_BELOW(residual_db(out, mirrored_convolution(in, size, taps, -reach, 2 * reach + 1), size), -115);
  }
}

TEST(one_response_serves_a_kernel_and_its_reverse) {
  for (uint32_t trial = 0; trial < TRIALS; ++trial) {
    const int size = (int)trial_size(trial), count = 1 + (int)random_below(size),
              first = -(int)random_below(size);
    check_context("size %d, %d taps from %d", size, count, first);
    OgDctConvolution* plan = og_dct_convolution_new(test_arena(), size);
    float *           a = random_reals(size), *b = random_reals(size), *taps = random_reals(count);
    float *           reversed = floats(count), *sum = floats(2 * size), *response = floats(2 * size);
    for (int n = 0; n < count; ++n) reversed[n] = taps[count - 1 - n];
    float* expected = mirrored_convolution(a, size, taps, first, count);
    og_add_to(expected, mirrored_convolution(b, size, reversed, 1 - first - count, count), size);

    og_dct_response(plan, NULL, taps, first, count, response);
    og_dct_analyse(plan, NULL, a, a);
    og_dct_analyse(plan, NULL, b, b);
    og_dct_accumulate_both_ways(sum, a, b, response, size);
    og_dct_synthesise(plan, NULL, sum, a);
    CHECK_BELOW(residual_db(a, expected, size), -115);
  }
}

TEST(partitions_of_a_long_kernel_add_up_to_plain_convolution) {
  for (uint32_t trial = 0; trial < 20; ++trial) {
    const int size = 16 + (int)random_size(300), part = size / 2, parts = 1 + (int)random_below(6);
    const int length = size + (parts - 1) * part;
    check_context("size %d, %d partitions", size, parts);
    OgDctConvolution* plan = og_dct_convolution_new(test_arena(), size);
    const float *     in = random_reals(length), *taps = random_reals(parts * part);
    float *           sum = floats(2 * size), *response = floats(2 * size), *block = floats(size);
    for (int p = 0; p < parts; ++p) {
      og_dct_response(plan, NULL, taps + p * part, 0, part, response);
      og_dct_analyse(plan, NULL, in + length - size - p * part, block);
      og_dct_accumulate(sum, block, response, size);
    }
    og_dct_synthesise(plan, NULL, sum, block);
    const float* expected = mirrored_convolution(in, length, taps, 0, parts * part);
    CHECK_BELOW(residual_db(block + size - part, expected + length - part, part), -115);
  }
}
