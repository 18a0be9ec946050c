#include "denoise/layout.h"

#include "transform/fft/fft.h"

#include <string.h>

// With a hop of a quarter window, the longest that keeps the latency within 50 ms.
static const double STANDARD_WINDOW_SECONDS = 0.04;

enum { GRAIN = 32 };

OgDenoiseLayout og_denoise_layout(double rate_hz, uint32_t channels) {
  const uint32_t grains = (uint32_t)(STANDARD_WINDOW_SECONDS * rate_hz / GRAIN + 1e-6);
  uint32_t       size   = GRAIN * grains;
  while (!og_fft_supports(size)) size += GRAIN;
  const uint32_t cells = OG_METER_WINDOWS * size / 2;
  return (OgDenoiseLayout){.rate_hz  = rate_hz,
                           .channels = channels,
                           .rows     = channels > 1 ? OG_POWER_ROWS : 1,
                           .window   = GRAIN * grains,
                           .size     = size,
                           .cells    = cells,
                           .cell_hz  = (float)(0.5 * rate_hz / cells)};
}

OgPowers og_powers_new(OgArena* arena, uint32_t rows, uint32_t count, uint32_t margin) {
  OgPowers powers = {0};
  for (uint32_t i = 0; i < rows; ++i) powers.row[i] = og_arena_padded(arena, count, margin);
  return powers;
}

void og_powers_clear(const OgPowers* powers, uint32_t rows, uint32_t count) {
  for (uint32_t i = 0; i < rows; ++i) memset(powers->row[i], 0, count * sizeof(float));
}

void og_powers_copy(const OgPowers* to, const OgPowers* from, uint32_t rows, uint32_t count) {
  for (uint32_t i = 0; i < rows; ++i) memcpy(to->row[i], from->row[i], count * sizeof(float));
}
