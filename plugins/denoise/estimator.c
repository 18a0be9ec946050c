#include "denoise/estimator.h"

#include "base/fast_math.h"
#include "denoise/denoise.h"
#include "denoise/profile.h"
#include "denoise/tracker.h"

#include <string.h>

struct OgEstimator {
  float*            values;
  OgFilterControls* controls;
  OgMeter*          meter;
  OgProfile*        profile;
  OgTracker*        tracker;
  OgPowers          in_force;       ///< A copy that keeps still while the next is worked out.
  uint32_t          learned_frames; ///< For how long `learn` has been on, up to the meter's length.
  bool              tracking;       ///< The tracker has been started, from the present profile.
  bool              stale;
};

OG_VECTORISED static float total(const float* cells, size_t count) {
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t k = 0; k < count; ++k) sum += cells[k];
  return sum;
}

static void put_in_force(OgEstimator* e) {
  const OgDenoiseLayout* layout  = &e->meter->layout;
  const OgPowers*        profile = og_profile_noise(e->profile);
  const OgPowers*        noise   = e->tracking ? og_tracker_noise(e->tracker) : profile;
  const float            power   = noise ? total(noise->row[OG_POWER_MEAN], layout->cells) : 0.0f;
  for (uint32_t i = 0; noise && i < layout->rows; ++i) {
    memcpy(e->in_force.row[i], noise->row[i], layout->cells * sizeof(float));
  }
  e->controls->noise = power > 0.0f ? &e->in_force : NULL;
  ++e->controls->serial;
  e->values[OG_DENOISE_HAS_PROFILE] = profile ? 1.0f : 0.0f;
  e->values[OG_DENOISE_NOISE_LEVEL] = og_clamp(og_power_to_db(power), OG_DENOISE_NO_NOISE_DB, 0.0f);
  e->stale                          = false;
}

static void plan(void* owner, OgSteps* steps) {
  OgEstimator* e = owner;
  // Only a frame that lies wholly within the take is learned. Until the first, nothing changes.
  const bool learn = e->learned_frames == e->meter->length && e->values[OG_DENOISE_LEARN] != 0.0f;
  const bool track = e->values[OG_DENOISE_ADAPTIVE] != 0.0f && !learn;
  if (track && !e->tracking) og_tracker_restart(e->tracker, og_profile_noise(e->profile));
  if (!track && !learn && e->tracking) e->stale = true;
  if (!learn) e->tracking = track;
  if (e->stale) put_in_force(e);
  if (!(learn || track) || og_meter_has_gap(e->meter)) return;

  og_meter_measure(e->meter, steps);
  if (learn) {
    og_profile_add(e->profile, steps);
  } else {
    og_tracker_follow(e->tracker, steps);
  }
  e->tracking = track;
  e->stale    = true;
}

OgEstimator* og_estimator_new(OgArena* arena, const OgEffectSetup* setup, OgDenoiseLayout layout,
                              OgFilterControls* controls) {
  OgEstimator* e = OG_NEW(arena, OgEstimator);
  if (!e) return NULL;
  *e          = (OgEstimator){.values = setup->values, .controls = controls};
  e->meter    = og_meter_new(arena, layout, plan, e);
  e->profile  = og_profile_new(arena, e->meter, setup->learned);
  e->tracker  = og_tracker_new(arena, e->meter);
  e->in_force = og_powers_new(arena, layout.rows, layout.cells, 0);
  return og_arena_failed(arena) ? NULL : e;
}

static void start_from_profile(OgEstimator* e) {
  e->learned_frames = 0;
  e->tracking       = false;
  put_in_force(e);
}

void og_estimator_reset(OgEstimator* estimator) {
  og_block_reset(estimator->meter->block, estimator->meter->hop);
  start_from_profile(estimator);
}

void og_estimator_recall(OgEstimator* estimator, const float* values, uint32_t count) {
  og_profile_recall(estimator->profile, values, count);
  start_from_profile(estimator);
}

uint32_t og_estimator_frames_left(const OgEstimator* estimator) {
  return og_block_frames_left(estimator->meter->block);
}

void og_estimator_process(OgEstimator* estimator, const float* const* in, uint32_t frames) {
  const bool learning = estimator->values[OG_DENOISE_LEARN] != 0.0f;
  if (learning && !estimator->learned_frames) og_profile_begin_take(estimator->profile);
  og_block_process(estimator->meter->block, in, NULL, frames);
  estimator->learned_frames =
      learning ? og_min_u32(estimator->learned_frames + frames, estimator->meter->length) : 0;
}
