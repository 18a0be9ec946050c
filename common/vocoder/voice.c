#include "vocoder/voice.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "pitch/tracker.h"
#include "vocoder/solo.h"

enum { MAX_HARMONICS = 128, LOW_HARMONICS = 6 };

static const OgPitchRange RANGE = {.lowest_hz   = OG_SOLO_LOWEST_HZ,
                                   .highest_hz  = 1400.0,
                                   .top_hz      = 3800.0,
                                   .seconds     = 0.036,
                                   .least_share = 0.05f};

static const double TRACKED_EVERY_SECONDS =
    0.006; // Of input. In between, the phases keep the pitch up to date.

static const float UNCLEAR = 0.4f, CLEAR = 0.6f; // In the tracker's clarity.

static const double SHAPED_UP_TO_HZ = 6000.0; // Above this a voice is mostly breath.
static const float  FAINTEST        = 1e-6f;  // Of the strongest harmonic's power.

// Pulses this quick are not heard as such, and auto would only blur the room round a high instrument.
static const float PULSES_FADE_HZ = 280.0f, PULSES_GONE_HZ = 350.0f;

struct OgVoice {
  OgBins*          bins;
  uint32_t         channels;
  OgPitchTracker **trackers, *tracker;
  OgPeriod         period;
  uint32_t         unheard; ///< Frames of input since it was found.
  OgSolo           solo;
  uint32_t         count; ///< Of harmonics, with the one at 0 Hz.
  float            power[MAX_HARMONICS], turns[MAX_HARMONICS];
  float            root; ///< The fundamental's turn.
};

OgVoice* og_voice_new(OgArena* arena, OgBins* bins, uint32_t channels, const OgVocoderLayout* layouts,
                      uint32_t count) {
  OgVoice*         voice    = OG_NEW(arena, OgVoice);
  OgPitchTracker** trackers = OG_ARRAY(arena, OgPitchTracker*, count);
  if (og_arena_failed(arena)) return NULL;
  *voice = (OgVoice){bins, channels, trackers};
  for (uint32_t i = 0; i < count; ++i) {
    OgPitchRange range = RANGE;
    range.seconds      = fmin(range.seconds, layouts[i].size / layouts[i].rate_hz);
    trackers[i]        = og_pitch_tracker_new(arena, layouts[i].rate_hz, range);
  }
  return og_arena_failed(arena) ? NULL : voice;
}

void og_voice_reset(OgVoice* voice, uint32_t index) {
  *voice = (OgVoice){voice->bins, voice->channels, voice->trackers, voice->trackers[index]};
}

static bool may_be_voice(const OgBins* bins) {
  return bins->motion.material == OG_MATERIAL_AUTO || bins->motion.material == OG_MATERIAL_VOICE;
}

void og_voice_listen(OgVoice* voice, OgSteps* steps, const float* const* input) {
  const OgBins* bins = voice->bins;
  if (!may_be_voice(bins)) {
    voice->period = (OgPeriod){0};
    return;
  }
  voice->unheard += bins->motion.advance;
  if (!bins->motion.jumped && voice->unheard < TRACKED_EVERY_SECONDS * bins->layout->rate_hz) return;
  voice->unheard        = 0;
  const uint32_t offset = (bins->layout->size - og_pitch_tracker_size(voice->tracker)) / 2;
  og_pitch_tracker_list(voice->tracker, steps,
                        (OgPitchInput){input, voice->channels, offset, voice->period.freq_hz},
                        &voice->period);
}

// The pitch from the phases of the first harmonics, which is finer than the tracker's.
static float refined(const OgBins* bins, float spacing) {
  float sum = 0.0f, weights = 0.0f;
  for (int32_t h = 1; h <= LOW_HARMONICS && (float)h * spacing + 1.0f < (float)bins->count; ++h) {
    const int32_t k     = (int32_t)((float)h * spacing + 0.5f);
    const float   place = og_bins_place(bins, k), weight = sqrtf(bins->power[k]) * (float)h;
    if (fabsf(place - (float)h * spacing) > 0.25f * spacing) continue;
    sum += weight * place;
    weights += weight * (float)h;
  }
  return weights > 0.0f ? sum / weights : spacing;
}

static void find_step(const OgStep* step) {
  OgVoice*    voice   = step->self;
  OgBins*     bins    = voice->bins;
  const float spacing = (float)(voice->period.freq_hz / bins->layout->rate_hz * bins->layout->size);
  bins->spacing       = spacing > 0.0f ? refined(bins, spacing) : 0.0f;
  bins->voicing       = spacing > 0.0f ? og_ramp(voice->period.clarity, UNCLEAR, CLEAR) : 0.0f;
  if (bins->motion.material == OG_MATERIAL_AUTO)
    bins->voicing *= og_solo_judge(&voice->solo, bins, voice->period.clarity);
}

// First roughly, from the steps in turn between neighbours; then by least squares.
OG_VECTORISED static float find_root(const OgVoice* voice) {
  const int32_t count = (int32_t)voice->count;
  const float * power = voice->power, *turns = voice->turns;
  float         re = 0.0f, im = 0.0f;
  OG_SUMS(re, im)
  for (int32_t h = 1; h < count; ++h) {
    const OgComplex step =
        og_cscale(og_phasor(turns[h] - turns[h - 1]), h > 1 ? og_min(power[h], power[h - 1]) : power[h]);
    re += step.re;
    im += step.im;
  }
  float root = og_angle_turns((OgComplex){re, im});
  for (int round = 0; round < 2; ++round) {
    float         sum = 0.0f, weights = 1e-30f;
    const int32_t end = round || count < LOW_HARMONICS ? count : LOW_HARMONICS;
    OG_SUMS(sum, weights)
    for (int32_t h = 1; h < end; ++h) {
      sum += power[h] * (float)h * og_wrap_turns(turns[h] - (float)h * root);
      weights += power[h] * (float)(h * h);
    }
    root += sum / weights;
  }
  return root;
}

static void root_step(const OgStep* step) {
  OgVoice*      voice = step->self;
  const OgBins* bins  = voice->bins;
  voice->count        = 0;
  if (bins->voicing == 0.0f || bins->motion.shift_hz != 0.0) return;
  voice->count = og_min_u32(og_bins_harmonics(bins, og_bins_to(bins, SHAPED_UP_TO_HZ)) + 1, MAX_HARMONICS);
  for (uint32_t h = 1; h < voice->count; ++h) {
    const int32_t k = (int32_t)((float)h * bins->spacing + 0.5f);
    voice->power[h] = bins->power[k];
    voice->turns[h] = og_turns_of(bins->turns[k]);
  }
  voice->root = find_root(voice);
}

// A harmonic's bins all go the same way round, so that they stay together when the pull is only partial.
OG_VECTORISED static void pull(const OgVoice* voice) {
  const OgBins* bins     = voice->bins;
  OgAngle*      turns    = bins->turns;
  const float*  attacked = bins->attacked;
  const float   high     = bins->motion.material == OG_MATERIAL_AUTO
                               ? og_ramp((float)voice->period.freq_hz, PULSES_FADE_HZ, PULSES_GONE_HZ)
                               : 0.0f;
  const float   faintest = FAINTEST * og_highest(voice->power, voice->count) + 1e-30f;
  for (uint32_t h = 1; h < voice->count; ++h) {
    const float own = voice->turns[h], off = og_wrap_turns((float)h * voice->root - own);
    const float amount = (1.0f - high) * bins->voicing * og_ramp(voice->power[h], faintest, 10.0f * faintest);
    const size_t end   = og_bins_harmonic_start(bins, h + 1);
    OG_INDEPENDENT
    for (size_t k = og_bins_harmonic_start(bins, h); k < end; ++k) {
      const float apart = og_wrap_turns(own - og_turns_of(turns[k]));
      turns[k] += og_angle_of(amount * (1.0f - attacked[k]) * (off + apart));
    }
  }
}

static void pull_step(const OgStep* step) {
  pull(step->self);
}

void og_voice_keep_shape(OgVoice* voice, OgSteps* steps) {
  voice->bins->voicing = 0.0f;
  if (!may_be_voice(voice->bins)) return;
  og_steps_add(steps, (OgTask){find_step, voice, .count = 1, .item_ns = 1100.0f});
  og_steps_add(steps, (OgTask){root_step, voice, .count = 1, .item_ns = 300.0f});
  og_steps_add(steps, (OgTask){pull_step, voice, .count = 1, .item_ns = 400.0f});
}
