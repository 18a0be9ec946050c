// With c(t) = exp(-i pi t² / period):  X[r] = c(r + v) sum of (x[k] c(k + u)) conj(c(r + v - k - u)).
#include "transform/fourier/scaled_dft.h"

#include "base/numbers.h"
#include "transform/fft/phasors.h"

#include <string.h>

typedef struct {
  OgScaledDft* dft;
  OgDirection  direction;
} Way;

struct OgScaledDft {
  OgFft*     fft;
  uint32_t   size;
  OgDftGrid  grid;
  bool       tuned; ///< False until a retune's last step, in case its list is dropped half-way.
  Way        ways[2];
  OgComplex *time_chirp, *bin_chirp, *kernel_spectrum, *padded, *spectrum;
};

OgScaledDft* og_scaled_dft_new(OgArena* arena, OgFft* fft) {
  OgScaledDft* dft = OG_NEW(arena, OgScaledDft);
  if (!dft) return NULL;
  const uint32_t size = og_fft_size(fft);
  *dft = (OgScaledDft){.fft = fft, .size = size, .ways = {{dft, OG_FORWARD}, {dft, OG_INVERSE}}};

  dft->time_chirp      = OG_ARRAY(arena, OgComplex, size + 1); // The two chirps share it.
  dft->kernel_spectrum = OG_ARRAY(arena, OgComplex, size);
  dft->padded          = OG_ARRAY(arena, OgComplex, size);
  dft->spectrum        = OG_ARRAY(arena, OgComplex, size);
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
  og_phasors(dft->padded, step->begin, split, chirp(-grid->period, grid->v - grid->u));
  og_phasors(dft->padded, split, step->end, chirp(-grid->period, grid->v - grid->u - dft->size));
}

OG_VECTORISED static void scale(OgComplex* values, float factor, size_t count) {
  for (size_t k = 0; k < count; ++k) values[k] = og_cscale(values[k], factor);
}

static void normalise_kernel(const OgStep* step) {
  OgScaledDft* dft = step->self;
  scale(dft->kernel_spectrum + step->begin, 1.0f / (float)dft->size, step->end - step->begin);
  dft->tuned = step->end == dft->size;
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
  og_fft_run(dft->fft, steps, OG_FORWARD, dft->padded, dft->kernel_spectrum);
  og_steps_add(steps, (OgTask){normalise_kernel, dft, .count = dft->size, .item_ns = OG_MODULATE_NS});
}

// The inverse is the same three products, conjugated and in the other order.
static void chirp_in(const OgStep* step) {
  const Way*         way     = step->self;
  const OgScaledDft* dft     = way->dft;
  const bool         forward = way->direction == OG_FORWARD;
  const uint32_t     given   = forward ? dft->grid.inputs : dft->grid.outputs;
  const uint32_t     at      = step->begin;
  const uint32_t     split   = og_min_u32(og_max_u32(given, at), step->end);
  if (split > at) {
    const OgComplex* by = forward ? dft->time_chirp : dft->bin_chirp;
    og_modulate(dft->padded + at, (const OgComplex*)step->in + at, by + at, way->direction, split - at);
  }
  memset(dft->padded + split, 0, (step->end - split) * sizeof(OgComplex));
}

static void convolve(const OgStep* step) {
  const Way* way  = step->self;
  OgComplex* bins = way->dft->spectrum + step->begin;
  og_modulate(bins, bins, way->dft->kernel_spectrum + step->begin, way->direction, step->end - step->begin);
}

static void chirp_out(const OgStep* step) {
  const Way*         way   = step->self;
  const OgScaledDft* dft   = way->dft;
  const OgComplex*   by    = way->direction == OG_FORWARD ? dft->bin_chirp : dft->time_chirp;
  OgComplex*         out   = (OgComplex*)step->out + step->begin;
  const uint32_t     count = step->end - step->begin;
  og_modulate(out, dft->padded + step->begin, by + step->begin, way->direction, count);
  if (way->direction == OG_INVERSE) scale(out, (float)(1.0 / fabs(dft->grid.period)), count);
}

void og_scaled_dft_run(OgScaledDft* dft, OgSteps* steps, OgDirection direction, const OgComplex* in,
                       OgComplex* out) {
  Way*           way     = &dft->ways[direction];
  const uint32_t results = direction == OG_FORWARD ? dft->grid.outputs : dft->grid.inputs;
  og_steps_add(steps, (OgTask){chirp_in, way, in, .count = dft->size, .item_ns = OG_MODULATE_NS});
  og_fft_run(dft->fft, steps, OG_FORWARD, dft->padded, dft->spectrum);
  og_steps_add(steps, (OgTask){convolve, way, .count = dft->size, .item_ns = OG_MODULATE_NS});
  og_fft_run(dft->fft, steps, OG_INVERSE, dft->spectrum, dft->padded);
  og_steps_add(steps, (OgTask){chirp_out, way, .out = out, .count = results, .item_ns = OG_MODULATE_NS});
}
