#include "commands/eq/accuracy.h"

#include "base/numbers.h"
#include "eq/band.h"
#include "io/console.h"

static const float NOTABLE_ERROR_DB = 1.0f;
static const float DEEP_CUT_DB      = -30.0f; // Further down, a difference in dB is no difference to the ear.
static const float STEEP_DB_PER_OCTAVE = 100.0f, EDGE_OCTAVES = 1 / 3.0f;

// Whoever asks for a brick wall means "as steep as it gets", and needs no telling that it has a width.
static bool beside_steep_cut(const float* values, float freq_hz) {
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(values, index);
    if (band.on && og_eq_has_slope(band.type) && band.slope_db_per_octave > STEEP_DB_PER_OCTAVE &&
        fabsf(log2f(freq_hz / band.freq_hz)) < EDGE_OCTAVES)
      return true;
  }
  return false;
}

void og_warn_if_unresolved(OgProcessor* processor, double rate_hz) {
  float values[OG_EQ_PARAM_COUNT];
  for (uint32_t row = 0; row < OG_EQ_PARAM_COUNT; ++row) values[row] = og_processor_get(processor, row);
  const OgDisplay achieved = og_display_latest(og_processor_displays(processor), OG_EQ_RESPONSE);

  float worst_db = 0, worst_hz = 0;
  for (uint32_t i = 0; i < achieved.count; ++i) {
    const float freq_hz = (float)og_spectrum_hz(i % OG_SPECTRUM_POINTS);
    const float asked   = og_eq_path_db(values, (OgEqPath)(i / OG_SPECTRUM_POINTS), freq_hz);
    const float miss_db = fabsf(og_max(achieved.values[i], DEEP_CUT_DB) - og_max(asked, DEEP_CUT_DB));
    if (miss_db <= worst_db || 2 * (double)freq_hz >= rate_hz || beside_steep_cut(values, freq_hz)) continue;
    worst_db = miss_db;
    worst_hz = freq_hz;
  }
  if (worst_db < NOTABLE_ERROR_DB) return;
  og_warn("the curve is missed by %.1f dB at %.0f Hz: a band is too narrow or too steep%s", (double)worst_db,
          (double)worst_hz, values[OG_EQ_RESOLUTION] == OG_EQ_HIGHEST ? "" : "; try a higher --resolution");
}
