#include "health.h"

#include "abuse.h"

#include <string.h>

static const double TONE_HZ = 997, BURST_SECONDS = 0.2;

// One buffer for all: an hour's examinations would otherwise pile up in the test arena.
static Sound silence(double rate_hz, double seconds) {
  static float samples[2][2 * OG_MAX_RATE_HZ];
  const Sound  sound = {rate_hz, 2, og_frames(seconds, rate_hz), {samples[0], samples[1]}};
  for (uint32_t c = 0; c < sound.channels; ++c) memset(samples[c], 0, sound.frames * sizeof(float));
  return sound;
}

// In place. Returns the last channel, which is the one that any plugin may change.
static const float* play(Host* host, Sound sound) {
  for (uint32_t at = 0; at < sound.frames; at += 1024) {
    const Sound block = sound_part(sound, at, og_min_u32(1024, sound.frames - at));
    host_run(host, block, block);
  }
  return sound.samples[host_output_count(host) - 1];
}

static double centre_of_energy(const float* samples, uint32_t count) {
  double moment = 0;
  for (uint32_t i = 0; i < count; ++i) moment += (double)i * samples[i] * samples[i];
  return moment / (count * mean_power(samples, count));
}

static double true_latency(Host* host, double rate_hz) {
  const Sound sound = silence(rate_hz, 0.6);
  const Sound burst = add_sine(sound_part(sound, 0, og_frames(BURST_SECONDS, rate_hz)), TONE_HZ, 0.5, 0);
  for (uint32_t i = 0; i < burst.frames; ++i) {
    burst.samples[1][i] = burst.samples[0][i] *= (float)pow(sin(OG_PI * i / burst.frames), 2);
  }
  const double sent = centre_of_energy(sound.samples[0], sound.frames);
  return centre_of_energy(play(host, sound), sound.frames) - sent;
}

// From the first and the last upward crossing of zero.
static double cycles_per_frame(const float* samples, uint32_t count) {
  double first = 0, last = 0, crossings = 0;
  for (uint32_t i = 1; i < count; ++i) {
    if (!(samples[i - 1] < 0 && samples[i] >= 0)) continue;
    last = i - (double)samples[i] / (samples[i] - samples[i - 1]);
    if (crossings++ == 0) first = last;
  }
  return (crossings - 1) / (last - first);
}

Health examine(Host* host, OgVariant variant, double rate_hz) {
  Health found = {0};
  // For a second after a restore, a button that goes down as it was saved is taken for the host's doing.
  calm(host, variant, NULL);
  play(host, silence(rate_hz, 1.1));
  calm(host, variant, NULL);
  // A note that is corrected may move by half a cycle.
  if (!strcmp(variant.info->name, "tune")) host_set(host, "amount", 0);
  play(host, silence(rate_hz, 0.3));
  found.true_latency     = true_latency(host, rate_hz);
  found.reported_latency = host_latency(host);

  calm(host, variant, &variant.info->presets->items[0]);
  const Sound    tone  = add_sine(silence(rate_hz, 2), TONE_HZ, 0.25, 0);
  const uint32_t count = tone.frames / 4;
  const float*   end   = play(host, tone) + tone.frames - count;
  found.level_db       = to_db(mean_power(end, count));
  found.freq_hz        = rate_hz * cycles_per_frame(end, count);
  for (const OgParam* param = variant.info->params; param < variant.info->params + variant.info->param_count;
       ++param) {
    if (param->flags & OG_OUTPUT && param->unit == OG_UNIT_HZ)
      found.readings_hz += host_get(host, param->symbol);
  }
  return found;
}
