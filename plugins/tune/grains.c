#include "tune/grains.h"

#include "base/fast_math.h"
#include "effect/effect.h"
#include "transform/fourier/window.h"

enum { TAPS = OG_GRAIN_TAPS, TAPS_BEFORE = TAPS / 2 - 1, PHASES = 256, BANDS = 3 };

// A quicker grain is read through a narrower band, so that its treble does not fold over.
static const double BAND_SHARES[BANDS] = {1.0, 0.7, 0.5};
static const float  BAND_SPEEDS[BANDS] = {1.06f, 1.45f, OG_GRAIN_MOST_SPEED};
static const float  KAISER_BETA        = 6.0f;

typedef float Kernels[PHASES][TAPS];

struct OgGrainPlayer {
  Kernels            bands[BANDS];
  const OgDelayLine* line;
};

static void fill_kernel(float* taps, double fraction, double share) {
  const double centre = TAPS_BEFORE + fraction;
  og_window_fill(taps, 0, TAPS, (OgWindow){OG_WINDOW_KAISER, KAISER_BETA, centre, 0.5 * TAPS});
  float sum = 0.0f;
  for (int tap = 0; tap < TAPS; ++tap) {
    const double angle = OG_PI * share * (tap - centre);
    if (angle != 0.0) taps[tap] *= (float)(sin(angle) / angle);
    sum += taps[tap];
  }
  for (int tap = 0; tap < TAPS; ++tap) taps[tap] /= sum;
}

OgGrainPlayer* og_grain_player_new(OgArena* arena, const OgDelayLine* line) {
  OgGrainPlayer* player = OG_NEW(arena, OgGrainPlayer);
  if (!player) return NULL;
  player->line = line;
  for (int band = 0; band < BANDS; ++band) {
    for (int phase = 0; phase < PHASES; ++phase) {
      fill_kernel(player->bands[band][phase], (double)phase / PHASES, BAND_SHARES[band]);
    }
  }
  return player;
}

// `first` counts from the frame that the centre lies in, so the gains do not depend on how runs are cut.
OG_VECTORISED static void fill_gains(float* gains, const OgGrain* grain, int first, int count) {
  const float fraction = (float)(grain->centre - floor(grain->centre));
  const float up = -1.0f / grain->rise, down = 1.0f / grain->fall, gain = grain->gain;
  for (int i = 0; i < count; ++i) {
    const float time = (float)(first + i) - fraction;
    gains[i]         = gain * og_fade(1.0f - time * (time < 0.0f ? up : down));
  }
}

OG_VECTORISED static void add_tone(float* restrict out, const OgGrain* grain, OgComplex tone,
                                   const float* gains, int first, int count) {
  const float fraction = (float)(grain->centre - floor(grain->centre)), turns = 1.0f / grain->tone_period;
  for (int i = 0; i < count; ++i)
    out[i] += gains[i] * og_cmul(tone, og_phasor(((float)(first + i) - fraction) * turns)).re;
}

OG_VECTORISED static void add_delayed(float* restrict out, const float* in, const float* taps,
                                      const float* gains, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    float sum = 0.0f;
    OG_PRAGMA(GCC unroll 16)
    for (size_t tap = 0; tap < TAPS; ++tap) sum += taps[tap] * in[i + tap];
    out[i] += gains[i] * sum;
  }
}

OG_INLINE float dot(const float* taps, const float* in) {
  float halves[TAPS / 2];
  for (size_t tap = 0; tap < TAPS / 2; ++tap)
    halves[tap] = taps[tap] * in[tap] + taps[tap + TAPS / 2] * in[tap + TAPS / 2];
  return ((halves[0] + halves[4]) + (halves[2] + halves[6])) +
         ((halves[1] + halves[5]) + (halves[3] + halves[7]));
}

// Where a frame of the output is read from, in PHASES of a frame.
OG_INLINE int64_t place_of(const OgGrain* grain, int64_t frame) {
  return (int64_t)floor((grain->source + ((double)frame - grain->centre) * (double)grain->speed) * PHASES +
                        0.5);
}

OG_INLINE int64_t frame_of(int64_t place) {
  return (place - (int64_t)((uint64_t)place % PHASES)) / PHASES;
}

OG_VECTORISED static void add_resampled(const OgGrainPlayer* player, const OgGrain* grain, uint32_t channel,
                                        int64_t start, float* restrict out, const float* gains, int count) {
  int band = 0;
  while (band + 1 < BANDS && grain->speed > BAND_SPEEDS[band]) ++band;
  const int64_t first = frame_of(place_of(grain, start));
  const float*  in    = og_delay_line_at(player->line, channel, first - TAPS_BEFORE);
  for (int i = 0; i < count; ++i) {
    const uint64_t place = (uint64_t)(place_of(grain, start + i) - first * PHASES);
    out[i] += gains[i] * dot(player->bands[band][place % PHASES], in + place / PHASES);
  }
}

void og_grain_play(const OgGrainPlayer* player, const OgGrain* grain, const OgGrainRun* run) {
  const int64_t start = (int64_t)fmax(ceil(grain->centre - (double)grain->rise), (double)run->start);
  const int64_t end =
      (int64_t)fmin(ceil(grain->centre + (double)grain->fall), (double)(run->start + run->frames));
  if (end <= start) return;
  const int count = (int)(end - start), first = (int)(start - (int64_t)floor(grain->centre));
  float     gains[OG_CHUNK_FRAMES];
  fill_gains(gains, grain, first, count);
  const int64_t place = place_of(grain, 0);
  for (uint32_t c = 0; c < run->channels; ++c) {
    float*         out     = run->out[c] + (start - run->start);
    const uint32_t channel = run->first_channel + c;
    if (grain->speed == 1.0f) {
      const float* in = og_delay_line_at(player->line, channel, frame_of(place) + start - TAPS_BEFORE);
      add_delayed(out, in, player->bands[0][(uint64_t)place % PHASES], gains, (size_t)count);
    } else {
      add_resampled(player, grain, channel, start, out, gains, count);
    }
    if (grain->tone_period > 0.0f) add_tone(out, grain, grain->tones[channel], gains, first, count);
  }
}
