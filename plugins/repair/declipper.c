#include "repair/declipper.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "block/block.h"
#include "repair/flats.h"
#include "transform/cosine/dct.h"

static const double WINDOW_SECONDS = 0.064;
enum { OVERLAP = 4, MOST_ROUNDS = 40, ROUND_TASKS = 2 * OG_DCT_TASKS + 2, OTHER_TASKS = OG_FLATS_TASKS + 4 };

// The threshold falls between these shares of the strongest coefficient.
static const float FIRST_THRESHOLD = 0.1f, LAST_THRESHOLD = 2e-4f;
static const float MOMENTUM =
    0.9f; // Each round overshoots by this much of its move, which saves most of them.
// A tone's power moves between a coefficient and its neighbours as its phase turns.
static const float NEIGHBOURS = 0.7f;

struct OgDeclipper {
  const bool* on;
  uint32_t    length, hop, rounds;
  OgBlock*    block;
  OgDct*      dct;
  OgFlats     found, next; ///< A frame is searched a hop ahead, so that its work is known when it is listed.
  float *     window, *frame, *spectrum, *shrunk;
  float *     limits, *guesses; ///< For each of the places found, under the window.
  float       threshold, fall;  ///< A power, and the factor on it from round to round.
};

static void plan(void* owner, OgSteps* steps);

OgDeclipper* og_declipper_new(OgArena* arena, double rate_hz, float effort, const bool* on) {
  OgDeclipper* d = OG_NEW(arena, OgDeclipper);
  if (!d) return NULL;
  const uint32_t hop = og_fft_good_size(og_frames(WINDOW_SECONDS / OVERLAP, rate_hz)), length = OVERLAP * hop;
  *d = (OgDeclipper){
      .on = on, .length = length, .hop = hop, .rounds = (uint32_t)(sqrtf(effort) * MOST_ROUNDS)};
  d->fall     = powf(LAST_THRESHOLD / FIRST_THRESHOLD, 2.0f / (float)(d->rounds - 1));
  d->block    = og_block_new(arena, (OgBlockSetup){1, hop, length + hop, length, length,
                                                   d->rounds * ROUND_TASKS + OTHER_TASKS, plan, d});
  d->dct      = og_dct_new(arena, length);
  d->found    = og_flats_new(arena, length);
  d->next     = og_flats_new(arena, length);
  d->window   = OG_ARRAY(arena, float, length);
  d->frame    = OG_ARRAY(arena, float, length);
  d->spectrum = og_arena_padded(arena, length, 1);
  d->shrunk   = OG_ARRAY(arena, float, length);
  d->limits   = OG_ARRAY(arena, float, length);
  d->guesses  = OG_ARRAY(arena, float, length);
  if (og_arena_failed(arena)) return NULL;
  for (uint32_t i = 0; i < length; ++i) d->window[i] = og_phasor(0.5f * ((float)i + 0.5f) / (float)length).im;
  return d;
}

void og_declipper_reset(OgDeclipper* declipper) {
  og_block_reset(declipper->block, declipper->hop);
  declipper->next.count = 0;
}

uint32_t og_declipper_latency(const OgDeclipper* declipper) {
  return declipper->length + 2 * declipper->hop;
}

static void take_frame(const OgStep* step) {
  const OgDeclipper* d  = step->self;
  const uint32_t     at = step->begin;
  og_multiply(d->frame + at, (const float*)step->in + at, d->window + at, step->end - at);
}

static void take_limits(const OgStep* step) {
  const OgDeclipper* d = step->self;
  for (size_t i = step->begin; i < step->end; ++i)
    d->limits[i] = d->guesses[i] = d->frame[d->found.places[i]];
}

OG_VECTORISED static void find_threshold(const OgStep* step) {
  OgDeclipper* d        = step->self;
  const float* spectrum = d->spectrum;
  float        highest  = 0.0f;
  OG_PRAGMA(omp simd reduction(max : highest))
  for (size_t k = step->begin; k < step->end; ++k) highest = og_max(highest, spectrum[k] * spectrum[k]);
  d->threshold = og_max(d->threshold, FIRST_THRESHOLD * FIRST_THRESHOLD * highest);
}

OG_VECTORISED static void shrink(const OgStep* step) {
  const OgDeclipper* d = step->self;
  const float *      c = d->spectrum, threshold = d->threshold, scale = 1.0f / (float)d->length;
  float*             shrunk = d->shrunk;
  OG_INDEPENDENT
  for (ptrdiff_t k = step->begin; k < (ptrdiff_t)step->end; ++k) {
    const float power = c[k] * c[k] + NEIGHBOURS * (c[k - 1] * c[k - 1] + c[k + 1] * c[k + 1]);
    shrunk[k]         = scale * c[k] * (1.0f - threshold / og_max(power, threshold));
  }
}

static void put_back(const OgStep* step) {
  OgDeclipper* d = step->self;
  for (size_t i = step->begin; i < step->end; ++i) {
    const uint32_t at    = d->found.places[i];
    const float    limit = d->limits[i], sign = copysignf(1.0f, limit);
    const float    guess = sign * og_max(sign * d->shrunk[at], fabsf(limit));
    d->frame[at]         = guess + MOMENTUM * (guess - d->guesses[i]);
    d->guesses[i]        = guess;
  }
  if (step->end == d->found.count) d->threshold *= d->fall;
}

// The squares of the overlapped windows add up to OVERLAP / 2.
static void overlap_add(const OgStep* step) {
  const OgDeclipper* d = step->self;
  for (size_t i = step->begin; i < step->end; ++i) {
    const uint32_t at     = d->found.places[i];
    const float    change = (d->guesses[i] - d->limits[i]) * d->window[at] * (2.0f / OVERLAP);
    og_block_add(d->block, 0, at, &change, 1);
  }
}

static void plan_rounds(OgDeclipper* d, OgSteps* steps) {
  const float*   in      = og_block_input(d->block, 0, d->length + d->hop);
  const uint32_t clipped = d->found.count;
  d->threshold           = 1e-20f; // Never 0, which it divides.
  og_steps_add(steps, (OgTask){take_frame, d, in, NULL, d->length, 0, 0.2f});
  og_steps_add(steps, (OgTask){take_limits, d, .count = clipped, .item_ns = 1.0f});
  for (uint32_t round = 0; round < d->rounds; ++round) {
    og_dct2(d->dct, steps, d->frame, d->spectrum);
    if (!round) og_steps_add(steps, (OgTask){find_threshold, d, .count = d->length, .item_ns = 0.2f});
    og_steps_add(steps, (OgTask){shrink, d, .count = d->length, .item_ns = 0.4f});
    og_dct3(d->dct, steps, d->shrunk, d->shrunk);
    og_steps_add(steps, (OgTask){put_back, d, .count = clipped, .item_ns = 2.0f});
  }
  og_steps_add(steps, (OgTask){overlap_add, d, .count = clipped, .item_ns = 15.0f});
}

static void plan(void* owner, OgSteps* steps) {
  OgDeclipper*  d     = owner;
  const OgFlats spent = d->found;
  d->found            = d->next;
  d->next             = spent;
  d->next.count       = 0;
  if (d->found.count) plan_rounds(d, steps);
  if (*d->on && !og_block_silent(d->block, d->length))
    og_flats_find(&d->next, steps, og_block_input(d->block, 0, d->length));
}

void og_declipper_process(OgDeclipper* declipper, const float* in, float* change, uint32_t frames) {
  og_block_process(declipper->block, &in, &change, frames);
}
