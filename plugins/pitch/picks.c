#include "pitch/picks.h"

#include "base/numbers.h"
#include "base/samples.h"

static const float RISE = 6.0f;   // In energy.
static const float FALL = 0.985f; // Each hop: slow enough to bridge the pulses of the lowest note.

enum { APART_HOPS = 30 }; // A strum is one attack.

bool og_picks_hear(OgPicks* picks, const float* const* ends, uint32_t channels, uint32_t hop) {
  float* energies = picks->energies;
  for (size_t i = OG_COUNT(picks->energies) - 1; i > 0; --i) energies[i] = energies[i - 1];
  energies[0] = 0.0f;
  for (uint32_t c = 0; c < channels; ++c)
    energies[0] += og_difference_energy(ends[c] - hop, og_max_u32(hop / 16, 1), hop);
  picks->loudest =
      og_max(FALL * picks->loudest, energies[OG_PICK_RISING_HOPS] + energies[OG_PICK_RISING_HOPS + 1]);

  picks->deaf_hops -= picks->deaf_hops > 0;
  if (picks->deaf_hops || energies[0] + energies[1] <= RISE * picks->loudest + 1e-12f) return false;
  picks->deaf_hops = APART_HOPS;
  return true;
}
