#include "base/samples.h"
#include "check.h"
#include "definitions.h"

enum { LONGEST = 70 }; // Past whole vectors of every width, and each length of remainder.

TEST(one_sample_anywhere_breaks_the_silence) {
  for (size_t count = 0; count <= LONGEST; ++count) {
    float samples[LONGEST + 1] = {-0.0f};
    samples[count]             = 1;
    CHECK(og_silent(samples, count));
    for (size_t k = 0; k < count; ++k) {
      samples[k] = -1e-30f;
      CHECK(!og_silent(samples, count));
      samples[k] = 0;
    }
  }
}

TEST(sums_and_products_are_exact_and_stop_at_the_count) {
  const float *a = random_reals(LONGEST), *b = random_reals(LONGEST);
  for (size_t count = 0; count < LONGEST; ++count) {
    float sum[LONGEST], product[LONGEST];
    for (size_t k = 0; k < LONGEST; ++k) sum[k] = product[k] = a[k];
    og_add_to(sum, b, count);
    og_multiply(product, product, b, count);
    for (size_t k = 0; k < LONGEST; ++k) {
      CHECK(sum[k] == (k < count ? a[k] + b[k] : a[k]));
      CHECK(product[k] == (k < count ? a[k] * b[k] : a[k]));
    }
  }
}

TEST(the_highest_value_is_found_anywhere_before_the_count) {
  for (size_t place = 0; place < LONGEST; ++place) {
    float values[LONGEST] = {0};
    values[place]         = 2;
    CHECK(og_highest(values, place) == 0);
    CHECK(og_highest(values, place + 1) == 2 && og_highest(values, LONGEST) == 2);
  }
}
