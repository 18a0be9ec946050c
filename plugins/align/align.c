// The left channel is delayed by the latency, and the right by the latency less the delay that was found.
#include "align/align.h"

#include "align/corrector.h"
#include "align/finder.h"
#include "base/numbers.h"

#include <string.h>

static const double METER_SECONDS = 0.3;

typedef struct {
  OgEffectSetup setup;
  OgAlignment   found;
  OgGraphs      graphs;
  OgFinder*     finder;
  OgDelayLine*  line;
  OgCorrector   corrector;
  uint32_t      latency;
  float         left_energy, right_energy, shared_energy; ///< Of the outputs, lately.
  bool          forget_held;
} Aligner;

static double to_frames(const Aligner* a, float ms) {
  return 0.001 * (double)ms * a->setup.rate_hz;
}

static uint32_t latency_for(const Aligner* a, float range_ms) {
  return (uint32_t)ceil(to_frames(a, range_ms + OG_ALIGN_MAX_TRIM_MS) - 1e-6) + OG_SINC_TAPS / 2;
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Aligner* a = OG_NEW(arena, Aligner);
  if (!a) return NULL;
  *a = (Aligner){.setup = *setup, .found = OG_NO_ALIGNMENT, .graphs = {setup->displays, setup->rate_hz}};
  a->finder           = og_finder_new(arena, setup->rate_hz, &a->found, &a->graphs);
  const uint32_t span = OG_CHUNK_FRAMES + OG_SINC_TAPS;
  a->line             = og_delay_line_new(arena, 2, 2 * latency_for(a, OG_ALIGN_MAX_RANGE_MS) + span, span);
  return og_arena_failed(arena) ? NULL : a;
}

// A delay that was found with a longer range is corrected only as far as this latency allows.
static void aim(Aligner* a) {
  float*       values   = a->setup.values;
  const double most     = a->latency - 0.5 * OG_SINC_TAPS;
  const double wanted   = (double)a->found.delay_frames + to_frames(a, values[OG_ALIGN_TRIM]);
  const int    polarity = (int)values[OG_ALIGN_POLARITY];

  a->graphs.shift_frames = wanted > most ? most : wanted < -most ? -most : wanted;
  a->graphs.sign = polarity == OG_ALIGN_AUTO ? a->found.polarity : polarity == OG_ALIGN_NORMAL ? 1.0f : -1.0f;
  a->corrector.target = (OgTap){a->latency - a->graphs.shift_frames, a->graphs.sign};

  values[OG_ALIGN_FOUND_DELAY]    = a->found.delay_frames;
  values[OG_ALIGN_FOUND_MS]       = (float)((double)a->found.delay_frames / to_frames(a, 1.0f));
  values[OG_ALIGN_FOUND_POLARITY] = a->found.polarity;
  values[OG_ALIGN_CONFIDENCE]     = a->found.confidence;
}

static void publish(const Aligner* a) {
  float* stored                      = og_learned_draft(a->setup.learned);
  stored[OG_ALIGN_STORED_DELAY]      = a->found.delay_frames;
  stored[OG_ALIGN_STORED_RATE]       = (float)a->setup.rate_hz;
  stored[OG_ALIGN_STORED_POLARITY]   = a->found.polarity;
  stored[OG_ALIGN_STORED_CONFIDENCE] = a->found.confidence;
  og_learned_publish(a->setup.learned, a->found.known ? OG_ALIGN_STORED_COUNT : 0);
}

static void recall(void* self, const float* values, uint32_t count) {
  Aligner* a = self;
  a->found   = OG_NO_ALIGNMENT;
  if (count) {
    const double frames =
        (double)values[OG_ALIGN_STORED_DELAY] * a->setup.rate_hz / (double)values[OG_ALIGN_STORED_RATE];
    a->found = (OgAlignment){true, (float)frames, values[OG_ALIGN_STORED_POLARITY],
                             values[OG_ALIGN_STORED_CONFIDENCE]};
  }
  og_finder_reset(a->finder, to_frames(a, a->setup.values[OG_ALIGN_RANGE]));
  aim(a);
}

static void configure(void* self) {
  Aligner*   a      = self;
  const bool forget = a->setup.values[OG_ALIGN_FORGET] != 0.0f;
  if (forget && !a->forget_held) {
    recall(a, NULL, 0);
    publish(a);
  }
  a->forget_held = forget;
  aim(a);
}

static void reset(void* self) {
  Aligner* a      = self;
  float*   values = a->setup.values;
  a->latency      = latency_for(a, values[OG_ALIGN_RANGE]);
  a->left_energy = a->right_energy = a->shared_energy = 0.0f;
  values[OG_LATENCY]                                  = (float)a->latency;
  values[OG_ALIGN_CORRELATION]                        = 0.0f;
  configure(a);
  og_finder_reset(a->finder, to_frames(a, values[OG_ALIGN_RANGE]));
  og_delay_line_clear(a->line);
  og_corrector_reset(&a->corrector, a->corrector.target, a->setup.rate_hz);
}

OG_VECTORISED static void meter(Aligner* a, const float* left, const float* right, size_t frames) {
  float left_energy = 0.0f, right_energy = 0.0f, shared_energy = 0.0f;
  OG_SUMS(left_energy, right_energy, shared_energy)
  for (size_t i = 0; i < frames; ++i) {
    left_energy += left[i] * left[i];
    right_energy += right[i] * right[i];
    shared_energy += left[i] * right[i];
  }
  const float keep = 1.0f - (float)frames / (float)(METER_SECONDS * a->setup.rate_hz);
  a->left_energy   = keep * a->left_energy + left_energy;
  a->right_energy  = keep * a->right_energy + right_energy;
  a->shared_energy = keep * a->shared_energy + shared_energy;
  // The constant brings the reading to 0 as the sound dies away.
  const float most                      = sqrtf(a->left_energy) * sqrtf(a->right_energy) + 1e-7f;
  a->setup.values[OG_ALIGN_CORRELATION] = og_clamp(a->shared_energy / most, -1.0f, 1.0f);
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Aligner* a = self;
  for (uint32_t at = 0, run = 0; at < frames; at += run) {
    run                       = og_min_u32(frames - at, og_finder_frames_left(a->finder));
    const float* const from[] = {in[0] + at, in[1] + at};
    if (og_finder_process(a->finder, from, run, a->setup.values[OG_ALIGN_LEARN] != 0.0f)) publish(a);
    aim(a);

    const int64_t start = og_delay_line_end(a->line) - a->latency;
    og_delay_line_write(a->line, from, 0, run);
    memcpy(out[0] + at, og_delay_line_at(a->line, 0, start), run * sizeof(float));
    og_corrector_process(&a->corrector, a->line, 1, out[1] + at, run);
  }
  meter(a, out[0], out[1], frames);
}

const OgEffect og_align_effect = {.info      = &og_align_info,
                                  .create    = create,
                                  .reset     = reset,
                                  .configure = configure,
                                  .process   = process,
                                  .recall    = recall};
