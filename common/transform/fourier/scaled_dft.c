// With c(t) = exp(-i pi t² / period):  X[r] = c(r + v) sum of (x[k] c(k + u)) conj(c(r + v - k - u)).
#include "transform/fourier/scaled_dft.h"

#include "base/numbers.h"
#include "transform/fft/phasors.h"

struct OgScaledDft {
  OgFft*     fft;
  uint32_t   size;
  OgDftGrid  grid;
  bool       tuned; ///< False until a retune's last step, in case its list is dropped half-way.
  OgFftJob   jobs[2];
  OgComplex *time_chirp, *bin_chirp, *kernel;
};

OgScaledDft* og_scaled_dft_new(OgArena* arena, OgFft* fft) {
  OgScaledDft* dft = OG_NEW(arena, OgScaledDft);
  if (!dft) return NULL;
  *dft            = (OgScaledDft){.fft = fft, .size = og_fft_size(fft)};
  dft->time_chirp = OG_ARRAY(arena, OgComplex, dft->size + 1); // The two chirps share it.
  dft->kernel     = og_fft_kernel_new(arena, fft);
  return og_arena_failed(arena) ? NULL : dft;
}

OgScaledDft* og_scaled_dft_for(OgArena* arena, OgDftGrid grid) {
  OgFft*       fft = og_fft_new(arena, og_fft_good_size(grid.inputs + grid.outputs - 1));
  OgScaledDft* dft = og_scaled_dft_new(arena, fft);
  if (dft) og_scaled_dft_retune(dft, NULL, grid);
  return dft;
}

// The phase of c(k + shift); a negative period conjugates it.
static OgPhaseCurve chirp(double period, double shift) {
  return (OgPhaseCurve){-0.5 * shift * shift / period, -shift / period, -0.5 / period};
}

static void tune_time_chirp(const OgStep* step) {
  const OgScaledDft* dft = step->self;
  og_phasors(dft->time_chirp, step->begin, step->end, chirp(dft->grid.period, dft->grid.u));
}

static void tune_bin_chirp(const OgStep* step) {
  const OgScaledDft* dft = step->self;
  og_phasors(dft->bin_chirp, step->begin, step->end, chirp(dft->grid.period, dft->grid.v));
}

// Lags from 0 up come first, and the negative ones wrap round to the end.
static void tune_kernel(const OgStep* step) {
  const OgScaledDft* dft   = step->self;
  const OgDftGrid*   grid  = &dft->grid;
  const uint32_t     split = og_min_u32(og_max_u32(grid->outputs, step->begin), step->end);
  og_phasors(dft->kernel, step->begin, split, chirp(-grid->period, grid->v - grid->u));
  og_phasors(dft->kernel, split, step->end, chirp(-grid->period, grid->v - grid->u - dft->size));
}

static void finish_tuning(const OgStep* step) {
  ((OgScaledDft*)step->self)->tuned = true;
}

static bool same_grid(OgDftGrid a, OgDftGrid b) {
  return a.inputs == b.inputs && a.outputs == b.outputs && a.period == b.period && a.u == b.u && a.v == b.v;
}

void og_scaled_dft_retune(OgScaledDft* dft, OgSteps* steps, OgDftGrid grid) {
  if (dft->tuned && same_grid(grid, dft->grid)) return;
  dft->grid      = grid;
  dft->tuned     = false;
  dft->bin_chirp = dft->time_chirp + grid.inputs;
  og_steps_add(steps, (OgTask){tune_time_chirp, dft, .count = grid.inputs, .item_ns = OG_PHASOR_NS});
  og_steps_add(steps, (OgTask){tune_bin_chirp, dft, .count = grid.outputs, .item_ns = OG_PHASOR_NS});
  og_steps_add(steps, (OgTask){tune_kernel, dft, .count = dft->size, .item_ns = OG_PHASOR_NS});
  og_fft_prepare_kernel(dft->fft, steps, dft->kernel);
  og_steps_add(steps, (OgTask){finish_tuning, dft, .count = 1});
  // The inverse is the same three products, conjugated and in the other order.
  dft->jobs[OG_FORWARD] =
      (OgFftJob){OG_FORWARD, grid.inputs, grid.outputs, dft->time_chirp, dft->kernel, dft->bin_chirp};
  dft->jobs[OG_INVERSE] =
      (OgFftJob){OG_INVERSE, grid.outputs, grid.inputs, dft->bin_chirp, dft->kernel, dft->time_chirp};
}

static void divide_by_period(const OgStep* step) {
  const float factor = (float)(1.0 / fabs(((const OgScaledDft*)step->self)->grid.period));
  OgComplex*  out    = step->out;
  for (uint32_t k = step->begin; k < step->end; ++k) out[k] = og_cscale(out[k], factor);
}

void og_scaled_dft_run(OgScaledDft* dft, OgSteps* steps, OgDirection direction, const OgComplex* in,
                       OgComplex* out) {
  og_fft_convolve(dft->fft, steps, &dft->jobs[direction], in, out);
  if (direction == OG_FORWARD) return;
  og_steps_add(steps, (OgTask){divide_by_period, dft, .out = out, .count = dft->grid.inputs,
                               .item_ns = OG_MODULATE_NS});
}
