#include "vocoder/formants.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "vocoder/envelope.h"

static const float MOST_DB = 30.0f; // More would only bring up what lies beyond a sound's band.

static const float FALL_UNDER_FUNDAMENTAL_DB = 6.0f; // By 0 Hz.

// The low harmonics are clear of the breath between them, which is therefore not lifted with them.
static const float LIFTED_WITHIN = 0.05f, UNLIFTED_FROM = 0.2f; // Of the spacing.
static const float CLEAR_UP_TO = 5.0f, BLURRED_FROM = 10.0f;

struct OgFormants {
  OgBins*      bins;
  OgEnvelope*  envelope;
  const float* envelope_db;
  float *      harmonic_db, *change_db; ///< For each harmonic of a voice.
  uint32_t     last_harmonic;
  float*       gain;
  float        power_before, power_after;
};

OgFormants* og_formants_new(OgArena* arena, OgBins* bins, uint32_t size) {
  OgFormants* formants = OG_NEW(arena, OgFormants);
  if (!formants) return NULL;
  formants->bins        = bins;
  formants->envelope    = og_envelope_new(arena, bins, size);
  formants->harmonic_db = og_bin_array(arena, size);
  formants->change_db   = og_bin_array(arena, size);
  formants->gain        = og_bin_array(arena, size);
  return og_arena_failed(arena) ? NULL : formants;
}

// How much higher in the envelope a partial lands.
static float envelope_ratio(const OgBins* bins) {
  return (float)(bins->motion.pitch / bins->motion.formant_ratio);
}

static void harmonics_step(const OgStep* step) {
  OgFormants*   formants = step->self;
  const OgBins* bins     = formants->bins;
  if (bins->voicing == 0.0f) return;
  float*         db   = formants->harmonic_db;
  const uint32_t last = og_bins_harmonics(bins, bins->layout->size / 2);
  for (uint32_t h = 1; h <= last; ++h) {
    const uint32_t first = og_bins_harmonic_start(bins, h), end = og_bins_harmonic_start(bins, h + 1);
    db[h] = og_power_to_db(og_highest(bins->short_power + first, end - first) + 1e-20f);
  }
  db[0] = db[1] - FALL_UNDER_FUNDAMENTAL_DB;

  const float ratio = envelope_ratio(bins);
  for (uint32_t h = 1; h <= last; ++h) {
    const float    at      = og_min((float)h * ratio, (float)last);
    const uint32_t below   = (uint32_t)at;
    formants->change_db[h] = og_lerp(db[below], db[below + 1], at - (float)below) - db[h];
  }
  formants->last_harmonic = last;
}

// Each harmonic gets one gain, which gives way to the next one's half-way there.
OG_VECTORISED static void follow_harmonics(const OgFormants* formants, int32_t begin, int32_t end) {
  const float *change_db = formants->change_db, voicing = formants->bins->voicing;
  const float  per_bin = 1.0f / formants->bins->spacing, last = (float)formants->last_harmonic;
  float*       db = formants->gain;
  OG_INDEPENDENT
  for (int32_t k = begin; k < end; ++k) {
    const float   place = (float)k * per_bin, at = og_clamp(place, 1.0f, last);
    const int32_t h       = (int32_t)at;
    const float   change  = og_lerp(change_db[h], change_db[h + 1], og_ramp(at - (float)h, 0.25f, 0.75f));
    const float   between = og_ramp(fabsf(place - og_round(at)), LIFTED_WITHIN, UNLIFTED_FROM) *
                          og_ramp(place, BLURRED_FROM, CLEAR_UP_TO);
    db[k] = og_lerp(db[k], change - between * og_max(change, 0.0f), voicing);
  }
}

OG_VECTORISED static void follow_envelope(const OgFormants* formants, int32_t begin, int32_t end) {
  const float *envelope_db = formants->envelope_db, ratio = envelope_ratio(formants->bins);
  const float  top = 0.5f * (float)formants->bins->layout->size - 1.0f;
  float*       db  = formants->gain;
  OG_INDEPENDENT
  for (int32_t k = begin; k < end; ++k)
    db[k] = envelope_db[(int32_t)og_min((float)k * ratio + 0.5f, top)] - envelope_db[k];
}

OG_VECTORISED static void to_gains(OgFormants* formants, int32_t begin, int32_t end) {
  const float* power  = formants->bins->power;
  float*       gain   = formants->gain;
  float        before = 0.0f, after = 0.0f;
  OG_SUMS(before, after)
  for (int32_t k = begin; k < end; ++k) {
    gain[k] = og_exp2(og_clamp(gain[k], -MOST_DB, MOST_DB) * (1.0f / OG_DB_PER_DOUBLING));
    before += power[k];
    after += power[k] * gain[k] * gain[k];
  }
  formants->power_before += before;
  formants->power_after += after;
}

static void gain_step(const OgStep* step) {
  OgFormants* formants = step->self;
  follow_envelope(formants, (int32_t)step->begin, (int32_t)step->end);
  if (formants->bins->voicing > 0.0f) follow_harmonics(formants, (int32_t)step->begin, (int32_t)step->end);
  to_gains(formants, (int32_t)step->begin, (int32_t)step->end);
}

OG_VECTORISED static void multiply(float* restrict gain, const float* by, float scale, size_t begin,
                                   size_t end) {
  for (size_t k = begin; k < end; ++k)
    gain[k] *= og_min(scale * by[k], og_exp2(MOST_DB / OG_DB_PER_DOUBLING));
}

static void apply_step(const OgStep* step) {
  const OgFormants* formants = step->self;
  const float       scale    = sqrtf((formants->power_before + 1e-20f) / (formants->power_after + 1e-20f));
  multiply(formants->bins->gain, formants->gain, scale, step->begin, step->end);
}

void og_formants_move(OgFormants* formants, OgSteps* steps) {
  const uint32_t heard   = formants->bins->count;
  formants->power_before = formants->power_after = 0.0f;
  formants->envelope_db                          = og_envelope_draw(formants->envelope, steps);
  og_steps_add(steps, (OgTask){harmonics_step, formants, .count = 1, .item_ns = 3000.0f});
  og_steps_add(steps, (OgTask){gain_step, formants, .count = heard, .item_ns = 2.5f});
  og_steps_add(steps, (OgTask){apply_step, formants, .count = heard, .item_ns = 0.2f});
}
