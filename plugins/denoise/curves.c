#include "denoise/curves.h"

#include "base/fast_math.h"
#include "denoise/params.h"

static const double CURVES_A_SECOND = 20.0;

// The spectra that the noise is drawn against gather about this much of it into a bin, and read 0 dB for a
// sine whose mean square is a half.
static const float SPECTRUM_BANDWIDTH_HZ = 17.6f, SINE_POWER = 0.5f;

struct OgCurves {
  OgDenoiseLayout layout;
  OgDisplays*     displays;
  float           edges_hz[OG_SPECTRUM_POINTS + 1];
  float           points_due, points_a_frame;
  uint32_t        next_point;
};

OgCurves* og_curves_new(OgArena* arena, OgDenoiseLayout layout, OgDisplays* displays) {
  OgCurves* curves = OG_NEW(arena, OgCurves);
  if (!curves) return NULL;
  curves->layout         = layout;
  curves->displays       = displays;
  curves->points_a_frame = (float)(CURVES_A_SECOND * OG_SPECTRUM_POINTS / layout.rate_hz);
  for (int edge = 0; edge <= OG_SPECTRUM_POINTS; ++edge)
    curves->edges_hz[edge] = (float)og_spectrum_hz(edge - 0.5);
  return curves;
}

static float three_cells(const float* cells, uint32_t middle) {
  return (cells[middle - 1] + cells[middle] + cells[middle + 1]) / 3.0f;
}

// The strongest between the point's edges, as in the spectra, so that no hum is lost between points.
static float noise_db(const OgCurves* curves, const OgPowers* noise, uint32_t point) {
  const float    cell_hz = curves->layout.cell_hz;
  const float    low = curves->edges_hz[point] / cell_hz, high = curves->edges_hz[point + 1] / cell_hz;
  const float    middle = 0.5f * (low + high);
  const uint32_t below  = (uint32_t)middle;
  if (!noise || high + 3.0f > (float)curves->layout.cells) return OG_DENOISE_NO_NOISE_DB;

  const float* cells = noise->row[OG_POWER_MEAN];
  float power = og_lerp(three_cells(cells, below), three_cells(cells, below + 1), middle - (float)below);
  for (uint32_t k = (uint32_t)low + 1; k <= (uint32_t)high; ++k) power = og_max(power, three_cells(cells, k));
  return og_max(og_power_to_db(power * SPECTRUM_BANDWIDTH_HZ / (cell_hz * SINE_POWER)),
                OG_DENOISE_NO_NOISE_DB);
}

static float gain_db(const OgCurves* curves, const OgFilter* filter, uint32_t point) {
  const float rate_hz = (float)curves->layout.rate_hz;
  const float gain =
      og_filter_kept(filter, curves->edges_hz[point] / rate_hz, curves->edges_hz[point + 1] / rate_hz);
  return og_power_to_db(gain * gain);
}

void og_curves_advance(OgCurves* curves, const OgPowers* noise, const OgFilter* filter, uint32_t frames) {
  OgDisplays* displays = curves->displays;
  if (!og_display_watched(displays, OG_DENOISE_NOISE) && !og_display_watched(displays, OG_DENOISE_GAIN)) {
    curves->next_point = 0;
    return;
  }
  curves->points_due += curves->points_a_frame * (float)frames;
  const uint32_t points = (uint32_t)curves->points_due;
  curves->points_due -= (float)points;
  for (uint32_t i = 0; i < points; ++i) {
    const uint32_t point                                = curves->next_point;
    og_display_draft(displays, OG_DENOISE_NOISE)[point] = noise_db(curves, noise, point);
    og_display_draft(displays, OG_DENOISE_GAIN)[point]  = gain_db(curves, filter, point);
    curves->next_point                                  = (point + 1) % OG_SPECTRUM_POINTS;
    if (curves->next_point) continue;
    og_display_publish(displays, OG_DENOISE_NOISE, OG_SPECTRUM_POINTS);
    og_display_publish(displays, OG_DENOISE_GAIN, OG_SPECTRUM_POINTS);
  }
}
