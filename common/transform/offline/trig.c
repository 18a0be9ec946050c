#include "transform/offline/trig.h"

#include "transform/fourier/scaled_dft.h"

#include <math.h>

static const OgTrigForm FORMS[OG_TRIG_TYPE_COUNT] = {
    [OG_DCT_1] = {false, 0, 0, -2}, [OG_DST_1] = {true, 2, 2, 2},  //
    [OG_DCT_2] = {false, 1, 0, 0},  [OG_DST_2] = {true, 1, 2, 0},  //
    [OG_DCT_3] = {false, 0, 1, 0},  [OG_DST_3] = {true, 2, 1, 0},  //
    [OG_DCT_4] = {false, 1, 1, 0},  [OG_DST_4] = {true, 1, 1, 0},  //
    [OG_DCT_5] = {false, 0, 0, -1}, [OG_DST_5] = {true, 2, 2, 1},  //
    [OG_DCT_6] = {false, 1, 0, -1}, [OG_DST_6] = {true, 1, 2, 1},  //
    [OG_DCT_7] = {false, 0, 1, -1}, [OG_DST_7] = {true, 2, 1, 1},  //
    [OG_DCT_8] = {false, 1, 1, 1},  [OG_DST_8] = {true, 1, 1, -1}, //
};

struct OgTrig {
  OgTrigForm   form;
  uint32_t     size, period;
  bool         orthonormal;
  OgScaledDft* dft;
  OgComplex*   values;
};

OgTrigForm og_trig_form(OgTrigType type) {
  return FORMS[type];
}

OgTrig* og_trig_new(OgArena* arena, OgTrigType type, uint32_t size, bool orthonormal) {
  const OgTrigForm form   = FORMS[type];
  const int64_t    period = 2 * (int64_t)size + form.twice_excess;
  OgTrig*          trig =
      size && period > 0 && period <= OG_FFT_MAX_SIZE ? OG_NEW(arena, OgTrig) : og_arena_fail(arena);
  if (!trig) return NULL;
  const OgDftGrid grid = {size, size, (double)period, 0.5 * form.twice_u, 0.5 * form.twice_v};
  *trig                = (OgTrig){form, size, (uint32_t)period, orthonormal, og_scaled_dft_for(arena, grid)};
  trig->values         = OG_ARRAY(arena, OgComplex, size);
  return og_arena_failed(arena) ? NULL : trig;
}

// A value at 0 or L is its own mirror image, so it occurs once in a period where the others occur twice.
static float weight(const OgTrig* trig, uint32_t index, int twice_shift, float on_mirror) {
  const uint32_t twice_place = 2 * index + (uint32_t)twice_shift;
  return twice_place == 0 || twice_place == trig->period ? on_mirror : 1.0f;
}

void og_trig_run(OgTrig* trig, OgDirection direction, const float* in, float* out) {
  const bool  forward   = direction == OG_FORWARD;
  const int   in_shift  = forward ? trig->form.twice_u : trig->form.twice_v;
  const int   out_shift = forward ? trig->form.twice_v : trig->form.twice_u;
  const float in_mirror = trig->orthonormal ? sqrtf(0.5f) : 0.5f;
  for (uint32_t k = 0; k < trig->size; ++k) {
    trig->values[k] = (OgComplex){in[k] * weight(trig, k, in_shift, in_mirror), 0.0f};
  }
  og_scaled_dft_run(trig->dft, NULL, direction, trig->values, trig->values);

  // The inverse DFT has divided by the period, and its sines have the other sign.
  const float root       = trig->orthonormal ? sqrtf((float)trig->period) : 1.0f;
  const float gain       = forward ? 2.0f / root : 2.0f * root;
  const float out_mirror = trig->orthonormal ? sqrtf(0.5f) : 1.0f;
  for (uint32_t r = 0; r < trig->size; ++r) {
    const float sine = forward ? -trig->values[r].im : trig->values[r].im;
    out[r] = gain * weight(trig, r, out_shift, out_mirror) * (trig->form.sine ? sine : trig->values[r].re);
  }
}
