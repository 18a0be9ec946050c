// Bell, shelves, notch and band pass are the analogue prototypes of Bristow-Johnson's Audio EQ Cookbook.
#include "eq/band.h"

#include "base/fast_math.h"

static const float BUTTERWORTH_Q       = 0.70710678f;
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

bool og_eq_has_gain(OgEqType type) {
  return type == OG_EQ_BELL || type == OG_EQ_LOW_SHELF || type == OG_EQ_HIGH_SHELF || type == OG_EQ_TILT;
}

bool og_eq_has_slope(OgEqType type) {
  return type == OG_EQ_LOW_CUT || type == OG_EQ_HIGH_CUT;
}

bool og_eq_band_on_path(const OgEqBand* band, OgEqPath path) {
  const OgEqRoute first  = path == OG_EQ_LEFT_MID || path == OG_EQ_LEFT_SIDE ? OG_EQ_LEFT : OG_EQ_RIGHT;
  const OgEqRoute second = path == OG_EQ_LEFT_MID || path == OG_EQ_RIGHT_MID ? OG_EQ_MID : OG_EQ_SIDE;
  return band->on && (band->route == OG_EQ_BOTH || band->route == first || band->route == second);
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
  apply_ratio(1, (Resonance){1, BUTTERWORTH_Q}, (Resonance){1, band->q}, 1.0f / band->freq_hz, freqs_hz,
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

float og_eq_path_db(const float* values, OgEqPath path, float freq_hz) {
  float gain = 1.0f;
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(values, index);
    if (og_eq_band_on_path(&band, path)) og_eq_band_apply(&band, &freq_hz, &gain, 1);
  }
  return og_max(2.0f * og_power_to_db(gain), OG_EQ_FLOOR_DB);
}
