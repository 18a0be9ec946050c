// (k + u)(r + v) = k v + k r + u (r + v): a modulation, the plain DFT, and another modulation.
#include "transform/offline/shifted_dft.h"

#include "transform/fft/phasors.h"
#include "transform/fourier/dft.h"

struct OgShiftedDft {
  OgDft*     plain;
  uint32_t   size;
  OgComplex *time_ramp, *bin_ramp, *modulated;
};

OgShiftedDft* og_shifted_dft_new(OgArena* arena, uint32_t size, double u, double v) {
  OgShiftedDft* dft = OG_NEW(arena, OgShiftedDft);
  if (!dft) return NULL;
  *dft           = (OgShiftedDft){og_dft_new(arena, size), size};
  dft->time_ramp = OG_ARRAY(arena, OgComplex, size);
  dft->bin_ramp  = OG_ARRAY(arena, OgComplex, size);
  dft->modulated = OG_ARRAY(arena, OgComplex, size);
  if (og_arena_failed(arena)) return NULL;
  og_shifted_dft_retune(dft, u, v);
  return dft;
}

void og_shifted_dft_retune(OgShiftedDft* dft, double u, double v) {
  og_phasors(dft->time_ramp, 0, dft->size, (OgPhaseCurve){.slope = -v / dft->size});
  og_phasors(dft->bin_ramp, 0, dft->size,
             (OgPhaseCurve){.start = -u * v / dft->size, .slope = -u / dft->size});
}

void og_shifted_dft_run(OgShiftedDft* dft, OgDirection direction, const OgComplex* in, OgComplex* out) {
  const bool forward = direction == OG_FORWARD;
  og_modulate(dft->modulated, in, forward ? dft->time_ramp : dft->bin_ramp, direction, dft->size);
  og_dft_run(dft->plain, NULL, direction, dft->modulated, out);
  og_modulate(out, out, forward ? dft->bin_ramp : dft->time_ramp, direction, dft->size);
}
