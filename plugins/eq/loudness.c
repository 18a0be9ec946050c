#include "eq/loudness.h"

#include "base/fast_math.h"

static const double MEMORY_SECONDS = 10; // Several bars, so that the gain does not follow the notes.
static const double GUESS_SECONDS  = 0.3;

// Of pink noise, for good: it keeps the gain sane on a lone tone in a notch.
static const float LEAST_GUESS_SHARE = 1e-3f;

static const OgEqBand K_WEIGHTING[] = {
    {true, OG_EQ_HIGH_SHELF, OG_EQ_BOTH, 1500, 4, OG_EQ_BUTTERWORTH_Q},
    {true, OG_EQ_LOW_CUT, OG_EQ_BOTH, 38, 0, 0.5f, 12},
};

void og_eq_loudness_init(OgEqLoudness* loudness, double rate_hz) {
  float* weights = loudness->weights;
  for (int point = 0; point < OG_SPECTRUM_POINTS; ++point) {
    loudness->freqs_hz[point] = (float)og_spectrum_hz(point);
    weights[point]            = 2 * og_spectrum_hz(point) < rate_hz ? 1.0f : 0.0f;
  }
  for (size_t i = 0; i < OG_COUNT(K_WEIGHTING); ++i)
    og_eq_band_apply(&K_WEIGHTING[i], loudness->freqs_hz, weights, OG_SPECTRUM_POINTS);
  for (int point = 0; point < OG_SPECTRUM_POINTS; ++point) weights[point] *= weights[point];
}

void og_eq_loudness_reset(OgEqLoudness* loudness) {
  loudness->heard       = (OgEqPowers){0};
  loudness->guess_share = 1;
}

void og_eq_loudness_hear(OgEqLoudness* loudness, const OgEqPowers* powers) {
  const float kept  = (float)exp(-OG_EQ_LISTENER_HOP_SECONDS / MEMORY_SECONDS);
  OgEqPowers* heard = &loudness->heard;
  for (int point = 0; point < OG_SPECTRUM_POINTS; ++point) {
    heard->left[point]   = kept * heard->left[point] + powers->left[point];
    heard->right[point]  = kept * heard->right[point] + powers->right[point];
    heard->common[point] = kept * heard->common[point] + powers->common[point];
  }
  loudness->guess_share = og_max(
      loudness->guess_share * (float)exp(-OG_EQ_LISTENER_HOP_SECONDS / GUESS_SECONDS), LEAST_GUESS_SHARE);
}

void og_eq_loudness_set_curve(OgEqLoudness* loudness, const OgEqChains* chains) {
  og_eq_ask(chains, loudness->freqs_hz, OG_SPECTRUM_POINTS, &loudness->asked);
}

// The power that comes out at a point: that of mid, where what the channels share adds, and that of side.
static float power_after(const OgEqAsked* asked, int point, float left, float right, float common) {
  float power = 0;
  for (int side = 0; side < 2; ++side) {
    const float of_left  = asked->gains[side ? OG_EQ_LEFT_SIDE : OG_EQ_LEFT_MID][point];
    const float of_right = asked->gains[side ? OG_EQ_RIGHT_SIDE : OG_EQ_RIGHT_MID][point];
    power += 0.5f * (of_left * of_left * left + of_right * of_right * right) +
             of_left * of_right * (side ? -common : common);
  }
  return og_max(power, 0);
}

float og_eq_loudness_makeup_db(const OgEqLoudness* loudness) {
  const OgEqPowers* heard  = &loudness->heard;
  float             before = 0, after = 0, pink_before = 0, pink_after = 0;
  for (int point = 0; point < OG_SPECTRUM_POINTS; ++point) {
    const float weight = loudness->weights[point], left = heard->left[point], right = heard->right[point];
    before += weight * (left + right);
    after += weight * power_after(&loudness->asked, point, left, right, heard->common[point]);
    pink_before += weight * 2;
    pink_after += weight * power_after(&loudness->asked, point, 1, 1, 0.75f);
  }
  const float change =
      og_lerp(before > 0 ? after / before : 0, pink_after / pink_before, loudness->guess_share);
  return og_clamp(-og_power_to_db(change), -OG_EQ_MOST_MAKEUP_DB, OG_EQ_MOST_MAKEUP_DB);
}
