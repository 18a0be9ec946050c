// Jacobi's method: each rotation makes one pair uncorrelated, and sweeps over all pairs converge
// quadratically.
#include "transform/offline/klt.h"

#include <math.h>
#include <string.h>

enum { MAX_SWEEPS = 40 }; // It takes about ten.

static const double NEGLIGIBLE = 1e-17; // Against the largest element.

struct OgKltBasis {
  size_t  n;
  double *matrix, *vectors, *variances; ///< The eigenvectors are rows.
  float*  copy;
};

OgKltBasis* og_klt_basis_new(OgArena* arena, uint32_t dimension) {
  OgKltBasis* klt = OG_NEW(arena, OgKltBasis);
  if (!klt) return NULL;
  klt->n         = dimension;
  klt->matrix    = OG_ARRAY(arena, double, (size_t)dimension* dimension);
  klt->vectors   = OG_ARRAY(arena, double, (size_t)dimension* dimension);
  klt->variances = OG_ARRAY(arena, double, klt->n);
  klt->copy      = OG_ARRAY(arena, float, klt->n);
  return og_arena_failed(arena) ? NULL : klt;
}

static void turn(double* a, double* b, size_t stride, size_t count, double cosine, double sine) {
  for (size_t at = 0; at < count * stride; at += stride) {
    const double was = a[at];
    a[at]            = cosine * was - sine * b[at];
    b[at]            = sine * was + cosine * b[at];
  }
}

static bool decorrelate(OgKltBasis* klt, size_t p, size_t q) {
  const size_t n = klt->n;
  double*      m = klt->matrix;
  if (fabs(m[p * n + q]) <= NEGLIGIBLE) return false;
  // The smaller of the two angles that would do.
  const double angle  = 0.5 * atan(2.0 * m[p * n + q] / (m[q * n + q] - m[p * n + p]));
  const double cosine = cos(angle), sine = sin(angle);
  turn(m + p * n, m + q * n, 1, n, cosine, sine);
  turn(m + p, m + q, n, n, cosine, sine);
  turn(klt->vectors + p * n, klt->vectors + q * n, 1, n, cosine, sine);
  m[p * n + q] = m[q * n + p] = 0.0;
  return true;
}

static double largest(const double* values, size_t count) {
  double most = 0.0;
  for (size_t i = 0; i < count; ++i) most = fmax(most, fabs(values[i]));
  return most;
}

static void swap(double* a, double* b, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    const double was = a[i];
    a[i]             = b[i];
    b[i]             = was;
  }
}

static void put_in_order(OgKltBasis* klt) {
  const size_t n = klt->n;
  for (size_t i = 0; i < n; ++i) {
    size_t best = i;
    for (size_t j = i + 1; j < n; ++j) best = klt->variances[j] > klt->variances[best] ? j : best;
    double* vector = klt->vectors + i * n;
    swap(klt->variances + i, klt->variances + best, 1);
    swap(vector, klt->vectors + best * n, n);

    const double half  = 0.5 * largest(vector, n);
    size_t       first = 0;
    while (fabs(vector[first]) <= half) ++first;
    const double sign = copysign(1.0, vector[first]);
    for (size_t j = 0; j < n; ++j) vector[j] *= sign;
  }
}

void og_klt_basis_fit(OgKltBasis* klt, const double* covariance) {
  const size_t n     = klt->n;
  const double scale = largest(covariance, n * n);
  for (size_t i = 0; i < n * n; ++i) {
    klt->matrix[i]  = scale > 0.0 ? covariance[i] / scale : 0.0;
    klt->vectors[i] = i % (n + 1) == 0;
  }
  bool moved = true;
  for (int sweep = 0; moved && sweep < MAX_SWEEPS; ++sweep) {
    moved = false;
    for (size_t p = 0; p < n; ++p) {
      for (size_t q = p + 1; q < n; ++q) moved |= decorrelate(klt, p, q);
    }
  }
  for (size_t i = 0; i < n; ++i) klt->variances[i] = scale * klt->matrix[i * n + i];
  put_in_order(klt);
}

const double* og_klt_basis_variances(const OgKltBasis* klt) {
  return klt->variances;
}

void og_klt_basis_run(OgKltBasis* klt, OgDirection direction, const float* in, float* out) {
  const size_t out_stride = direction == OG_FORWARD ? klt->n : 1,
               in_stride  = direction == OG_FORWARD ? 1 : klt->n;
  memcpy(klt->copy, in, klt->n * sizeof(float));
  for (size_t r = 0; r < klt->n; ++r) {
    double sum = 0.0;
    for (size_t k = 0; k < klt->n; ++k)
      sum += klt->vectors[r * out_stride + k * in_stride] * (double)klt->copy[k];
    out[r] = (float)sum;
  }
}
