// DCT-I as the real DFT of the even extension. The half-size shortcut ends in a running sum, whose error
// grows with the length.
#include "transform/offline/dct1.h"

#include "transform/fourier/real_dft.h"

static const float COPY_NS = 0.4f;

struct OgDct1 {
  uint32_t   size, period;
  OgRealDft* dft;
  float*     extended;
  OgComplex* bins;
};

OgDct1* og_dct1_new(OgArena* arena, uint32_t size) {
  OgDct1* dct = size >= 2 && size <= OG_FFT_MAX_SIZE ? OG_NEW(arena, OgDct1) : og_arena_fail(arena);
  if (!dct) return NULL;
  *dct          = (OgDct1){.size = size, .period = 2 * (size - 1)};
  dct->dft      = og_real_dft_new(arena, dct->period);
  dct->extended = OG_ARRAY(arena, float, dct->period + 1); // Sample 0 is mirrored too, to just past the end.
  dct->bins     = OG_ARRAY(arena, OgComplex, size);
  return og_arena_failed(arena) ? NULL : dct;
}

static void extend(const OgStep* step) {
  const OgDct1* dct = step->self;
  const float*  in  = step->in;
  for (uint32_t k = step->begin; k < step->end; ++k)
    dct->extended[k] = dct->extended[dct->period - k] = in[k];
}

static void keep_cosines(const OgStep* step) {
  const OgDct1* dct = step->self;
  float*        out = step->out;
  for (uint32_t r = step->begin; r < step->end; ++r) out[r] = dct->bins[r].re;
}

void og_dct1(OgDct1* dct, OgSteps* steps, const float* in, float* out) {
  og_steps_add(steps, (OgTask){extend, dct, in, NULL, dct->size, 0, COPY_NS});
  og_real_dft_forward(dct->dft, steps, dct->extended, dct->bins);
  og_steps_add(steps, (OgTask){keep_cosines, dct, NULL, out, dct->size, 0, COPY_NS});
}
