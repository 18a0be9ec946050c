// Worked values, and the theorems that make the transforms useful.
#include "plans.h"

static float* zeros(uint32_t count) {
  return OG_ARRAY(test_arena(), float, count);
}

static float complex* complex_zeros(uint32_t count) {
  return (float complex*)zeros(2 * count);
}

static float complex* spectrum(OffgridPlan* plan, const float complex* in) {
  return (float complex*)forward(plan, (const float*)in);
}

static double apart_db(const float complex* actual, const float complex* expected, uint32_t count) {
  return residual_db((const float*)actual, (const float*)expected, 2 * count);
}

TEST(the_second_row_of_the_four_point_dct) {
  const float* row        = inverse(PLAN(trig, 4, OFFGRID_DCT_2, OFFGRID_ORTHONORMAL), (float[]){0, 1, 0, 0});
  const double expected[] = {0.6533, 0.2706, -0.2706, -0.6533};
  for (int k = 0; k < 4; ++k) CHECK_NEAR(row[k], expected[k], 0.00005);
}

TEST(the_spectrum_of_one_column_of_ones) {
  float complex* image = complex_zeros(16);
  for (int row = 0; row < 4; ++row) image[4 * row + 2] = 1;
  const float complex* bins = spectrum(PLAN(dft_2d, 4, 4), image);
  for (int i = 0; i < 16; ++i) CHECK_BELOW(cabs(bins[i] / 16 - (i >= 4 ? 0 : i % 2 ? -0.25 : 0.25)), 1e-7);
}

static double energy_gain(OffgridPlan* plan) {
  const uint32_t count = offgrid_input_floats(plan);
  const float*   x     = random_reals(count);
  return mean_power(forward(plan, x), count) / mean_power(x, count);
}

TEST(parseval_holds) {
  for (uint32_t type = 0; type < 16; ++type) {
    const uint32_t size = 1 + random_size(3000), rows = 1 + random_size(40), columns = 1 + random_size(40);
    CHECK_NEAR(energy_gain(PLAN(trig, size, type, OFFGRID_ORTHONORMAL)), 1, 2e-6);
    CHECK_NEAR(energy_gain(PLAN(trig_2d, rows, columns, type, OFFGRID_ORTHONORMAL)), 1, 2e-6);
    CHECK_NEAR(energy_gain(PLAN(shifted_dft, size, 0.1 * type, -0.3 * type)) / size, 1, 2e-6);
    CHECK_NEAR(energy_gain(PLAN(dft_2d, rows, columns)) / (rows * columns), 1, 2e-6);
  }
}

TEST(a_shift_multiplies_the_spectrum_by_a_ramp) {
  enum { ROWS = 11, COLUMNS = 14, COUNT = ROWS * COLUMNS, DOWN = 3, RIGHT = 9 };
  OffgridPlan*   plan  = PLAN(dft_2d, ROWS, COLUMNS);
  float complex *image = (float complex*)random_complexes(COUNT), *moved = complex_zeros(COUNT);
  float complex* expected = spectrum(plan, image);
  for (int row = 0; row < ROWS; ++row) {
    for (int column = 0; column < COLUMNS; ++column) {
      moved[(row + DOWN) % ROWS * COLUMNS + (column + RIGHT) % COLUMNS] = image[row * COLUMNS + column];
      expected[row * COLUMNS + column] *=
          turned((double)row * DOWN / ROWS + (double)column * RIGHT / COLUMNS);
    }
  }
  CHECK_BELOW(apart_db(spectrum(plan, moved), expected, COUNT), -120);
}

// A stripy oval, smooth enough to be the same however it lies on the grid.
static float complex* oval(int size, double radians) {
  float complex* image = complex_zeros(size * size);
  const int      half  = size / 2;
  for (int k = -half; k < size - half; ++k) {
    for (int l = -half; l < size - half; ++l) {
      const double x = k * cos(radians) + l * sin(radians), y = l * cos(radians) - k * sin(radians);
      image[(k + half) * size + l + half] = exp(-x * x / 40 - y * y / 12) * turned(0.06 * x);
    }
  }
  return image;
}

TEST(a_rotation_rotates_the_spectrum) {
  for (int size = 63; size <= 64; ++size) {
    const double         radians = random_between(0, 7);
    const float complex* upright = spectrum(PLAN(rotated_dft, size, 0, 2), oval(size, 0));
    const float complex* tilted  = spectrum(PLAN(rotated_dft, size, radians, 2), oval(size, radians));
    CHECK_BELOW(apart_db(tilted, upright, size * size), -110);
  }
}

TEST(shifted_dfts_and_sinc_plans_interpolate_by_the_discrete_sinc) {
  enum { SIZE = 31 };
  const double   shift = 0.3, v = -0.5 * (SIZE - 1);
  float complex* impulse = complex_zeros(SIZE);
  impulse[0]             = 1;
  const float* bins      = forward(PLAN(shifted_dft, SIZE, 0, v), (float*)impulse);
  const float* by_dfts   = inverse(PLAN(shifted_dft, SIZE, -shift, v), bins);
  const float* by_sinc   = forward(PLAN(sinc, SIZE, SIZE, -shift, 1), (float*)impulse);
  for (int k = 0; k < SIZE; ++k) {
    const double x = OG_PI * (k - shift), sincd = sin(x) / (SIZE * sin(x / SIZE));
    CHECK_NEAR(by_dfts[2 * k], sincd, 1e-6);
    CHECK_NEAR(by_sinc[k], sincd, 1e-6);
  }
}

TEST(resampling_keeps_what_fits_and_removes_the_rest) {
  const Sound both = add_sine(add_sine(sound_new(480, 1, 1), 100, 0.5, 0.2), 230, 0.5, 0);
  const Sound low  = add_sine(sound_new(441, 1, 1), 100, 0.5, 0.2);
  CHECK_BELOW(
      residual_db(forward(PLAN(sinc, 480, 441, 0, 480 / 441.0), both.samples[0]), low.samples[0], 441), -120);

  const float* x  = random_reals(100); // Up and down again loses nothing, even at half the rate.
  const float* up = forward(PLAN(sinc, 100, 137, 0, 100 / 137.0), x);
  CHECK_BELOW(residual_db(forward(PLAN(sinc, 137, 100, 0, 137 / 100.0), up), x, 100), -120);
}

static float* cyclic_convolution(const float* x, const float* h, uint32_t size) {
  OffgridPlan*   plan = PLAN(real_dft, size);
  float complex *a = (float complex*)forward(plan, x), *b = (float complex*)forward(plan, h);
  for (uint32_t r = 0; r <= size / 2; ++r) a[r] *= b[r];
  return inverse(plan, (float*)a);
}

TEST(a_product_of_dfts_is_a_cyclic_convolution) {
  enum { SIZE = 53 };
  float *x = random_reals(SIZE), *h = random_reals(SIZE), *expected = zeros(SIZE);
  for (int i = 0; i < SIZE * SIZE; ++i) expected[(i / SIZE + i % SIZE) % SIZE] += x[i / SIZE] * h[i % SIZE];
  CHECK_BELOW(residual_db(cyclic_convolution(x, h, SIZE), expected, SIZE), -120);
}

TEST(a_dct_2_times_a_dct_1_is_a_mirror_convolution) {
  enum { SIZE = 37 };
  const float  kernel[] = {0.1f, -0.3f, 0.9f, -0.3f, 0.1f}, half[SIZE + 1] = {0.9f, -0.3f, 0.1f};
  OffgridPlan* dct      = PLAN(trig, SIZE, OFFGRID_DCT_2, OFFGRID_PLAIN);
  const float *x        = random_reals(SIZE),
              *response = forward(PLAN(trig, SIZE + 1, OFFGRID_DCT_1, OFFGRID_PLAIN), half);
  float* product        = forward(dct, x);
  for (int r = 0; r < SIZE; ++r) product[r] *= response[r];
  CHECK_BELOW(
      residual_db(inverse(dct, product), forward(PLAN(mirror_convolution, SIZE, kernel, 5, 2), x), SIZE),
      -120);
}

// Each sample is 0.95 of the last, plus noise.
static float* correlated(uint32_t count) {
  float* x = random_reals(count);
  for (uint32_t k = 1; k < count; ++k) x[k] += 0.95f * x[k - 1];
  return x;
}

TEST(mirrored_edges_are_nearer_the_truth_than_cyclic_ones) {
  enum { SIZE = 200, REACH = 4, TAPS = 2 * REACH + 1 };
  float kernel[TAPS], wrapped[SIZE] = {0};
  for (int n = 0; n < TAPS; ++n) kernel[n] = wrapped[(n - REACH + SIZE) % SIZE] = 1.0f / TAPS;
  OffgridPlan* plan     = PLAN(mirror_convolution, SIZE, kernel, TAPS, REACH);
  double       mirrored = 0, cyclic = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const float* x = correlated(2 * SIZE + REACH) + SIZE; // A piece of a longer signal.
    const float *a = forward(plan, x), *b = cyclic_convolution(x, wrapped, SIZE);
    for (int k = 0; k < SIZE; ++k) {
      double truth = 0;
      for (int n = -REACH; n <= REACH; ++n) truth += x[k + n] / TAPS;
      mirrored += pow(a[k] - truth, 2);
      cyclic += pow(b[k] - truth, 2);
    }
  }
  CHECK_BELOW(to_db(mirrored / cyclic), -5);
}

enum { BLOCK = 16 };

// The arithmetic over the geometric mean of the outputs' variances, in dB: the bits that a coder saves.
static double coding_gain_db(OffgridPlan* plan, Field field, const double* covariance) {
  const float* columns[BLOCK];
  for (int k = 0; k < BLOCK; ++k) {
    float* unit     = zeros(field * BLOCK);
    unit[field * k] = 1;
    columns[k]      = forward(plan, unit);
  }
  double mean = 0, mean_db = 0;
  for (uint32_t r = 0; r < BLOCK; ++r) {
    double variance = 0;
    for (uint32_t part = field * r; part < field * (r + 1); ++part) {
      for (int i = 0; i < BLOCK * BLOCK; ++i)
        variance += columns[i / BLOCK][part] * covariance[i] * columns[i % BLOCK][part];
    }
    mean += variance / BLOCK;
    mean_db += to_db(variance) / BLOCK;
  }
  return to_db(mean) - mean_db;
}

TEST(the_dct_packs_energy_better_than_the_dft_and_almost_as_well_as_the_klt) {
  double covariance[BLOCK * BLOCK];
  for (int k = 0; k < BLOCK; ++k) {
    for (int l = 0; l < BLOCK; ++l) covariance[k * BLOCK + l] = pow(0.95, fabs((double)k - l));
  }
  const double dft = coding_gain_db(PLAN(dft, BLOCK), COMPLEX, covariance);
  const double dct = coding_gain_db(PLAN(trig, BLOCK, OFFGRID_DCT_2, OFFGRID_ORTHONORMAL), REAL, covariance);
  const double klt = coding_gain_db(PLAN(klt, BLOCK, covariance, NULL), REAL, covariance);
  // The variances' product is the determinant, (1 - 0.95²)^15.
  CHECK_NEAR(klt, -to_db(1 - 0.95 * 0.95) * (BLOCK - 1) / BLOCK, 1e-4);
  CHECK_BETWEEN(klt - dct, 0.001, 0.05);
  CHECK_ABOVE(dct - dft, 1);
}
