#include "denoise/followed.h"

#include "base/fast_math.h"
#include "denoise/peaks.h"

enum { LOOK_FRAMES = 20 }; // 1.6 s.
static const float ALIKE_DB                        = 2.0f;
static const float EDGES_HZ[OG_FOLLOWED_BANDS + 1] = {30.0f, 300.0f, 1000.0f, 3000.0f, 10000.0f};

static OgOutline outline_of(const OgDenoiseLayout* layout, const OgPowers* noise) {
  OgOutline outline;
  for (int band = 0; band < OG_FOLLOWED_BANDS; ++band) {
    const uint32_t end   = og_min_u32(og_cell_at(layout, EDGES_HZ[band + 1]), layout->cells);
    float          power = OG_LEAST_POWER;
    for (uint32_t k = og_cell_at(layout, EDGES_HZ[band]); k < end; ++k) power += noise->row[OG_POWER_MEAN][k];
    outline.db[band] = og_power_to_db(power);
  }
  return outline;
}

static bool alike(OgOutline a, OgOutline b) {
  bool all = true;
  for (int band = 0; band < OG_FOLLOWED_BANDS; ++band) all &= fabsf(a.db[band] - b.db[band]) < ALIKE_DB;
  return all;
}

bool og_followed_is_new(OgFollowed* followed, const OgDenoiseLayout* layout, const OgPowers* noise,
                        const OgPowers* saved) {
  if (++followed->frames < LOOK_FRAMES) return false;
  const OgOutline now = outline_of(layout, noise), before = followed->before;
  *followed = (OgFollowed){.before = now};
  return !saved || (alike(now, before) && !alike(now, outline_of(layout, saved)));
}
