#include "denoise/estimator.h"

#include "base/fast_math.h"
#include "denoise/followed.h"
#include "denoise/params.h"
#include "denoise/profile.h"
#include "denoise/tones.h"
#include "denoise/tracker.h"

// In a pause the filter is told to expect the worst, and removes whatever a wrong prediction of hum leaves.
// Under a sound that is this much over the noise it is told only of what should be left, and so spares more
// of the sound.
static const float  SOUND_RATIO   = 2.0f;
static const double LEVEL_SECONDS = 0.015;

struct OgEstimator {
  float*            values;
  OgFilterControls* controls;
  OgMeter*          meter;
  OgProfile*        profile;
  OgTracker*        tracker;
  OgTones*          tones;
  const OgPowers*   noise;
  OgPowers   copies[OG_TONES_OUTLOOKS]; ///< For the filters: they keep still while the next is worked out.
  OgPowers   parts;                     ///< Of the likely copy, while tones have a reduction of their own.
  OgFollowed followed;
  float      noise_power, input_power, input_share;
  uint32_t   learned_frames; ///< For how long `learn` has been on, up to the meter's length.
  bool       tracking;       ///< The tracker has been started, from the present profile.
  bool       has_tones, tones_found, stale;
};

OG_VECTORISED static float total(const float* cells, size_t count) {
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t k = 0; k < count; ++k) sum += cells[k];
  return sum;
}

static bool wants_parts(const OgEstimator* e) {
  return e->noise && e->values[OG_DENOISE_TONAL] != 0.0f;
}

static void read_noise(OgEstimator* e) {
  const OgDenoiseLayout* layout     = &e->meter->layout;
  const OgPowers*        profile    = og_profile_noise(e->profile);
  const OgPowers*        noise      = e->tracking ? og_tracker_noise(e->tracker) : profile;
  e->noise_power                    = noise ? total(noise->row[OG_POWER_MEAN], layout->cells) : 0.0f;
  e->noise                          = e->noise_power > 0.0f ? noise : NULL;
  e->values[OG_DENOISE_HAS_PROFILE] = profile ? 1.0f : 0.0f;
  e->values[OG_DENOISE_NOISE_LEVEL] = og_clamp(og_power_to_db(e->noise_power), OG_DENOISE_NO_NOISE_DB, 0.0f);
}

static void copy_for_filters(OgEstimator* e) {
  const OgDenoiseLayout* layout = &e->meter->layout;
  for (int i = 0; e->noise && i < (e->has_tones ? OG_TONES_OUTLOOKS : 1); ++i) {
    og_powers_copy(&e->copies[i], e->noise, layout->rows, layout->cells);
    og_tones_leave(e->tones, &e->copies[i], (OgTonesOutlook)i);
  }
  e->controls->parts = wants_parts(e) ? &e->parts : NULL;
  if (e->controls->parts)
    og_part_noise(&e->parts, e->copies[OG_TONES_LIKELY].row[OG_POWER_MEAN], layout->cells);
  ++e->controls->serial;
}

static void find_tones(const OgStep* step) {
  OgEstimator* e = step->self;
  og_tones_find(e->tones, e->tracking ? og_tracker_noise(e->tracker) : og_profile_noise(e->profile));
  e->tones_found = true;
}

static void put_in_force(OgEstimator* e) {
  if (!e->tones_found) find_tones(&(OgStep){e});
  e->has_tones = og_tones_any(e->tones);
  read_noise(e);
  copy_for_filters(e);
  e->stale = false;
}

static void save_followed(OgEstimator* e, OgSteps* steps) {
  if (!e->noise || og_profile_noise(e->profile)) return;
  if (og_followed_is_new(&e->followed, &e->meter->layout, e->noise, og_profile_saved(e->profile)))
    og_profile_save_followed(e->profile, steps, e->noise);
}

const OgPowers* og_estimator_noise(const OgEstimator* estimator) {
  return estimator->noise;
}

static void choose_noise(OgEstimator* e) {
  const bool      wary  = e->has_tones && e->input_power < SOUND_RATIO * e->noise_power;
  const OgPowers* noise = e->noise ? &e->copies[wary ? OG_TONES_AT_WORST : OG_TONES_LIKELY] : NULL;
  e->controls->serial += noise != e->controls->noise;
  e->controls->noise = noise;
}

static void plan(void* owner, OgSteps* steps) {
  OgEstimator* e = owner;
  // Only a frame that lies wholly within the take is learned. Until the first, nothing changes.
  const bool learn = e->learned_frames == e->meter->full.length && e->values[OG_DENOISE_LEARN] != 0.0f;
  const bool track = e->values[OG_DENOISE_ADAPTIVE] != 0.0f && !learn;
  if (track && !e->tracking) og_tracker_restart(e->tracker, og_profile_saved(e->profile));
  if (!learn && track != e->tracking) {
    e->tracking    = track;
    e->stale       = true;
    e->tones_found = false;
  }
  if (e->stale || wants_parts(e) != (e->controls->parts != NULL)) put_in_force(e);
  if (!(learn || track || e->has_tones)) return;

  if (og_meter_has_gap(e->meter)) {
    og_tones_lose(e->tones);
    return;
  }
  if (track) save_followed(e, steps);
  og_meter_measure(e->meter, steps, &e->meter->full);
  if (track) og_meter_measure(e->meter, steps, &e->meter->brief);
  if (learn) og_profile_add(e->profile, steps);
  if (track) og_tracker_follow(e->tracker, steps);
  if (e->has_tones) og_tones_follow(e->tones, steps);
  og_steps_add(steps, (OgTask){find_tones, e, .count = 1, .item_ns = e->has_tones ? 10000.0f : 1000.0f});
  e->tracking = track;
  e->stale    = true;
}

OgEstimator* og_estimator_new(OgArena* arena, const OgEffectSetup* setup, OgDenoiseLayout layout,
                              OgFilterControls* controls) {
  OgEstimator* e = OG_NEW(arena, OgEstimator);
  if (!e) return NULL;
  *e             = (OgEstimator){.values = setup->values, .controls = controls};
  e->input_share = (float)(1.0 / (LEVEL_SECONDS * layout.rate_hz));
  e->meter       = og_meter_new(arena, layout, plan, e);
  e->profile     = og_profile_new(arena, e->meter, setup->learned);
  e->tracker     = og_tracker_new(arena, e->meter);
  e->tones       = og_tones_new(arena, e->meter);
  e->parts       = og_powers_new(arena, OG_NOISE_PARTS, layout.cells, 0);
  for (int i = 0; i < OG_TONES_OUTLOOKS; ++i)
    e->copies[i] = og_powers_new(arena, layout.rows, layout.cells, 0);
  return og_arena_failed(arena) ? NULL : e;
}

// The tones are left to the next hop: a prediction that was cut short would click.
static void start_from_profile(OgEstimator* e) {
  e->learned_frames = 0;
  e->tracking       = false;
  e->followed       = (OgFollowed){0};
  e->stale          = true;
  e->tones_found    = false;
  read_noise(e);
  copy_for_filters(e);
}

void og_estimator_reset(OgEstimator* estimator) {
  og_block_reset(estimator->meter->block, estimator->meter->hop);
  estimator->input_power = 0.0f;
  og_tones_reset(estimator->tones);
  start_from_profile(estimator);
}

void og_estimator_recall(OgEstimator* estimator, const float* values, uint32_t count) {
  og_profile_recall(estimator->profile, values, count);
  start_from_profile(estimator);
}

uint32_t og_estimator_frames_left(const OgEstimator* estimator) {
  return og_block_frames_left(estimator->meter->block);
}

static void follow_level(OgEstimator* e, const float* left, const float* right, uint32_t frames) {
  const float share = 0.5f * e->input_share, keep = 1.0f - e->input_share;
  float       power = e->input_power;
  for (uint32_t i = 0; i < frames; ++i)
    power = keep * power + share * (left[i] * left[i] + right[i] * right[i]);
  e->input_power = power;
}

void og_estimator_process(OgEstimator* estimator, const float* const* in, float* const* rest,
                          uint32_t frames) {
  OgEstimator*   e        = estimator;
  const uint32_t channels = e->meter->layout.channels;
  const bool     learning = e->values[OG_DENOISE_LEARN] != 0.0f;
  if (learning && !e->learned_frames) og_profile_begin_take(e->profile);
  og_block_process(e->meter->block, in, rest, frames);
  e->learned_frames = learning ? og_min_u32(e->learned_frames + frames, e->meter->full.length) : 0;

  choose_noise(e);
  if (e->has_tones) follow_level(e, in[0], in[channels - 1], frames);
  for (uint32_t c = 0; c < channels; ++c) {
    for (uint32_t i = 0; i < frames; ++i) rest[c][i] = in[c][i] - rest[c][i];
  }
}
