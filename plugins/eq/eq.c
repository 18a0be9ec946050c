// The equaliser: a convolver, and a designer that keeps its kernels up with the controls.
//
//   a band moves -> design -> load into the spare bank -> fade
//
// Each takes a fixed number of hops, so neither the host's blocks nor its speed can change the sound. The
// next design may overlap a fade.
#include "eq/eq.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "eq/convolver.h"
#include "eq/design.h"
#include "rt/smoother.h"

#include <string.h>

static const double GAIN_SECONDS = 0.03;

typedef struct {
  OgEqSizes      sizes;
  OgEqDesigner*  designer;
  OgEqConvolver* convolver;
} Engine;

typedef enum { IDLE, DESIGNING, LOADING } Job;

typedef struct {
  OgEffectSetup  setup;
  OgEqWorkspace* workspace;
  Engine         engines[OG_EQ_RESOLUTIONS];
  const Engine*  engine;

  float      designed[OG_EQ_PARAM_COUNT]; ///< The controls as the last design found them.
  bool       stale;
  OgEqWiring wiring;
  Job        job;
  OgSteps*   steps;
  uint32_t   job_frames, job_frames_done, hop_frames_done;

  OgSmoother    gain;
  float         gains[OG_CHUNK_FRAMES];
  const float** in;
  float**       out;
} Equaliser;

static OgEqConvolverShape convolver_shape(OgEqSizes sizes, uint32_t channels) {
  return (OgEqConvolverShape){channels, sizes.hop, 2 * sizes.reach};
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Equaliser* eq = OG_NEW(arena, Equaliser);
  if (!eq) return NULL;
  eq->setup = *setup;
  eq->gain  = og_smoother(GAIN_SECONDS, setup->rate_hz, 1.0f);

  uint32_t tasks = OG_EQ_DESIGN_TASKS;
  for (OgEqResolution resolution = 0; resolution < OG_EQ_RESOLUTIONS; ++resolution) {
    const OgEqSizes sizes = eq->engines[resolution].sizes = og_eq_sizes(resolution, setup->rate_hz);
    tasks = og_max_u32(tasks, og_eq_convolver_load_tasks(convolver_shape(sizes, setup->channels)));
  }
  const OgEqSizes largest = eq->engines[OG_EQ_HIGHEST].sizes;
  float* store  = OG_ARRAY(arena, float, og_eq_convolver_floats(convolver_shape(largest, setup->channels)));
  eq->workspace = og_eq_workspace_new(arena, largest, setup->channels);
  eq->steps     = og_steps_new(arena, tasks);
  eq->in        = OG_ARRAY(arena, const float*, setup->channels);
  eq->out       = OG_ARRAY(arena, float*, setup->channels);
  for (Engine* engine = eq->engines; engine < eq->engines + OG_EQ_RESOLUTIONS; ++engine) {
    engine->designer  = og_eq_designer_new(arena, engine->sizes, eq->workspace);
    engine->convolver = og_eq_convolver_new(arena, convolver_shape(engine->sizes, setup->channels), store);
  }
  return og_arena_failed(arena) ? NULL : eq;
}

static void post_response(const Equaliser* eq) {
  float* draft = og_display_draft(eq->setup.displays, OG_EQ_RESPONSE);
  for (uint32_t path = 0; path < OG_EQ_PATHS; ++path) {
    const uint32_t alike = (eq->wiring.split ? path & 1U : 0) | (eq->wiring.crossed ? path & 2U : 0);
    memcpy(draft + path * OG_SPECTRUM_POINTS, eq->workspace->curves_db[alike],
           OG_SPECTRUM_POINTS * sizeof(float));
  }
  og_display_publish(eq->setup.displays, OG_EQ_RESPONSE, OG_EQ_RESPONSE_COUNT);
}

static void design(Equaliser* eq, OgEqDesigner* designer, OgSteps* steps) {
  memcpy(eq->designed, eq->setup.values, sizeof eq->designed);
  eq->wiring = og_eq_design(designer, steps, eq->designed);
  eq->stale  = designer != eq->engine->designer;
}

static void design_at_once(Equaliser* eq, OgEqDesigner* designer) {
  design(eq, designer, NULL);
  og_eq_convolver_load(eq->engine->convolver, NULL, eq->wiring, eq->workspace->kernels);
  og_eq_convolver_change(eq->engine->convolver, 0);
  if (!eq->stale) post_response(eq);
}

static float wanted_gain(const Equaliser* eq) {
  return (float)og_db_to_gain((double)eq->setup.values[OG_EQ_GAIN]);
}

static void reset(void* self) {
  Equaliser*           eq         = self;
  float*               values     = eq->setup.values;
  const OgEqPhase      phase      = (OgEqPhase)values[OG_EQ_PHASE];
  const OgEqResolution resolution = (OgEqResolution)values[OG_EQ_RESOLUTION];

  eq->engine          = &eq->engines[resolution];
  eq->job             = IDLE;
  eq->stale           = true;
  eq->hop_frames_done = 0;
  values[OG_LATENCY]  = (float)og_eq_latency_frames(eq->engine->sizes, phase);
  og_smoother_jump(&eq->gain, wanted_gain(eq));
  og_eq_convolver_reset(eq->engine->convolver, phase == OG_EQ_MINIMUM);
  // A long kernel is too much work for one block. Where the sound cannot wait for it, the shortest stands in.
  if (phase == OG_EQ_MINIMUM || resolution == OG_EQ_LOWEST)
    design_at_once(eq, eq->engines[OG_EQ_LOWEST].designer);
}

static void settle(void* self) {
  Equaliser* eq = self;
  if (eq->stale) design_at_once(eq, eq->engine->designer);
}

static bool band_moved(const float* now, const float* before) {
  if (now[OG_EQ_BAND_ON] == 0.0f && before[OG_EQ_BAND_ON] == 0.0f) return false;
  for (int which = 0; which < OG_EQ_BAND_PARAM_COUNT; ++which) {
    if (now[which] != before[which]) return true;
  }
  return false;
}

static void configure(void* self) {
  Equaliser* eq   = self;
  eq->gain.target = wanted_gain(eq);
  for (uint32_t band = 0; band < OG_EQ_BANDS; ++band) {
    eq->stale |= band_moved(eq->setup.values + OG_EQ_PARAM(band, 0), eq->designed + OG_EQ_PARAM(band, 0));
  }
}

static void begin_job(Equaliser* eq, Job job, uint32_t hops) {
  eq->job             = job;
  eq->job_frames      = hops * eq->engine->sizes.hop;
  eq->job_frames_done = 0;
}

static void begin_hop(Equaliser* eq) {
  const Engine* engine = eq->engine;
  if (eq->job != IDLE && eq->job_frames_done < eq->job_frames) return;
  if (eq->job == DESIGNING) {
    og_steps_clear(eq->steps);
    og_eq_convolver_load(engine->convolver, eq->steps, eq->wiring, eq->workspace->kernels);
    begin_job(eq, LOADING, engine->sizes.load_hops);
    return;
  }
  if (eq->job == LOADING) {
    og_eq_convolver_change(engine->convolver, engine->sizes.fade_hops);
    post_response(eq);
    eq->job = IDLE;
  }
  // Starts as late as it can, with the newest controls, to be ready just when the spare bank is free.
  if (eq->stale &&
      og_eq_convolver_busy_frames(engine->convolver) <= engine->sizes.design_hops * engine->sizes.hop) {
    og_steps_clear(eq->steps);
    design(eq, engine->designer, eq->steps);
    const bool routed = eq->wiring.split || eq->wiring.crossed;
    begin_job(eq, DESIGNING, routed ? engine->sizes.routed_design_hops : engine->sizes.design_hops);
  }
}

static void apply_gain(Equaliser* eq, float* const* out, uint32_t frames) {
  if (og_smoother_resting(&eq->gain) && eq->gain.target == 1.0f) return;
  og_smoother_fill(&eq->gain, eq->gains, frames);
  for (uint32_t c = 0; c < eq->setup.channels; ++c) og_multiply(out[c], out[c], eq->gains, frames);
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Equaliser*     eq  = self;
  const uint32_t hop = eq->engine->sizes.hop;
  for (uint32_t done = 0; done < frames;) {
    if (eq->hop_frames_done == 0) begin_hop(eq);
    const uint32_t run = og_min_u32(frames - done, hop - eq->hop_frames_done);
    for (uint32_t c = 0; c < eq->setup.channels; ++c) {
      eq->in[c]  = in[c] + done;
      eq->out[c] = out[c] + done;
    }
    og_eq_convolver_process(eq->engine->convolver, eq->in, eq->out, run);
    if (eq->job != IDLE) {
      eq->job_frames_done += run;
      og_steps_run_to(eq->steps, (float)eq->job_frames_done / (float)eq->job_frames);
    }
    eq->hop_frames_done = (eq->hop_frames_done + run) % hop;
    done += run;
  }
  apply_gain(eq, out, frames);
}

const OgEffect og_eq_effect = {.info      = &og_eq_info,
                               .create    = create,
                               .reset     = reset,
                               .configure = configure,
                               .process   = process,
                               .settle    = settle};
