#include "effect/processor.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "effect/sanitise.h"
#include "effect/spectrum_tap.h"
#include "rt/delay_line.h"
#include "rt/denormals.h"
#include "rt/smoother.h"

static const double BLEND_SECONDS        = 0.02;
static const double RESTART_FADE_SECONDS = 0.01;

// A change of latency cannot be joined seamlessly, so the output fades, the effect is reset, and the input
// fades in. Fading the input and not the output gives the effect's memory no edge to ring on.
typedef enum { FRESH, RUNNING, FADING_OUT, FADING_IN } Stage;

struct OgProcessor {
  const OgEffect* effect;
  void*           self;
  OgEffectSetup   setup;

  float wanted[OG_MAX_PARAMS]; ///< The controls as set; `values` has them as the effect may see them.
  float values[OG_MAX_PARAMS];
  bool  controls_changed, reset_due;

  Stage    stage;
  uint32_t fade_frames, faded_frames;

  OgSmoother     wet_share;
  OgDelayLine*   dry_line;
  float **       clean, **wet;
  const float**  dry; ///< In the dry line.
  float          gains[OG_CHUNK_FRAMES];
  OgSpectrumTap *input_tap, *output_tap;
};

const char* og_rate_refusal(double rate_hz) {
  return rate_hz >= OG_MIN_RATE_HZ && rate_hz <= OG_MAX_RATE_HZ ? NULL
                                                                : "the sample rate is not 8 to 384 kHz";
}

const char* og_processor_refusal(const OgEffectInfo* info, double rate_hz, uint32_t channels) {
  if (channels < info->min_channels) return "there are too few channels";
  return channels > info->max_channels ? "there are too many channels" : og_rate_refusal(rate_hz);
}

OgProcessor* og_processor_new(OgArena* arena, const OgEffect* effect, double rate_hz, uint32_t channels) {
  if (og_processor_refusal(effect->info, rate_hz, channels)) return og_arena_fail(arena);
  return og_processor_with_side_chain(arena, effect, rate_hz, &(OgSideChain){.channels = channels});
}

OgProcessor* og_processor_with_side_chain(OgArena* arena, const OgEffect* effect, double rate_hz,
                                          const OgSideChain* form) {
  const OgEffectInfo* info     = effect->info;
  const uint32_t      channels = form->channels;
  if (og_rate_refusal(rate_hz)) return og_arena_fail(arena);
  OgProcessor* p = OG_NEW(arena, OgProcessor);
  if (!p) return NULL;

  p->effect      = effect;
  p->fade_frames = og_frames(RESTART_FADE_SECONDS, rate_hz);
  p->wet_share   = og_smoother(BLEND_SECONDS, rate_hz, 1.0f);
  og_default_values(info, p->wanted);
  og_default_values(info, p->values);
  og_processor_reset(p);

  p->setup = (OgEffectSetup){
      rate_hz, channels, p->values, og_displays_new(arena, info), NULL, form->side_channels, form->is_late};
  if (info->learned) p->setup.learned = og_learned_new(arena, info->learned);
  if (info->shows_spectra) {
    p->input_tap  = og_spectrum_tap_new(arena, rate_hz, p->setup.displays, OG_INPUT_SPECTRUM);
    p->output_tap = og_spectrum_tap_new(arena, rate_hz, p->setup.displays, OG_OUTPUT_SPECTRUM);
  }
  // Latencies are times, but transform sizes round up by different amounts at different rates.
  const double   most_frames = (double)info->params[OG_LATENCY].maximum;
  const uint32_t max_latency = (uint32_t)fmin(most_frames, 2.0 * most_frames * rate_hz / OG_MAX_RATE_HZ);
  p->dry_line = og_delay_line_new(arena, channels, max_latency + 2 * OG_CHUNK_FRAMES, OG_CHUNK_FRAMES);
  p->clean    = og_arena_rows(arena, channels + form->side_channels, OG_CHUNK_FRAMES);
  p->dry      = OG_ARRAY(arena, const float*, channels);
  p->wet      = og_arena_rows(arena, channels, OG_CHUNK_FRAMES);
  if (!og_arena_failed(arena)) p->self = effect->create(arena, &p->setup);
  return og_arena_failed(arena) ? NULL : p;
}

static bool is_control(const OgProcessor* p, uint32_t param) {
  return !(p->effect->info->params[param].flags & OG_OUTPUT);
}

void og_processor_set(OgProcessor* processor, uint32_t param, float value) {
  const OgParam* row = &processor->effect->info->params[param];
  if (!is_control(processor, param) || !og_param_applies(row, processor->setup.channels)) return;
  const float allowed = og_param_clamp(row, value);
  processor->controls_changed |= allowed != processor->wanted[param];
  processor->wanted[param] = allowed;
}

float og_processor_get(const OgProcessor* processor, uint32_t param) {
  return is_control(processor, param) ? processor->wanted[param] : processor->values[param];
}

static float wanted_wet_share(const OgProcessor* p) {
  const uint32_t mix = p->effect->info->mix_param;
  return p->values[OG_ENABLED] * (mix ? p->values[mix] : 1.0f);
}

static void restart(OgProcessor* p) {
  for (uint32_t i = 0; i < p->effect->info->param_count; ++i) {
    if (is_control(p, i)) p->values[i] = p->wanted[i];
  }
  p->effect->reset(p->self);
  og_delay_line_clear(p->dry_line);
  og_smoother_jump(&p->wet_share, wanted_wet_share(p));
  p->controls_changed = p->reset_due = false;
}

// Hands over every control but those that need a restart, and says whether one of those is waiting.
static bool pass_controls(OgProcessor* p) {
  bool restart_wanted = false;
  for (uint32_t i = 0; i < p->effect->info->param_count; ++i) {
    if (p->effect->info->params[i].flags & OG_RESTARTS) {
      restart_wanted |= p->values[i] != p->wanted[i];
    } else if (is_control(p, i)) {
      p->values[i] = p->wanted[i];
    }
  }
  p->wet_share.target = wanted_wet_share(p);
  if (p->effect->configure) p->effect->configure(p->self);
  p->controls_changed = false;
  return restart_wanted;
}

static void enter(OgProcessor* p, Stage stage) {
  p->stage        = stage;
  p->faded_frames = 0;
}

static void catch_up(OgProcessor* p) {
  uint32_t     count    = 0;
  const float* restored = p->setup.learned ? og_learned_take_restored(p->setup.learned, &count) : NULL;
  if (restored) p->effect->recall(p->self, restored, count);

  if (p->stage == FRESH) {
    if (p->reset_due || p->controls_changed || restored) restart(p);
  } else if (p->controls_changed && pass_controls(p) && p->stage == RUNNING) {
    enter(p, FADING_OUT);
  }
}

void og_processor_event(OgProcessor* processor, const OgEvent* event) {
  og_processor_run(processor, NULL, NULL, 0);
  if (processor->effect->event) processor->effect->event(processor->self, event);
}

void og_processor_teach(OgProcessor* processor, const float* values, uint32_t count) {
  og_processor_run(processor, NULL, NULL, 0);
  OgLearned* learned = processor->setup.learned;
  if (!learned || !og_learned_replace(learned, values, count)) return;
  const OgFloatMode host_mode = og_denormals_off();
  processor->effect->recall(processor->self, og_learned_now(learned).values, count);
  og_denormals_restore(host_mode);
  processor->reset_due |= processor->stage == FRESH;
}

static void fade(const OgProcessor* p, float* const* samples, uint32_t channels, uint32_t frames) {
  for (uint32_t i = 0; i < frames; ++i) {
    const float risen = og_fade((float)(p->faded_frames + i) / (float)p->fade_frames);
    for (uint32_t c = 0; c < channels; ++c) samples[c][i] *= p->stage == FADING_IN ? risen : 1 - risen;
  }
}

// Written so that a share of exactly 0 or 1 gives exactly the dry or the wet signal.
OG_VECTORISED static void crossfade(float* restrict wet, const float* dry, const float* share,
                                    size_t frames) {
  for (size_t i = 0; i < frames; ++i) wet[i] = share[i] * wet[i] + (1.0f - share[i]) * dry[i];
}

static void blend(OgProcessor* p, uint32_t frames) {
  const int64_t start = og_delay_line_end(p->dry_line) - (int64_t)p->values[OG_LATENCY];
  og_delay_line_write(p->dry_line, (const float* const*)p->clean, 0, frames);
  for (uint32_t c = 0; c < p->setup.channels; ++c) p->dry[c] = og_delay_line_at(p->dry_line, c, start);
  if (og_smoother_resting(&p->wet_share) && p->wet_share.target == 1.0f) return;
  og_smoother_fill(&p->wet_share, p->gains, frames);
  for (uint32_t c = 0; c < p->setup.channels; ++c) crossfade(p->wet[c], p->dry[c], p->gains, frames);
}

static bool fading(const OgProcessor* p) {
  return p->stage == FADING_OUT || p->stage == FADING_IN;
}

static void advance_stage(OgProcessor* p, uint32_t frames) {
  if (p->stage == FRESH) enter(p, RUNNING);
  if (!fading(p) || (p->faded_frames += frames) < p->fade_frames) return;
  if (p->stage == FADING_OUT) {
    restart(p);
    enter(p, FADING_IN);
  } else {
    enter(p, pass_controls(p) ? FADING_OUT : RUNNING);
  }
}

static void run_chunk(OgProcessor* p, const float* const* in, float* const* out, uint32_t at,
                      uint32_t frames) {
  static const float SILENCE[OG_CHUNK_FRAMES];
  const uint32_t     channels = p->setup.channels, inputs = channels + p->setup.side_channels;
  for (uint32_t c = 0; c < inputs; ++c) og_sanitise(p->clean[c], in[c] ? in[c] + at : SILENCE, frames);
  if (p->stage == FADING_IN) fade(p, p->clean, inputs, frames);

  p->effect->process(p->self, (const float* const*)p->clean, p->wet, frames);
  blend(p, frames);

  if (p->stage == FADING_OUT) fade(p, p->wet, channels, frames);
  for (uint32_t c = 0; c < channels; ++c) og_copy(out[c] + at, p->wet[c], frames);
  if (p->input_tap) {
    og_spectrum_tap_feed(p->input_tap, p->dry, channels, frames);
    og_spectrum_tap_feed(p->output_tap, (const float* const*)p->wet, channels, frames);
  }
  advance_stage(p, frames);
}

void og_processor_run(OgProcessor* processor, const float* const* in, float* const* out, uint32_t frames) {
  const OgFloatMode host_mode = og_denormals_off();
  catch_up(processor);
  for (uint32_t done = 0; done < frames;) {
    uint32_t chunk = og_min_u32(frames - done, OG_CHUNK_FRAMES);
    if (fading(processor)) chunk = og_min_u32(chunk, processor->fade_frames - processor->faded_frames);
    run_chunk(processor, in, out, done, chunk);
    done += chunk;
  }
  og_denormals_restore(host_mode);
}

void og_processor_reset(OgProcessor* processor) {
  enter(processor, FRESH);
  processor->reset_due = true;
}

void og_processor_settle(OgProcessor* processor) {
  const OgFloatMode host_mode = og_denormals_off();
  catch_up(processor);
  if (processor->effect->settle) processor->effect->settle(processor->self);
  og_denormals_restore(host_mode);
}

OgDisplays* og_processor_displays(OgProcessor* processor) {
  return processor->setup.displays;
}

OgLearned* og_processor_learned(OgProcessor* processor) {
  return processor->setup.learned;
}
