#include "transform/planar/affine_dft.h"

#include "base/numbers.h"
#include "transform/fft/phasors.h"
#include "transform/fourier/scaled_dft.h"

#include <string.h>

struct OgAffineDft {
  OgAffineGrid grid;
  OgScaledDft *along_row, *along_column; ///< The second only if `rl` is 0.
  OgComplex *  middle, *line, *row_ramp, *ramp, *sums;
};

// A term of 0 turns has an endless period, for which the scaled DFT's chirps are rightly all 1.
static OgScaledDft* scaled(OgArena* arena, uint32_t inputs, double first_in, uint32_t outputs,
                           double first_out, double turns) {
  const double period = turns == 0.0 ? (double)INFINITY : 1.0 / turns;
  return og_scaled_dft_for(arena, (OgDftGrid){inputs, outputs, period, first_in, first_out});
}

OgAffineDft* og_affine_dft_new(OgArena* arena, OgAffineGrid grid) {
  OgAffineDft* dft = OG_NEW(arena, OgAffineDft);
  if (!dft) return NULL;
  const OgPlaneIndices in = grid.in, out = grid.out;
  dft->grid = grid;
  if (grid.rl == 0.0) {
    dft->along_row    = scaled(arena, in.columns, in.first_column, out.columns, out.first_column, grid.sl);
    dft->along_column = scaled(arena, in.rows, in.first_row, out.rows, out.first_row, grid.rk);
  } else {
    dft->along_row = scaled(arena, in.columns, in.first_column, out.rows, out.first_row, grid.rl);
  }
  const uint32_t longest = og_max_u32(og_max_u32(in.rows, in.columns), out.rows);
  dft->middle            = OG_ARRAY(arena, OgComplex, (size_t)in.rows * og_max_u32(in.columns, out.columns));
  dft->line              = OG_ARRAY(arena, OgComplex, longest);
  dft->row_ramp          = OG_ARRAY(arena, OgComplex, longest);
  dft->ramp              = OG_ARRAY(arena, OgComplex, longest);
  dft->sums              = OG_ARRAY(arena, OgComplex, longest);
  return og_arena_failed(arena) ? NULL : dft;
}

// exp(-2 pi i (turns (first + j) + more)) for j < count.
static void fill_ramp(OgComplex* ramp, uint32_t count, double first, double turns, double more) {
  og_phasors(ramp, 0, count, (OgPhaseCurve){.start = -turns * first - more, .slope = -turns});
}

// With no term in r l, the rows' transforms serve every r. `middle` holds them.
static void separable_column(OgAffineDft* dft, uint32_t column) {
  const OgAffineGrid* g = &dft->grid;
  fill_ramp(dft->ramp, g->in.rows, g->in.first_row, g->sk * (g->out.first_column + column), 0.0);
  for (size_t k = 0; k < g->in.rows; ++k) {
    dft->line[k] = og_cmul(dft->middle[k * g->out.columns + column], dft->ramp[k]);
  }
  og_scaled_dft_run(dft->along_column, NULL, OG_FORWARD, dft->line, dft->sums);
}

// For one s and one k, the sum over l is a scaled DFT from l to r. `middle` holds the input.
static void general_column(OgAffineDft* dft, uint32_t column) {
  const OgAffineGrid* g = &dft->grid;
  const double        s = g->out.first_column + column;
  fill_ramp(dft->row_ramp, g->in.columns, g->in.first_column, g->sl * s, 0.0);
  memset(dft->sums, 0, g->out.rows * sizeof(OgComplex));
  for (uint32_t row = 0; row < g->in.rows; ++row) {
    const double k = g->in.first_row + row;
    og_modulate(dft->line, dft->middle + (size_t)row * g->in.columns, dft->row_ramp, OG_FORWARD,
                g->in.columns);
    og_scaled_dft_run(dft->along_row, NULL, OG_FORWARD, dft->line, dft->line);
    fill_ramp(dft->ramp, g->out.rows, g->out.first_row, g->rk * k, g->sk * s * k);
    og_modulate(dft->line, dft->line, dft->ramp, OG_FORWARD, g->out.rows);
    for (size_t r = 0; r < g->out.rows; ++r) dft->sums[r] = og_cadd(dft->sums[r], dft->line[r]);
  }
}

void og_affine_dft_run(OgAffineDft* dft, const OgComplex* in, OgComplex* out) {
  const OgAffineGrid* g = &dft->grid;
  if (dft->along_column) {
    for (size_t k = 0; k < g->in.rows; ++k) {
      og_scaled_dft_run(dft->along_row, NULL, OG_FORWARD, in + k * g->in.columns,
                        dft->middle + k * g->out.columns);
    }
  } else {
    memcpy(dft->middle, in, (size_t)g->in.rows * g->in.columns * sizeof(OgComplex));
  }
  for (uint32_t column = 0; column < g->out.columns; ++column) {
    (dft->along_column ? separable_column : general_column)(dft, column);
    for (size_t r = 0; r < g->out.rows; ++r) out[r * g->out.columns + column] = dft->sums[r];
  }
}
