// Subtracts from the delayed input a share of the noise that is found in it. What is left of the
// noise is then the noise itself, only quieter, and with none found the input passes untouched.
#include "denoise/denoise.h"

#include "base/fast_math.h"
#include "denoise/attacks.h"
#include "denoise/curves.h"
#include "denoise/estimator.h"
#include "rt/delay_line.h"
#include "rt/smoother.h"

static const uint32_t WINDOW_EIGHTHS[OG_DENOISE_RESOLUTION_COUNT] = {2, 8, 16};

// The quieter the noise is made, the more a gain that opens by chance stands out. So past this reduction the
// noise is taken to be a little louder.
static const float DEEP_DB = 20.0f, MARGIN_PER_DB = 0.04f;

static const double GLIDE_SECONDS = 0.03;

typedef struct {
  OgEffectSetup    setup;
  OgDenoiseLayout  layout;
  OgFilterControls controls;
  OgEstimator*     estimator;
  OgFilter *       filters[OG_DENOISE_RESOLUTION_COUNT], *filter;
  OgAttacks*       attacks;
  OgCurves*        curves;
  OgDelayLine *    dry, *rest; ///< The input, and the same less the foretold tones.
  OgSmoother       dry_share, tone_share;
  float            dry_shares[OG_CHUNK_FRAMES], tone_shares[OG_CHUNK_FRAMES];
  bool             forget_held;
} Denoiser;

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Denoiser* d = OG_NEW(arena, Denoiser);
  if (!d) return NULL;
  d->setup     = *setup;
  d->layout    = og_denoise_layout(setup->rate_hz, setup->channels);
  d->estimator = og_estimator_new(arena, setup, d->layout, &d->controls);
  d->attacks   = og_attacks_new(arena, d->layout, WINDOW_EIGHTHS[OG_DENOISE_LIVE], &d->controls);
  d->curves    = og_curves_new(arena, d->layout, setup->displays);
  for (int i = 0; i < OG_DENOISE_RESOLUTION_COUNT; ++i) {
    d->filters[i] = og_filter_new(arena, d->layout, WINDOW_EIGHTHS[i], &d->controls);
  }
  if (og_arena_failed(arena)) return NULL;
  const uint32_t longest = og_filter_latency(d->filters[OG_DENOISE_FINE]);
  d->dry       = og_delay_line_new(arena, setup->channels, longest + OG_CHUNK_FRAMES, OG_CHUNK_FRAMES);
  d->rest      = og_delay_line_new(arena, setup->channels, longest + OG_CHUNK_FRAMES, OG_CHUNK_FRAMES);
  d->dry_share = d->tone_share = og_smoother(GLIDE_SECONDS, setup->rate_hz, 0.0f);
  return og_arena_failed(arena) ? NULL : d;
}

static void configure(void* self) {
  Denoiser*       d      = self;
  const float*    values = d->setup.values;
  const bool      listen = values[OG_DENOISE_LISTEN] != 0.0f, forget = values[OG_DENOISE_FORGET] != 0.0f;
  const OgAmounts amounts = {values[OG_DENOISE_REDUCTION], values[OG_DENOISE_TONAL], values[OG_DENOISE_TILT]};

  const float margin_db =
      values[OG_DENOISE_SENSITIVITY] + MARGIN_PER_DB * og_max(values[OG_DENOISE_REDUCTION] - DEEP_DB, 0.0f);

  d->dry_share.target     = listen ? 0.0f : 1.0f;
  d->tone_share.target    = 1.0f - (float)og_db_to_gain(-(double)og_tonal_depth_db(amounts));
  d->controls.amounts     = amounts;
  d->controls.noise_scale = (float)og_db_to_gain(2.0 * (double)margin_db);
  d->controls.smoothing   = values[OG_DENOISE_SMOOTHING];
  if (forget && !d->forget_held) {
    og_estimator_recall(d->estimator, NULL, 0);
    og_learned_publish(d->setup.learned, 0);
  }
  d->forget_held = forget;
}

static void reset(void* self) {
  Denoiser* d = self;
  configure(d);
  d->filter = d->filters[(int)d->setup.values[OG_DENOISE_RESOLUTION]];
  og_filter_reset(d->filter);
  og_attacks_reset(d->attacks, og_filter_latency(d->filter));
  og_estimator_reset(d->estimator);
  og_delay_line_clear(d->dry);
  og_delay_line_clear(d->rest);
  og_smoother_jump(&d->dry_share, d->dry_share.target);
  og_smoother_jump(&d->tone_share, d->tone_share.target);
  d->setup.values[OG_LATENCY] = (float)og_filter_latency(d->filter);
}

static void recall(void* self, const float* values, uint32_t count) {
  og_estimator_recall(((Denoiser*)self)->estimator, values, count);
}

OG_VECTORISED static void subtract(const Denoiser* d, float* restrict out, const float* dry,
                                   const float* rest, size_t frames) {
  for (size_t i = 0; i < frames; ++i) {
    const float noise = out[i] + d->tone_shares[i] * (dry[i] - rest[i]);
    out[i]            = d->dry_shares[i] * dry[i] + (1.0f - 2.0f * d->dry_shares[i]) * noise;
  }
}

static void find_noise(Denoiser* d, const float* const* in, float* const* noise, uint32_t frames) {
  const uint32_t last = d->setup.channels - 1;
  for (uint32_t at = 0, run = 0; at < frames; at += run) {
    run                       = og_min_u32(frames - at,
                                           og_min_u32(og_estimator_frames_left(d->estimator), og_attacks_frames_left(d->attacks)));
    const float* const from[] = {in[0] + at, in[last] + at};
    float* const       to[]   = {noise[0] + at, noise[last] + at};
    og_estimator_process(d->estimator, from, to, run);
    og_delay_line_write(d->rest, (const float* const*)to, 0, run);
    og_filter_process(d->filter, (const float* const*)to, to, run);
    og_attacks_process(d->attacks, d->rest, to, run);
  }
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Denoiser*     d     = self;
  const int64_t start = og_delay_line_end(d->dry) - og_filter_latency(d->filter);
  og_delay_line_write(d->dry, in, 0, frames);
  find_noise(d, in, out, frames);
  og_curves_advance(d->curves, og_estimator_noise(d->estimator), d->filter, frames);
  og_smoother_fill(&d->dry_share, d->dry_shares, frames);
  og_smoother_fill(&d->tone_share, d->tone_shares, frames);
  for (uint32_t c = 0; c < d->setup.channels; ++c) {
    subtract(d, out[c], og_delay_line_at(d->dry, c, start), og_delay_line_at(d->rest, c, start), frames);
  }
}

const OgEffect og_denoise_effect = {.info      = &og_denoise_info,
                                    .create    = create,
                                    .reset     = reset,
                                    .configure = configure,
                                    .process   = process,
                                    .recall    = recall};
