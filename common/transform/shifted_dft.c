// (k + u)(r + v) = k v + k r + u (r + v): a modulation, the plain DFT, and another modulation.
#include "transform/shifted_dft.h"

#include "transform/dft.h"
#include "transform/phasors.h"

typedef struct {
  OgShiftedDft* dft;
  OgDirection   direction;
} Way;

struct OgShiftedDft {
  OgDft*     plain;
  uint32_t   size;
  double     u, v;
  bool       tuned; ///< False until a retune's last step, in case its list is dropped half-way.
  Way        ways[2];
  OgComplex *time_ramp, *bin_ramp, *modulated;
};

OgShiftedDft* og_shifted_dft_new(OgArena* arena, uint32_t size, double u, double v) {
  OgShiftedDft* dft = OG_NEW(arena, OgShiftedDft);
  if (!dft) return NULL;
  *dft           = (OgShiftedDft){.size = size, .ways = {{dft, OG_FORWARD}, {dft, OG_INVERSE}}};
  dft->plain     = og_dft_new(arena, size);
  dft->time_ramp = OG_ARRAY(arena, OgComplex, size);
  dft->bin_ramp  = OG_ARRAY(arena, OgComplex, size);
  dft->modulated = OG_ARRAY(arena, OgComplex, size);
  if (og_arena_failed(arena)) return NULL;
  og_shifted_dft_retune(dft, NULL, u, v);
  return dft;
}

static void tune_ramps(const OgStep* step) {
  OgShiftedDft* dft = step->self;
  const double  u = dft->u / dft->size, v = dft->v / dft->size;
  og_phasors(dft->time_ramp, step->begin, step->end, (OgPhaseCurve){.slope = -v});
  og_phasors(dft->bin_ramp, step->begin, step->end, (OgPhaseCurve){.start = -u * dft->v, .slope = -u});
  dft->tuned = step->end == dft->size;
}

void og_shifted_dft_retune(OgShiftedDft* dft, OgSteps* steps, double u, double v) {
  if (dft->tuned && u == dft->u && v == dft->v) return;
  dft->u     = u;
  dft->v     = v;
  dft->tuned = false;
  og_steps_add(steps, (OgTask){tune_ramps, dft, .count = dft->size, .item_ns = 2 * OG_PHASOR_NS});
}

static void modulate_in(const OgStep* step) {
  const Way*       way = step->self;
  const OgComplex* by  = way->direction == OG_FORWARD ? way->dft->time_ramp : way->dft->bin_ramp;
  og_modulate(way->dft->modulated + step->begin, (const OgComplex*)step->in + step->begin, by + step->begin,
              way->direction, step->end - step->begin);
}

static void modulate_out(const OgStep* step) {
  const Way*       way   = step->self;
  const OgComplex* by    = way->direction == OG_FORWARD ? way->dft->bin_ramp : way->dft->time_ramp;
  OgComplex*       out   = (OgComplex*)step->out + step->begin;
  const uint32_t   count = step->end - step->begin;
  og_modulate(out, out, by + step->begin, way->direction, count);
  if (way->direction == OG_FORWARD) return;
  const float scale = 1.0f / (float)way->dft->size;
  for (size_t k = 0; k < count; ++k) out[k] = og_cscale(out[k], scale);
}

void og_shifted_dft_run(OgShiftedDft* dft, OgSteps* steps, OgDirection direction, const OgComplex* in,
                        OgComplex* out) {
  Way* way = &dft->ways[direction];
  og_steps_add(steps, (OgTask){modulate_in, way, in, .count = dft->size, .item_ns = OG_MODULATE_NS});
  og_dft_run(dft->plain, steps, direction, dft->modulated, out);
  og_steps_add(steps, (OgTask){modulate_out, way, .out = out, .count = dft->size, .item_ns = OG_MODULATE_NS});
}
