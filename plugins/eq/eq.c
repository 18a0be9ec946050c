// The equaliser: a convolver, and a designer that keeps its kernels up with the controls.
//
//   a band moves -> design -> load into the spare bank -> fade
//
// Each takes a fixed number of hops, so neither the host's blocks nor its speed can change the sound. The
// next design may overlap a fade. The response is measured only for someone who is looking.
#include "eq/eq.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "eq/achieved.h"
#include "eq/convolver.h"
#include "eq/keeper.h"
#include "eq/loudness.h"
#include "rt/smoother.h"

#include <string.h>

static const double GAIN_SECONDS = 0.03;

typedef struct {
  OgEqSizes      sizes;
  OgEqDesigner*  designer;
  OgEqAchieved*  achieved;
  OgEqConvolver* convolver;
} Engine;

typedef enum { IDLE, DESIGNING, LOADING, MEASURING } Job;

typedef struct {
  OgEffectSetup  setup;
  OgEqWorkspace* workspace;
  Engine         engines[OG_EQ_RESOLUTIONS];
  const Engine*  engine;

  OgEqKeeper*          keeper;
  const OgEqFreeCurve* curve; ///< This and the controls are as the last design found them.
  float                designed[OG_EQ_PARAM_COUNT];
  bool                 stale;
  bool     measured; ///< The display has the last design's response, or will when the job is done.
  Job      job;
  OgSteps* steps;
  uint32_t job_frames, job_frames_done, hop_frames_done;

  OgEqListener* listener;
  bool          listening, levelling;
  OgEqLoudness  loudness;

  OgSmoother    gain;
  float         gains[OG_CHUNK_FRAMES];
  const float** in;
  float**       out;
} Equaliser;

static OgEqConvolverShape convolver_shape(OgEqSizes sizes, uint32_t channels) {
  return (OgEqConvolverShape){channels, sizes.hop, 2 * sizes.reach};
}

static void set_gain(Equaliser* eq) {
  float* values        = eq->setup.values;
  values[OG_EQ_MAKEUP] = eq->levelling ? og_eq_loudness_makeup_db(&eq->loudness) : 0.0f;
  eq->gain.target      = (float)og_db_to_gain((double)(values[OG_EQ_GAIN] + values[OG_EQ_MAKEUP]));
}

// A solo is left out, so that it is heard at the level that it has in the whole.
static void weigh_curve(Equaliser* eq) {
  if (!eq->levelling) return;
  OgEqChains chains;
  og_eq_gather(&chains, eq->designed, eq->curve);
  og_eq_loudness_set_curve(&eq->loudness, &chains);
  set_gain(eq);
}

static void hear(void* self, const OgEqPowers* powers) {
  Equaliser* eq = self;
  og_eq_keeper_hear(eq->keeper, powers);
  if (!eq->levelling) return;
  og_eq_loudness_hear(&eq->loudness, powers);
  set_gain(eq);
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Equaliser* eq = OG_NEW(arena, Equaliser);
  if (!eq) return NULL;
  eq->setup = *setup;
  eq->gain  = og_smoother(GAIN_SECONDS, setup->rate_hz, 1.0f);

  uint32_t tasks = OG_EQ_DESIGN_TASKS + OG_EQ_ACHIEVED_TASKS;
  for (OgEqResolution resolution = 0; resolution < OG_EQ_RESOLUTIONS; ++resolution) {
    const OgEqSizes sizes = eq->engines[resolution].sizes = og_eq_sizes(resolution, setup->rate_hz);
    tasks = og_max_u32(tasks, og_eq_convolver_load_tasks(convolver_shape(sizes, setup->channels)));
  }
  const OgEqSizes largest = eq->engines[OG_EQ_HIGHEST].sizes;
  float* store  = OG_ARRAY(arena, float, og_eq_convolver_floats(convolver_shape(largest, setup->channels)));
  eq->workspace = og_eq_workspace_new(arena, largest, setup->channels);
  eq->steps     = og_steps_new(arena, tasks);
  eq->keeper    = og_eq_keeper_new(arena, setup);
  eq->listener  = og_eq_listener_new(arena, setup->rate_hz, hear, eq);
  eq->in        = OG_ARRAY(arena, const float*, setup->channels);
  eq->out       = OG_ARRAY(arena, float*, setup->channels);
  for (Engine* engine = eq->engines; engine < eq->engines + OG_EQ_RESOLUTIONS; ++engine) {
    OgRealDft* dft    = og_real_dft_new(arena, engine->sizes.grid);
    engine->designer  = og_eq_designer_new(arena, engine->sizes, dft, eq->workspace);
    engine->achieved  = og_eq_achieved_new(arena, engine->sizes, dft, eq->workspace);
    engine->convolver = og_eq_convolver_new(arena, convolver_shape(engine->sizes, setup->channels), store);
  }
  og_eq_loudness_init(&eq->loudness, setup->rate_hz);
  return og_arena_failed(arena) ? NULL : eq;
}

static void measure(Equaliser* eq, OgSteps* steps) {
  og_eq_achieved_measure(eq->engine->achieved, steps, og_display_draft(eq->setup.displays, OG_EQ_RESPONSE));
  eq->measured = true;
}

static void post_response(const Equaliser* eq) {
  og_display_publish(eq->setup.displays, OG_EQ_RESPONSE, OG_EQ_RESPONSE_COUNT);
}

static void take_controls(Equaliser* eq) {
  memcpy(eq->designed, eq->setup.values, sizeof eq->designed);
  eq->curve = og_eq_keeper_curve(eq->keeper);
}

static void design(Equaliser* eq, OgEqDesigner* designer, OgSteps* steps) {
  take_controls(eq);
  OgEqChains chains;
  og_eq_gather(&chains, eq->designed, eq->curve);
  og_eq_apply_solo(&chains, eq->designed);
  og_eq_design(designer, steps, &chains, (OgEqPhase)eq->designed[OG_EQ_PHASE]);
  eq->stale    = designer != eq->engine->designer;
  eq->measured = false;
}

static void design_at_once(Equaliser* eq, OgEqDesigner* designer) {
  design(eq, designer, NULL);
  og_eq_convolver_load(eq->engine->convolver, NULL, eq->workspace->wiring, eq->workspace->kernels);
  og_eq_convolver_change(eq->engine->convolver, 0);
}

static bool curve_moved(const Equaliser* eq) {
  const float *now = eq->setup.values, *before = eq->designed;
  bool moved = now[OG_EQ_CURVE_AMOUNT] != before[OG_EQ_CURVE_AMOUNT] || now[OG_EQ_SOLO] != before[OG_EQ_SOLO];
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(now, index), earlier = og_eq_band(before, index);
    moved |= !og_eq_bands_equal(&band, &earlier);
  }
  return moved || og_eq_keeper_changed(eq->keeper);
}

static void configure(void* self) {
  Equaliser* eq = self;
  og_eq_keeper_follow(eq->keeper);
  eq->stale |= curve_moved(eq);

  const bool was_levelling = eq->levelling, was_listening = eq->listening;
  eq->levelling = eq->setup.values[OG_EQ_AUTO_GAIN] != 0.0f;
  eq->listening = eq->levelling || og_eq_keeper_learning(eq->keeper);
  if (eq->listening && !was_listening) og_eq_listener_reset(eq->listener);
  if (eq->levelling && !was_levelling) {
    og_eq_loudness_reset(&eq->loudness);
    weigh_curve(eq);
  }
  set_gain(eq);
}

static void reset(void* self) {
  Equaliser*           eq         = self;
  float*               values     = eq->setup.values;
  const OgEqPhase      phase      = (OgEqPhase)values[OG_EQ_PHASE];
  const OgEqResolution resolution = (OgEqResolution)values[OG_EQ_RESOLUTION];

  eq->engine              = &eq->engines[resolution];
  eq->job                 = IDLE;
  eq->stale               = true;
  eq->hop_frames_done     = 0;
  eq->workspace->designer = NULL;
  eq->listening = eq->levelling = false;
  values[OG_LATENCY]            = (float)og_eq_latency_frames(eq->engine->sizes, phase);
  og_eq_keeper_follow(eq->keeper);
  take_controls(eq);
  configure(eq);
  og_smoother_jump(&eq->gain, eq->gain.target);
  og_eq_convolver_reset(eq->engine->convolver, phase == OG_EQ_MINIMUM);
  // A long kernel is too much work for one block. Where the sound cannot wait for it, the shortest stands in.
  if (phase == OG_EQ_MINIMUM || resolution == OG_EQ_LOWEST)
    design_at_once(eq, eq->engines[OG_EQ_LOWEST].designer);
}

static void settle(void* self) {
  Equaliser* eq = self;
  if (eq->job != IDLE) return;
  if (eq->stale) design_at_once(eq, eq->engine->designer);
  measure(eq, NULL);
  post_response(eq);
}

static void recall(void* self, const float* values, uint32_t count) {
  Equaliser* eq = self;
  og_eq_keeper_recall(eq->keeper, values, count);
  eq->stale = true;
}

static void begin_job(Equaliser* eq, Job job, uint32_t hops) {
  og_steps_clear(eq->steps);
  eq->job             = job;
  eq->job_frames      = hops * eq->engine->sizes.hop;
  eq->job_frames_done = 0;
}

static void end_job(Equaliser* eq) {
  const Engine* engine = eq->engine;
  if (eq->job == DESIGNING) {
    begin_job(eq, LOADING, engine->sizes.load_hops);
    og_eq_convolver_load(engine->convolver, eq->steps, eq->workspace->wiring, eq->workspace->kernels);
    return;
  }
  if (eq->job == LOADING) {
    og_eq_convolver_change(engine->convolver, engine->sizes.fade_hops);
    weigh_curve(eq);
  }
  if (eq->measured) post_response(eq);
  eq->job = IDLE;
}

// The sound must not depend on who is looking, so a measurement by itself gives way to a design.
static void begin_hop(Equaliser* eq) {
  const OgEqSizes* sizes   = &eq->engine->sizes;
  const bool       watched = og_display_watched(eq->setup.displays, OG_EQ_RESPONSE);
  if (eq->job != IDLE && eq->job_frames_done == eq->job_frames) end_job(eq);
  if (eq->job == DESIGNING || eq->job == LOADING) return;
  if (!eq->stale && watched && !eq->measured) {
    begin_job(eq, MEASURING, sizes->routed_design_hops);
    measure(eq, eq->steps);
  }
  // Starts as late as it can, with the newest controls, to be ready just when the spare bank is free.
  if (eq->stale && og_eq_convolver_busy_frames(eq->engine->convolver) <= sizes->design_hops * sizes->hop) {
    begin_job(eq, DESIGNING, sizes->design_hops);
    design(eq, eq->engine->designer, eq->steps);
    if (watched) measure(eq, eq->steps);
    if (eq->workspace->wiring.split || eq->workspace->wiring.crossed)
      eq->job_frames = sizes->routed_design_hops * sizes->hop;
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
    uint32_t run = og_min_u32(frames - done, hop - eq->hop_frames_done);
    if (eq->listening) run = og_min_u32(run, og_eq_listener_frames_left(eq->listener));
    for (uint32_t c = 0; c < eq->setup.channels; ++c) {
      eq->in[c]  = in[c] + done;
      eq->out[c] = out[c] + done;
    }
    if (eq->listening) og_eq_listener_feed(eq->listener, eq->in, eq->setup.channels, run);
    og_eq_convolver_process(eq->engine->convolver, eq->in, eq->out, run);
    apply_gain(eq, eq->out, run);
    if (eq->job != IDLE) {
      eq->job_frames_done += run;
      og_steps_run_to(eq->steps, (float)eq->job_frames_done / (float)eq->job_frames);
    }
    eq->hop_frames_done = (eq->hop_frames_done + run) % hop;
    done += run;
  }
}

const OgEffect og_eq_effect = {.info      = &og_eq_info,
                               .create    = create,
                               .reset     = reset,
                               .configure = configure,
                               .process   = process,
                               .recall    = recall,
                               .settle    = settle};
