#include "vocoder/layout.h"

#include "base/numbers.h"
#include "transform/fft/fft.h"
#include "vocoder/bins.h"

typedef struct {
  double long_ms, short_ms, synthesis_ms, hop_ms, most_latency_ms;
  float  beta, usual_shortness;
} Times;

// The thirds make quick FFT sizes at 48 kHz.
// clang-format off
static const Times TIMES[] = {
  //                      long        short       synthesis   hop        latency beta  usual
  [OG_VOCODER_LIVE]     = {40.0,       80.0 / 3,   40.0 / 3,   10.0 / 3,  29.5,   7.0f, 0.65f},
  [OG_VOCODER_STANDARD] = {256.0 / 3,  112.0 / 3,  128.0 / 3,  8.0,       100.0,  8.6f, 0.65f},
  [OG_VOCODER_FINE]     = {128.0,      48.0,       128.0 / 3,  16.0 / 3,  200.0,  9.0f, 0.8f},
  [OG_VOCODER_TIME]     = {256.0 / 3,  32.0,       128.0 / 3,  16.0 / 3,  100.0,  8.0f, 0.65f},
};
// clang-format on

// Whole cells of bins, and no prime factor that the FFT lacks.
static uint32_t nearest_size(double frames) {
  const uint32_t unit  = 2 * OG_CELL_BINS;
  const uint32_t units = (uint32_t)(frames / unit + 0.5);
  for (uint32_t away = 0;; ++away) {
    if (og_fft_supports(units - away)) return unit * (units - away);
    if (og_fft_supports(units + away)) return unit * (units + away);
  }
}

OgVocoderLayout og_vocoder_layout(OgVocoderMode mode, double rate_hz) {
  const Times*    times  = &TIMES[mode];
  const double    per_ms = rate_hz / 1000.0;
  OgVocoderLayout layout = {.rate_hz         = rate_hz,
                            .size            = nearest_size(times->long_ms * per_ms),
                            .short_window    = (uint32_t)lround(times->short_ms * per_ms),
                            .hop             = (uint32_t)lround(times->hop_ms * per_ms),
                            .beta            = times->beta,
                            .usual_shortness = times->usual_shortness};
  const uint32_t  room   = (uint32_t)(times->most_latency_ms * per_ms) - og_vocoder_latency(&layout);
  layout.synthesis       = 2 * og_min_u32((uint32_t)lround(0.5 * times->synthesis_ms * per_ms), room);
  return layout;
}

OgVocoderLayout og_vocoder_layout_at_speed(OgVocoderLayout layout, double speed) {
  if (speed <= 1.0) return layout;
  layout.hop       = (uint32_t)ceil(layout.hop / speed);
  layout.synthesis = 2 * (uint32_t)ceil(0.5 * layout.synthesis / speed);
  return layout;
}

OgVocoderLayout og_vocoder_largest(const OgVocoderLayout* layouts, uint32_t count) {
  OgVocoderLayout most = layouts[0];
  for (uint32_t i = 1; i < count; ++i) {
    most.size      = og_max_u32(most.size, layouts[i].size);
    most.synthesis = og_max_u32(most.synthesis, layouts[i].synthesis);
    most.hop       = og_max_u32(most.hop, layouts[i].hop);
  }
  return most;
}
