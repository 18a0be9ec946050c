#include "eq/resolution.h"

#include "base/numbers.h"
#include "transform/fft/fft.h"

static const double TABLE_RATE_HZ = 48000;

// A hop may be this much longer than the table's, so that 44.1 kHz has the hops of 48 kHz.
static const double HOP_ALLOWANCE = 1.1;

// In frames at 48 kHz. From Low up, design, load, one hop and fade together are shorter than the latency of
// linear phase, so the first sound after a reset finds its filter in place.
static const struct {
  uint32_t reach, hop, design, load, fade;
} TABLE[OG_EQ_RESOLUTIONS] = {
    [OG_EQ_LOWEST] = {384, 64, 256, 128, 512},         [OG_EQ_LOW] = {1536, 128, 384, 256, 512},
    [OG_EQ_MEDIUM] = {4096, 256, 512, 256, 512},       [OG_EQ_HIGH] = {10240, 1024, 3072, 1024, 2048},
    [OG_EQ_HIGHEST] = {28672, 2048, 8192, 4096, 4096},
};

static uint32_t whole_hops(double frames, uint32_t hop) {
  return og_max_u32((uint32_t)(frames * HOP_ALLOWANCE / hop), 1);
}

OgEqSizes og_eq_sizes(OgEqResolution resolution, double rate_hz) {
  const double scale = rate_hz / TABLE_RATE_HZ;
  OgEqSizes    sizes = {rate_hz, .hop = 1};
  while (2 * sizes.hop <= TABLE[resolution].hop * scale * HOP_ALLOWANCE) sizes.hop *= 2;
  sizes.reach =
      (uint32_t)ceil(2.0 * TABLE[resolution].reach * rate_hz / TABLE_RATE_HZ / sizes.hop) * sizes.hop / 2;
  sizes.grid               = 2 * og_fft_good_size(2 * sizes.reach);
  sizes.design_hops        = whole_hops(TABLE[resolution].design * scale, sizes.hop);
  sizes.load_hops          = whole_hops(TABLE[resolution].load * scale, sizes.hop);
  sizes.fade_hops          = whole_hops(TABLE[resolution].fade * scale, sizes.hop);
  sizes.routed_design_hops = sizes.design_hops + sizes.design_hops / 2;
  return sizes;
}

uint32_t og_eq_latency_frames(OgEqSizes sizes, OgEqPhase phase) {
  return phase == OG_EQ_LINEAR ? sizes.reach + 2 * sizes.hop : 0;
}

double og_eq_reach_seconds(OgEqSizes sizes) {
  return sizes.reach / sizes.rate_hz;
}
