#include "stretch/excerpt.h"

#include "base/samples.h"
#include "effect/sanitise.h"
#include "transform/fourier/window.h"

enum { MAX_CHANNELS = 2, MAX_FRAMES = OG_MAX_RATE_HZ / 8 };
enum { LOBES = 12, POINTS_PER_LOBE = 128, KERNEL_POINTS = LOBES * POINTS_PER_LOBE };

static const float KAISER_BETA = 7.0f;

static bool plausible(const float* values, uint32_t count) {
  if (count <= OG_EXCERPT_HEADER) return false;
  const float channels = values[OG_EXCERPT_CHANNELS], rate_hz = values[OG_EXCERPT_RATE_HZ];
  return (channels == 1.0f || channels == MAX_CHANNELS) &&
         (count - OG_EXCERPT_HEADER) % (uint32_t)channels == 0 && rate_hz >= OG_MIN_RATE_HZ &&
         rate_hz <= OG_MAX_RATE_HZ &&
         og_peak(values + OG_EXCERPT_HEADER, count - OG_EXCERPT_HEADER, 0.0f) <= OG_LOUDEST_SAMPLE;
}

const OgLearnedInfo og_excerpt_info = {"frozen sound", 1, (OG_EXCERPT_HEADER + MAX_CHANNELS * MAX_FRAMES),
                                       plausible, .is_fleeting = true};

OgExcerpt* og_excerpt_new(OgArena* arena, const OgEffectSetup* setup, uint32_t frames) {
  OgExcerpt* excerpt = OG_NEW(arena, OgExcerpt);
  float**    samples = og_arena_rows(arena, setup->channels, frames);
  float*     kernel  = OG_ARRAY(arena, float, KERNEL_POINTS + 2);
  if (og_arena_failed(arena)) return NULL;
  og_window_fill(kernel, 0, KERNEL_POINTS, (OgWindow){OG_WINDOW_KAISER, KAISER_BETA, 0.0, KERNEL_POINTS});
  for (int k = 1; k < KERNEL_POINTS; ++k) {
    const double angle = OG_PI * k / POINTS_PER_LOBE;
    kernel[k] *= (float)(sin(angle) / angle);
  }
  *excerpt = (OgExcerpt){*setup, frames, samples, false, kernel};
  return excerpt;
}

void og_excerpt_save(const OgExcerpt* excerpt) {
  OgLearned*     learned       = excerpt->setup.learned;
  const uint32_t channels      = og_min_u32(excerpt->setup.channels, MAX_CHANNELS);
  const uint32_t frames        = og_min_u32(excerpt->frames, MAX_FRAMES);
  float*         stored        = og_learned_draft(learned);
  float*         samples       = stored + OG_EXCERPT_HEADER;
  stored[OG_EXCERPT_RATE_HZ]   = (float)excerpt->setup.rate_hz;
  stored[OG_EXCERPT_CHANNELS]  = (float)channels;
  stored[OG_EXCERPT_BACKWARDS] = excerpt->backwards;
  for (size_t c = 0; c < channels; ++c)
    og_copy(samples + c * frames, excerpt->samples[c] + (excerpt->frames - frames) / 2, frames);
  const bool silent = og_silent(samples, (size_t)channels * frames);
  if (!silent || og_learned_now(learned).count)
    og_learned_publish(learned, silent ? 0 : OG_EXCERPT_HEADER + channels * frames);
}

// With all taken out that lies above `cutoff`, a share of half the rate.
static float sample_at(const float* kernel, const float* samples, uint32_t count, double position,
                       float cutoff) {
  const double   reach = LOBES / (double)cutoff;
  const uint32_t first = (uint32_t)fmax(ceil(position - reach), 0.0);
  const uint32_t end   = (uint32_t)fmin(fmax(ceil(position + reach), 0.0), count);
  const float    lead  = (float)(position - first);
  float          sum   = 0.0f;
  for (uint32_t k = first; k < end; ++k) {
    const float    point = fabsf(lead - (float)(k - first)) * cutoff * POINTS_PER_LOBE;
    const uint32_t below = (uint32_t)point;
    sum += samples[k] * og_lerp(kernel[below], kernel[below + 1], point - (float)below);
  }
  return sum * cutoff;
}

// What was learned may be replaced between steps, so each looks afresh.
static void load_step(const OgStep* step) {
  OgExcerpt*         excerpt = step->self;
  const OgLearnedNow stored  = og_learned_now(excerpt->setup.learned);
  if (!stored.count) return;
  const uint32_t channels = (uint32_t)stored.values[OG_EXCERPT_CHANNELS];
  const uint32_t frames   = (stored.count - OG_EXCERPT_HEADER) / channels;
  const double   ratio    = (double)stored.values[OG_EXCERPT_RATE_HZ] / excerpt->setup.rate_hz;
  const double   start    = floor(0.5 * (frames - ratio * excerpt->frames));
  excerpt->backwards      = stored.values[OG_EXCERPT_BACKWARDS] > 0.0f;
  for (uint32_t c = 0; c < excerpt->setup.channels; ++c) {
    const float* samples = stored.values + OG_EXCERPT_HEADER + (size_t)(c % channels) * frames;
    if (ratio == 1.0 && frames == excerpt->frames) {
      og_copy(excerpt->samples[c] + step->begin, samples + step->begin, step->end - step->begin);
      continue;
    }
    for (uint32_t k = step->begin; k < step->end; ++k) {
      excerpt->samples[c][k] =
          sample_at(excerpt->kernel, samples, frames, start + ratio * k, (float)fmin(1.0 / ratio, 1.0));
    }
  }
}

void og_excerpt_load(OgExcerpt* excerpt, OgSteps* steps) {
  og_steps_add(steps, (OgTask){load_step, excerpt, .count = excerpt->frames,
                               .item_ns = 50.0f * (float)excerpt->setup.channels});
}
