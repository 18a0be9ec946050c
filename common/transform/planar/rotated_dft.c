// With s negated the exponent is a symmetric form, so it is a 2-D convolution with a chirp, as in the scaled
// DFT. With q(p, m) = exp(-i pi ((p² - m²) cos t + 2 p m sin t) / period):
//
//   X[r, s] = q(r, -s) sum of (x[k, l] q(k, l)) conj(q(r - k, -s - l))
#include "transform/planar/rotated_dft.h"

#include "transform/fft/phasors.h"
#include "transform/planar/plane.h"

#include <math.h>
#include <string.h>

struct OgRotatedDft {
  OgRotatedGrid grid;
  uint32_t      size; ///< Of the convolution, along one side.
  OgPlane*      plane;
  OgComplex *   in_chirp, *out_chirp, *kernel_spectrum, *padded;
};

// q(p, m) along a row, for m = first + direction j.
static void fill_chirp(OgComplex* row, uint32_t count, OgRotatedGrid grid, double p, double first,
                       double direction) {
  const double c = cos(grid.radians) / grid.period, s = sin(grid.radians) / grid.period;
  og_phasors(row, 0, count,
             (OgPhaseCurve){0.5 * (first * first - p * p) * c - p * first * s,
                            direction * (first * c - p * s), 0.5 * c});
}

static double centre(uint32_t size) {
  return floor(0.5 * size);
}

// Row and column 0 hold the least lags that occur, so output (0, 0) comes at inputs - 1 and nothing wraps.
// The output's columns run from the greatest s to the least.
static void fill_kernel(OgRotatedDft* dft) {
  const OgRotatedGrid grid = dft->grid;
  const uint32_t      lags = grid.inputs + grid.outputs - 1;
  const double        last = grid.inputs - 1.0 - centre(grid.inputs);
  for (size_t row = 0; row < lags; ++row) {
    fill_chirp(dft->kernel_spectrum + row * dft->size, lags, grid, (double)row - centre(grid.outputs) - last,
               centre(grid.outputs) - (grid.outputs - 1.0) - last, 1.0);
  }
  const size_t count = (size_t)dft->size * dft->size;
  for (size_t i = 0; i < count; ++i) {
    dft->kernel_spectrum[i] = og_cscale(og_conj(dft->kernel_spectrum[i]), 1.0f / (float)count);
  }
  og_plane_run(dft->plane, OG_FORWARD, dft->kernel_spectrum, dft->kernel_spectrum);
}

OgRotatedDft* og_rotated_dft_new(OgArena* arena, OgRotatedGrid grid) {
  OgRotatedDft* dft = OG_NEW(arena, OgRotatedDft);
  if (!dft) return NULL;
  const uint32_t size  = og_fft_good_size(grid.inputs + grid.outputs - 1);
  *dft                 = (OgRotatedDft){grid, size, og_plane_dft_new(arena, size, size)};
  dft->in_chirp        = OG_ARRAY(arena, OgComplex, (size_t)grid.inputs * grid.inputs);
  dft->out_chirp       = OG_ARRAY(arena, OgComplex, (size_t)grid.outputs * grid.outputs);
  dft->kernel_spectrum = OG_ARRAY(arena, OgComplex, (size_t)size * size);
  dft->padded          = OG_ARRAY(arena, OgComplex, (size_t)size * size);
  if (og_arena_failed(arena)) return NULL;

  const double in_centre = centre(grid.inputs), out_centre = centre(grid.outputs);
  for (size_t k = 0; k < grid.inputs; ++k) {
    fill_chirp(dft->in_chirp + k * grid.inputs, grid.inputs, grid, (double)k - in_centre, -in_centre, 1.0);
  }
  for (size_t r = 0; r < grid.outputs; ++r) {
    fill_chirp(dft->out_chirp + r * grid.outputs, grid.outputs, grid, (double)r - out_centre, out_centre,
               -1.0);
  }
  fill_kernel(dft);
  return dft;
}

void og_rotated_dft_run(OgRotatedDft* dft, const OgComplex* in, OgComplex* out) {
  const uint32_t inputs = dft->grid.inputs, outputs = dft->grid.outputs;
  const size_t   size = dft->size;
  memset(dft->padded, 0, size * size * sizeof(OgComplex));
  for (size_t k = 0; k < inputs; ++k) {
    og_modulate(dft->padded + k * size, in + k * inputs, dft->in_chirp + k * inputs, OG_FORWARD, inputs);
  }
  og_plane_run(dft->plane, OG_FORWARD, dft->padded, dft->padded);
  for (size_t at = 0; at < size * size; at += size) {
    og_modulate(dft->padded + at, dft->padded + at, dft->kernel_spectrum + at, OG_FORWARD, dft->size);
  }
  og_plane_run(dft->plane, OG_INVERSE, dft->padded, dft->padded);
  for (size_t r = 0; r < outputs; ++r) {
    const OgComplex* row = dft->padded + (r + inputs - 1) * size + (inputs - 1);
    for (size_t s = 0; s < outputs; ++s) {
      out[r * outputs + s] = og_cmul(row[outputs - 1 - s], dft->out_chirp[r * outputs + s]);
    }
  }
}
