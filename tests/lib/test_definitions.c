// Every transform against its direct sum, on random sizes.
#include "plans.h"

static const double LIMIT_DB = -115;

// p: period, u, v.
static double complex dft_element(const double* p, uint32_t r, uint32_t k) {
  return turned((k + p[1]) * (r + p[2]) / p[0]);
}

TEST(plain_real_and_shifted_dfts) {
  for (uint32_t trial = 1; trial <= 24; ++trial) {
    const uint32_t size  = trial <= 4 ? trial : random_size(300);
    const double plain[] = {size, 0, 0}, shifts[] = {size, random_between(-99, 99), random_between(-99, 99)};
    check_context("size %u", size);
    OffgridPlan *dft = PLAN(dft, size), *real = PLAN(real_dft, size);
    OffgridPlan* shifted = PLAN(shifted_dft, size, shifts[1], shifts[2]);
    CHECK_BELOW(matrix_error_db(dft, COMPLEX, COMPLEX, dft_element, plain), LIMIT_DB);
    CHECK_BELOW(matrix_error_db(real, REAL, COMPLEX, dft_element, plain), LIMIT_DB);
    CHECK_BELOW(matrix_error_db(shifted, COMPLEX, COMPLEX, dft_element, shifts), LIMIT_DB);
    CHECK_BELOW(fmax(round_trip_db(dft), fmax(round_trip_db(real), round_trip_db(shifted))), LIMIT_DB);
    CHECK(offgrid_retune(shifted, 1, 0, 0) == OFFGRID_OK);
    CHECK_BELOW(matrix_error_db(shifted, COMPLEX, COMPLEX, dft_element, plain), LIMIT_DB);
  }
}

TEST(scaled_dft_before_and_after_a_retune) {
  for (int trial = 0; trial < 24; ++trial) {
    const uint32_t inputs = random_size(200), outputs = random_size(300);
    const double sigma = exp(random_between(-3, 5)), u = random_between(-99, 99), v = random_between(-99, 99);
    check_context("%u to %u, sigma %g", inputs, outputs, sigma);
    OffgridPlan* plan = PLAN(scaled_dft, inputs, outputs, sigma, u, v);
    CHECK_BELOW(matrix_error_db(plan, COMPLEX, COMPLEX, dft_element, (double[]){sigma * inputs, u, v}),
                LIMIT_DB);
    CHECK(offgrid_retune(plan, (double)outputs / inputs, v, u) == OFFGRID_OK);
    CHECK_BELOW(matrix_error_db(plan, COMPLEX, COMPLEX, dft_element, (double[]){outputs, v, u}), LIMIT_DB);
    if (outputs >= inputs) CHECK_BELOW(round_trip_db(plan), LIMIT_DB);
  }
}

// p: size, type, scaling.
static double complex trig_element(const double* p, uint32_t r, uint32_t k) {
  const Form   form   = FORMS[(int)p[1]];
  const double length = p[0] + form.excess, t = k + form.u, f = r + form.v, angle = OG_PI * t * f / length;
  const double e_t = t == 0 || t == length ? sqrt(0.5) : 1, e_f = f == 0 || f == length ? sqrt(0.5) : 1;
  const double scale = p[2] == OFFGRID_PLAIN ? 2 * e_t * e_t : sqrt(2 / length) * e_t * e_f;
  return scale * (form.sine ? sin(angle) : cos(angle));
}

TEST(all_sixteen_in_both_scalings) {
  for (uint32_t trial = 0; trial < 32 * 6; ++trial) {
    const uint32_t type = trial % 16, scaling = trial / 16 % 2;
    const uint32_t size = (type == OFFGRID_DCT_1) + (trial < 64 ? 1 + trial / 32 : random_size(200));
    check_context("type %u, scaling %u, size %u", type, scaling, size);
    OffgridPlan* plan = PLAN(trig, size, type, scaling);
    CHECK_BELOW(matrix_error_db(plan, REAL, REAL, trig_element, (double[]){size, type, scaling}), LIMIT_DB);
    CHECK_BELOW(round_trip_db(plan), LIMIT_DB);
  }
}

// p: rows, columns, type, scaling.
static double complex trig_2d_element(const double* p, uint32_t r, uint32_t k) {
  const uint32_t columns = (uint32_t)p[1];
  return trig_element((double[]){p[0], p[2], p[3]}, r / columns, k / columns) *
         trig_element((double[]){p[1], p[2], p[3]}, r % columns, k % columns);
}

TEST(cosines_and_sines_in_two_dimensions) {
  for (uint32_t type = 0; type < 16; ++type) {
    const uint32_t rows = 1 + random_size(16), columns = 1 + random_size(16), scaling = random_below(2);
    check_context("type %u, %u by %u", type, rows, columns);
    OffgridPlan* plan = PLAN(trig_2d, rows, columns, type, scaling);
    CHECK_BELOW(matrix_error_db(plan, REAL, REAL, trig_2d_element, (double[]){rows, columns, type, scaling}),
                LIMIT_DB);
    CHECK_BELOW(round_trip_db(plan), LIMIT_DB);
  }
}

// p: the matrix, rows, columns, and the index that counts as 0.
static double complex affine_element(const double* p, uint32_t out, uint32_t in) {
  const uint32_t columns = (uint32_t)p[5], out_row = out / columns, in_row = in / columns;
  const double   r = out_row - p[6], s = out % columns - p[6], k = in_row - p[6], l = in % columns - p[6];
  return turned((p[0] * r + p[1] * s) * k / p[4] + (p[2] * r + p[3] * s) * l / p[5]);
}

TEST(plain_and_affine_dfts_in_two_dimensions) {
  for (uint32_t trial = 0; trial < 32; ++trial) {
    const uint32_t rows = random_size(23), columns = random_size(23);
    double         p[7] = {1, 0, 0, 1, rows, columns};
    check_context("%u by %u, trial %u", rows, columns, trial);
    OffgridPlan* plain = PLAN(dft_2d, rows, columns);
    CHECK_BELOW(matrix_error_db(plain, COMPLEX, COMPLEX, affine_element, p), LIMIT_DB);
    CHECK_BELOW(round_trip_db(plain), LIMIT_DB);
    for (uint32_t i = 0; i < 4; ++i) p[i] = trial >> i & 1 ? random_between(-3, 3) : 0; // Every set of zeros.
    CHECK_BELOW(matrix_error_db(PLAN(affine_dft, rows, columns, p), COMPLEX, COMPLEX, affine_element, p),
                LIMIT_DB);
  }
}

TEST(rotated_and_rotated_scaled_dfts) {
  for (uint32_t trial = 1; trial <= 16; ++trial) {
    const uint32_t size  = trial <= 4 ? trial : random_size(23);
    const double   angle = random_between(-7, 7), sigma = trial % 2 ? 1 : exp(random_between(-2, 3));
    const double   c = cos(angle) / sigma, s = sin(angle) / sigma,
                 p[] = {c, -s, s, c, size, size, floor(0.5 * size)};
    check_context("size %u, angle %g, sigma %g", size, angle, sigma);
    CHECK_BELOW(matrix_error_db(PLAN(rotated_dft, size, angle, sigma), COMPLEX, COMPLEX, affine_element, p),
                LIMIT_DB);
  }
}

// p: inputs, start, step.
static double complex sinc_element(const double* p, uint32_t r, uint32_t k) {
  double sum = 1;
  for (int bin = 1; 2 * bin * fmax(p[2], 1) <= p[0]; ++bin) {
    sum += (2 * bin == p[0] ? 1 : 2) * creal(turned(bin * (p[1] + r * p[2] - k) / p[0]));
  }
  return sum / p[0];
}

TEST(sinc_shifts_and_resampling) {
  for (uint32_t trial = 1; trial <= 30; ++trial) {
    const uint32_t inputs = trial <= 6 ? (trial + 2) / 3 : random_size(70), outputs = 2 + random_size(70);
    const double   p[] = {inputs, random_between(-200, 200), trial % 3 ? exp(random_between(-2, 2)) : 1};
    check_context("%u to %u, step %g", inputs, outputs, p[2]);
    CHECK_BELOW(matrix_error_db(PLAN(sinc, inputs, outputs, p[1], p[2]), REAL, REAL, sinc_element, p),
                LIMIT_DB);
  }
}

static const float* kernel;

// p: size, taps, centre.
static double complex mirror_element(const double* p, uint32_t r, uint32_t k) {
  const int period = 2 * (int)p[0];
  double    sum    = 0;
  for (int n = 0; n < p[1]; ++n) {
    const uint32_t place = (((int)(r + p[2]) - n) % period + period) % period;
    sum += place == k || place == period - 1 - k ? kernel[n] : 0;
  }
  return sum;
}

TEST(mirror_convolution_with_kernels_short_and_long) {
  for (uint32_t trial = 1; trial <= 30; ++trial) {
    const uint32_t size = trial <= 3 ? trial : random_size(90), taps = random_size(200),
                   centre = random_below(taps);
    check_context("size %u, %u taps about %u", size, taps, centre);
    kernel            = random_reals(taps);
    OffgridPlan* plan = PLAN(mirror_convolution, size, kernel, taps, centre);
    CHECK_BELOW(matrix_error_db(plan, REAL, REAL, mirror_element, (double[]){size, taps, centre}), LIMIT_DB);
  }
}

// The value at any time t of the extension of `count` samples: mirrored about 0 and about L until it is
// inside.
static double extended(const float* samples, uint32_t count, Form form, double t) {
  const double length = count + form.excess, left = form.sine ? -1 : 1;
  const double right = form.v == 0.5 ? -left : left;
  double       sign  = 1;
  while (t < 0 || t > length) {
    sign *= t < 0 ? left : right;
    t = t < 0 ? -t : 2 * length - t;
  }
  return t >= form.u && t - form.u < count ? sign * samples[(int)(t - form.u)] : 0;
}

TEST(symmetric_convolution_of_every_valid_pair) {
  uint32_t valid = 0;
  for (uint32_t trial = 0; trial < 3 * 256; ++trial) {
    const uint32_t type = trial % 16, kernel_type = trial / 16 % 16, size = 3 + random_size(40);
    const Form     a = FORMS[type], b = FORMS[kernel_type];
    const uint32_t taps = (uint32_t)(size + a.excess - b.excess);
    const float *  x = random_reals(size), *h = random_reals(taps);
    check_context("types %u and %u, size %u", type, kernel_type, size);
    OffgridPlan**   plan = plan_slot();
    OffgridTrigType type_out;
    if (offgrid_plan_symmetric_convolution(plan, size, type, h, taps, kernel_type, &type_out)) continue;
    valid += trial < 256 && type <= kernel_type;

    // Over two periods, so that the result's type is checked as well as its samples.
    const float*   y      = forward(*plan, x);
    const uint32_t period = (uint32_t)(2 * (size + a.excess));
    float *        actual = random_reals(2 * period), *expected = random_reals(2 * period);
    for (uint32_t j = 0; j < 2 * period; ++j) {
      const double t   = j + a.u + b.u;
      double       sum = 0;
      for (uint32_t s = 0; s < period; ++s)
        sum += extended(x, size, a, s + a.u) * extended(h, taps, b, t - s - a.u);
      expected[j] = (float)sum;
      actual[j]   = (float)extended(y, offgrid_output_floats(*plan), FORMS[type_out], t);
    }
    CHECK_BELOW(residual_db(actual, expected, 2 * period), -110);
  }
  CHECK(valid == 40);
}

TEST(klt_rows_are_orthonormal_eigenvectors_in_order) {
  for (uint32_t trial = 1; trial <= 20; ++trial) {
    const uint32_t n = trial <= 3 ? trial : random_size(40), rank = trial % 2 ? n : 1 + n / 2;
    const float*   mix        = random_reals(n * rank);
    const double   scale      = pow(10, random_between(-30, 30));
    double *       covariance = OG_ARRAY(test_arena(), double, (size_t)n*n),
           *variances         = OG_ARRAY(test_arena(), double, n);
    for (uint32_t i = 0; i < n * n; ++i) {
      for (uint32_t j = 0; j < rank; ++j)
        covariance[i] += scale * mix[i / n * rank + j] * mix[i % n * rank + j];
    }
    check_context("dimension %u, rank %u", n, rank);
    OffgridPlan* plan = PLAN(klt, n, covariance, variances);
    CHECK_BELOW(round_trip_db(plan), -130);

    // Scaling the outputs by their variances and going back must equal multiplying by the covariance.
    const float* x = random_reals(n);
    float *      y = forward(plan, x), *expected = random_reals(n);
    for (uint32_t r = 0; r < n; ++r) {
      CHECK(r == 0 || variances[r] <= variances[r - 1]);
      y[r]       = (float)(y[r] * variances[r] / scale);
      double sum = 0;
      for (uint32_t k = 0; k < n; ++k) sum += covariance[r * n + k] / scale * x[k];
      expected[r] = (float)sum;
    }
    CHECK_BELOW(residual_db(inverse(plan, y), expected, n), -120);
  }
}
