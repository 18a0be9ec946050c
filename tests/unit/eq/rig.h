// Sets an equaliser up, and measures it from outside.
#pragma once

#include "eq/band.h"
#include "eq/eq.h"
#include "eq/resolution.h"
#include "render.h"

#include <complex.h>

typedef struct {
  double         rate_hz;
  uint32_t       channels;
  OgEqPhase      phase;
  OgEqResolution resolution;
  OgEqBand       bands[OG_EQ_BANDS];
} Rig;

static inline OgEqBand band_of(OgEqType type, double freq_hz, double gain_db, double q) {
  return (OgEqBand){true, type, OG_EQ_BOTH, (float)freq_hz, (float)gain_db, (float)q, 12};
}

static inline OgEqBand cut_of(OgEqType type, double freq_hz, double slope_db_per_octave) {
  return (OgEqBand){true, type, OG_EQ_BOTH, (float)freq_hz, 0, (float)sqrt(0.5), (float)slope_db_per_octave};
}

static inline OgEqBand routed(OgEqBand band, OgEqRoute route) {
  band.route = route;
  return band;
}

static inline void set_band(OgProcessor* eq, uint32_t index, OgEqBand band) {
  const float row[] = {band.on,   band.type, band.freq_hz, band.gain_db, band.q, band.slope_db_per_octave,
                       band.route};
  for (uint32_t which = 0; which < OG_COUNT(row); ++which)
    og_processor_set(eq, OG_EQ_PARAM(index, which), row[which]);
}

/// Resets `eq`, as a host would before the first sample, to all of the rig but its rate and channels.
static inline void set_rig(OgProcessor* eq, const Rig* rig) {
  og_processor_reset(eq);
  og_processor_set(eq, OG_EQ_PHASE, rig->phase);
  og_processor_set(eq, OG_EQ_RESOLUTION, rig->resolution);
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) set_band(eq, index, rig->bands[index]);
  og_processor_run(eq, NULL, NULL, 0);
}

static inline OgProcessor* open_rig(const Rig* rig) {
  OgProcessor* eq = open_effect(&og_eq_effect, (Sound){rig->rate_hz, rig->channels}, NULL, 0);
  set_rig(eq, rig);
  og_processor_settle(eq);
  return eq;
}

/// Sets `eq` to the rig, and returns all that follows an impulse in one channel.
static inline Sound impulse_response(OgProcessor* eq, const Rig* rig, uint32_t channel) {
  set_rig(eq, rig);
  og_processor_settle(eq);
  const uint32_t frames =
      2 * og_eq_latency_frames(og_eq_sizes(rig->resolution, rig->rate_hz), OG_EQ_LINEAR) + 1;
  const Sound sound         = sound_new(rig->rate_hz, rig->channels, frames / rig->rate_hz);
  sound.samples[channel][0] = 1;
  render_into(eq, sound, sound, 256);
  return sound;
}

/// The Fourier transform of one channel, with frame `origin` as time 0.
static inline double complex response_at(Sound sound, uint32_t channel, uint32_t origin, double freq_hz) {
  const double         step = -2 * OG_PI * freq_hz / sound.rate_hz;
  const double complex turn = cexp(I * step);
  double complex       sum  = 0;
  for (uint32_t n = sound.frames; n-- > 0;) sum = sum * turn + sound.samples[channel][n];
  return sum * cexp(-I * step * origin);
}

static inline double response_db(double complex response) {
  return 20 * log10(cabs(response) + 1e-30);
}

/// The gain from a channel to itself.
static inline double played_db(OgProcessor* eq, const Rig* rig, uint32_t channel, double freq_hz) {
  return response_db(response_at(impulse_response(eq, rig, channel), channel, 0, freq_hz));
}

static inline double random_log(double low, double high) {
  return exp(random_between(log(low), log(high)));
}
