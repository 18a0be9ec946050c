// Bell, shelves, notch and band pass are the analogue prototypes of Bristow-Johnson's Audio EQ Cookbook.
#include "eq/band.h"

#include "base/fast_math.h"

static const float GAIN_CEILING        = 1e6f;
static const float DB_PER_OCTAVE_ORDER = 6.0f; // As slopes are named; it is really 6.02.

// s² + s freq / q + freq², with freq in units of the band's frequency.
typedef struct {
  float freq, q;
} Resonance;

OgEqBand og_eq_band(const float* values, uint32_t index) {
  const float* row = values + OG_EQ_PARAM(index, 0);
  return (OgEqBand){.on                  = row[OG_EQ_BAND_ON] != 0.0f,
                    .type                = (OgEqType)row[OG_EQ_BAND_TYPE],
                    .route               = (OgEqRoute)row[OG_EQ_BAND_ROUTE],
                    .freq_hz             = row[OG_EQ_BAND_FREQ],
                    .gain_db             = row[OG_EQ_BAND_GAIN],
                    .q                   = row[OG_EQ_BAND_Q],
                    .slope_db_per_octave = row[OG_EQ_BAND_SLOPE]};
}

void og_eq_set_band(float* values, uint32_t index, OgEqBand band) {
  float* row            = values + OG_EQ_PARAM(index, 0);
  row[OG_EQ_BAND_ON]    = band.on;
  row[OG_EQ_BAND_TYPE]  = (float)band.type;
  row[OG_EQ_BAND_ROUTE] = (float)band.route;
  row[OG_EQ_BAND_FREQ]  = band.freq_hz;
  row[OG_EQ_BAND_Q]     = band.q;
  if (og_eq_has_gain(band.type)) row[OG_EQ_BAND_GAIN] = band.gain_db;
  if (og_eq_has_slope(band.type)) row[OG_EQ_BAND_SLOPE] = band.slope_db_per_octave;
}

bool og_eq_bands_equal(const OgEqBand* a, const OgEqBand* b) {
  if (!a->on || !b->on) return a->on == b->on;
  return a->type == b->type && a->route == b->route && a->freq_hz == b->freq_hz && a->gain_db == b->gain_db &&
         a->q == b->q && a->slope_db_per_octave == b->slope_db_per_octave;
}

bool og_eq_has_gain(OgEqType type) {
  return type == OG_EQ_BELL || type == OG_EQ_LOW_SHELF || type == OG_EQ_HIGH_SHELF || type == OG_EQ_TILT;
}

bool og_eq_has_slope(OgEqType type) {
  return type == OG_EQ_LOW_CUT || type == OG_EQ_HIGH_CUT;
}

bool og_eq_route_on_path(OgEqRoute route, OgEqPath path) {
  const OgEqRoute first  = path == OG_EQ_LEFT_MID || path == OG_EQ_LEFT_SIDE ? OG_EQ_LEFT : OG_EQ_RIGHT;
  const OgEqRoute second = path == OG_EQ_LEFT_MID || path == OG_EQ_RIGHT_MID ? OG_EQ_MID : OG_EQ_SIDE;
  return route == OG_EQ_BOTH || route == first || route == second;
}

// The squared magnitude at s = i x. The difference of squares is factored to keep its digits near the peak.
OG_INLINE float power_at(Resonance resonance, float x) {
  const float re = (resonance.freq - x) * (resonance.freq + x), im = x * (resonance.freq / resonance.q);
  return re * re + im * im;
}

OG_VECTORISED static void apply_ratio(float level, Resonance zeros, Resonance poles, float per_hz,
                                      const float* freqs_hz, float* restrict gains, size_t count) {
  for (size_t k = 0; k < count; ++k) {
    const float x = freqs_hz[k] * per_hz;
    gains[k] *= level * sqrtf(power_at(zeros, x) / power_at(poles, x));
  }
}

OG_VECTORISED static void apply_band_pass(float q, float per_hz, const float* freqs_hz, float* restrict gains,
                                          size_t count) {
  for (size_t k = 0; k < count; ++k) {
    const float x = freqs_hz[k] * per_hz;
    gains[k] *= x / sqrtf(q * q * power_at((Resonance){1, q}, x));
  }
}

// A negative order gives a low cut.
OG_VECTORISED static void apply_roll_off(float order, float per_hz, const float* freqs_hz,
                                         float* restrict gains, size_t count) {
  for (size_t k = 0; k < count; ++k) {
    gains[k] /= sqrtf(1.0f + og_exp2(2.0f * order * og_log2(freqs_hz[k] * per_hz)));
  }
}

float og_eq_cut_order(const OgEqBand* band) {
  return band->slope_db_per_octave / DB_PER_OCTAVE_ORDER;
}

void og_eq_roll_off_apply(const OgEqBand* band, float order, const float* freqs_hz, float* gains,
                          uint32_t count) {
  apply_roll_off(band->type == OG_EQ_LOW_CUT ? -order : order, 1.0f / band->freq_hz, freqs_hz, gains, count);
}

void og_eq_resonance_apply(const OgEqBand* band, const float* freqs_hz, float* gains, uint32_t count) {
  apply_ratio(1, (Resonance){1, OG_EQ_BUTTERWORTH_Q}, (Resonance){1, band->q}, 1.0f / band->freq_hz, freqs_hz,
              gains, count);
}

void og_eq_band_apply(const OgEqBand* band, const float* freqs_hz, float* gains, uint32_t count) {
  const float q = band->q, per_hz = 1.0f / band->freq_hz;
  const float a = (float)og_db_to_gain(0.5 * (double)band->gain_db), root = sqrtf(a);

  const Resonance centre = {1, q}, above = {root, q}, below = {1 / root, q};
  switch (band->type) {
  case OG_EQ_LOW_SHELF: apply_ratio(1, above, below, per_hz, freqs_hz, gains, count); break;
  case OG_EQ_HIGH_SHELF: apply_ratio(a * a, below, above, per_hz, freqs_hz, gains, count); break;
  case OG_EQ_TILT: apply_ratio(a, below, above, per_hz, freqs_hz, gains, count); break;
  case OG_EQ_NOTCH: apply_ratio(1, (Resonance){1, INFINITY}, centre, per_hz, freqs_hz, gains, count); break;
  case OG_EQ_BAND_PASS: apply_band_pass(q, per_hz, freqs_hz, gains, count); break;
  case OG_EQ_LOW_CUT:
  case OG_EQ_HIGH_CUT:
    og_eq_roll_off_apply(band, og_eq_cut_order(band), freqs_hz, gains, count);
    og_eq_resonance_apply(band, freqs_hz, gains, count);
    break;
  default: apply_ratio(1, (Resonance){1, q / a}, (Resonance){1, q * a}, per_hz, freqs_hz, gains, count);
  }
}

OG_VECTORISED static void limit(float* gains, size_t count) {
  for (size_t k = 0; k < count; ++k) gains[k] = og_clamp(gains[k], -GAIN_CEILING, GAIN_CEILING);
}

void og_eq_limit_gains(float* gains, uint32_t count) {
  limit(gains, count);
}
