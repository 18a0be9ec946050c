#include "transform/fourier/dft.h"

#include "transform/fourier/scaled_dft.h"

struct OgDft {
  uint32_t     size;
  OgFft*       fft;
  OgScaledDft* chirped;
};

OgDft* og_dft_new(OgArena* arena, uint32_t size) {
  OgDft* dft = size && size <= OG_FFT_MAX_SIZE ? OG_NEW(arena, OgDft) : og_arena_fail(arena);
  if (!dft) return NULL;
  dft->size = size;
  if (og_fft_supports(size)) {
    dft->fft = og_fft_new(arena, size);
  } else {
    dft->chirped = og_scaled_dft_for(arena, (OgDftGrid){.inputs = size, .outputs = size, .period = size});
  }
  return og_arena_failed(arena) ? NULL : dft;
}

static void undo_normalisation(const OgStep* step) {
  const OgDft* dft = step->self;
  OgComplex*   out = step->out;
  for (uint32_t k = step->begin; k < step->end; ++k) out[k] = og_cscale(out[k], (float)dft->size);
}

void og_dft_run(OgDft* dft, OgSteps* steps, OgDirection direction, const OgComplex* in, OgComplex* out) {
  if (dft->fft) {
    og_fft_run(dft->fft, steps, direction, in, out);
    return;
  }
  og_scaled_dft_run(dft->chirped, steps, direction, in, out);
  if (direction == OG_INVERSE) {
    og_steps_add(steps, (OgTask){undo_normalisation, dft, .out = out, .count = dft->size, .item_ns = 0.4f});
  }
}
