#include "check.h"
#include "signals.h"
#include "transform/fourier/window.h"

enum { SIZE = 600 };

// By its integral, which shares nothing with the series. The midpoint rule is exact for a periodic function.
static double bessel_i0(double x) {
  enum { POINTS = 32 };
  double sum = 0;
  for (int i = 0; i < POINTS; ++i) sum += exp(x * cos(OG_PI * (i + 0.5) / POINTS));
  return sum / POINTS;
}

static double definition(OgWindow window, double index) {
  static const double FLAT_TOP[] = {0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368};

  const double x = (index - window.centre) / window.half_width;
  if (fabs(x) > 1) return 0;
  if (window.shape == OG_WINDOW_RECTANGULAR) return 1;
  if (window.shape == OG_WINDOW_HANN) return pow(cos(OG_PI * x / 2), 2);
  if (window.shape != OG_WINDOW_FLAT_TOP) {
    const double step = window.shape == OG_WINDOW_KAISER_TO_ZERO;
    return (bessel_i0(window.beta * sqrt(1 - x * x)) - step) / (bessel_i0(window.beta) - step);
  }
  double sum = 0;
  for (int k = 0; k < 5; ++k) sum += FLAT_TOP[k] * cos(OG_PI * k * x);
  return sum;
}

TEST(any_part_of_any_window_is_its_definition_and_the_rest_is_untouched) {
  static const float UNTOUCHED = 7;
  for (int trial = 0; trial < 200; ++trial) {
    const OgWindow window = {(OgWindowShape)(trial % 5),
                             (float)random_between(trial % 5 == OG_WINDOW_KAISER_TO_ZERO ? 2 : 0, 20),
                             random_between(-0.3 * SIZE, 1.3 * SIZE), exp2(random_between(-1, 9))};
    const uint32_t begin = random_below(SIZE / 2), end = begin + random_below(SIZE - begin + 1);
    float          table[SIZE];
    for (int k = 0; k < SIZE; ++k) table[k] = UNTOUCHED;
    og_window_fill(table, begin, end, window);
    check_context("shape %d, beta %g", window.shape, window.beta);
    for (uint32_t k = 0; k < SIZE; ++k) {
      const double expected = k >= begin && k < end ? definition(window, k) : UNTOUCHED;
      CHECK_NEAR(table[k], expected, 2e-6);
    }
  }
}

TEST(a_window_of_no_width_is_its_centre_alone) {
  float table[3];
  og_window_fill(table, 0, 3, (OgWindow){OG_WINDOW_HANN, 0, 1, 0});
  CHECK(table[0] == 0 && table[1] == 1 && table[2] == 0);
}

TEST(the_flat_top_reads_a_tone_between_bins_to_a_hundredth_of_a_decibel) {
  float table[SIZE];
  og_window_fill(table, 0, SIZE, (OgWindow){OG_WINDOW_FLAT_TOP, 0, 0.5 * (SIZE - 1), 0.5 * SIZE});
  for (int tenths = 1; tenths <= 5; ++tenths) {
    double on_bin = 0, off_bin = 0;
    for (int k = 0; k < SIZE; ++k) {
      on_bin += table[k];
      off_bin += table[k] * cos(2 * OG_PI * 0.1 * tenths * (k - 0.5 * (SIZE - 1)) / SIZE);
    }
    CHECK_NEAR(20 * log10(off_bin / on_bin), 0, 0.01);
  }
}
