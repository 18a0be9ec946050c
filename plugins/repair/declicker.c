#include "repair/declicker.h"

#include "block/block.h"
#include "repair/mender.h"

#include <string.h>

enum { MOST_TRIALS = 6 }; // In a hop: 375 a second.

struct OgDeclicker {
  const OgDeclickControls* controls;
  OgClickSizes             sizes;
  uint32_t                 length, trials;
  OgBlock*                 block;
  float*                   sound; ///< A context, a hop and a context. What is past has been mended.
  float*                   change;
  OgSuspects*              suspects;
  OgMender*                mender;
};

static void plan(void* owner, OgSteps* steps);

OgDeclicker* og_declicker_new(OgArena* arena, double rate_hz, float effort,
                              const OgDeclickControls* controls) {
  OgDeclicker* d = OG_NEW(arena, OgDeclicker);
  if (!d) return NULL;
  const OgClickSizes sizes  = og_click_sizes(rate_hz);
  const uint32_t     length = sizes.hop + 2 * sizes.context, trials = (uint32_t)(effort * MOST_TRIALS);
  const uint32_t     tasks = trials * OG_MENDER_TASKS + OG_SUSPECTS_TASKS + 2, read = sizes.order + length;
  *d          = (OgDeclicker){.controls = controls, .sizes = sizes, .length = length, .trials = trials};
  d->block    = og_block_new(arena, (OgBlockSetup){1, sizes.hop, read, read, sizes.hop, tasks, plan, d});
  d->sound    = og_arena_padded(arena, length, sizes.order);
  d->change   = OG_ARRAY(arena, float, sizes.hop);
  d->suspects = og_suspects_new(arena, sizes);
  d->mender   = og_mender_new(arena, sizes, d->suspects, d->sound);
  return og_arena_failed(arena) ? NULL : d;
}

void og_declicker_reset(OgDeclicker* declicker) {
  const uint32_t order = declicker->sizes.order;
  og_block_reset(declicker->block, declicker->sizes.hop);
  memset(declicker->sound - order, 0, (order + declicker->length) * sizeof(float));
}

// The next hop's clicks may reach back into this one, so its end is not yet final.
static uint32_t final_start(const OgDeclicker* d) {
  return d->sizes.context - d->sizes.lead;
}

uint32_t og_declicker_latency(const OgDeclicker* declicker) {
  return declicker->length - final_start(declicker) + declicker->sizes.hop;
}

static void slide(const OgStep* step) {
  const OgDeclicker* d   = step->self;
  const uint32_t     hop = d->sizes.hop, order = d->sizes.order, kept = d->length - hop;
  memmove(d->sound - order, d->sound - order + hop, (order + kept) * sizeof(float));
  memcpy(d->sound + kept, og_block_input(d->block, 0, hop), hop * sizeof(float));
}

OG_VECTORISED static void give_change(const OgStep* step) {
  const OgDeclicker* d      = step->self;
  const float*       mended = d->sound + final_start(d);
  const float*       in     = og_block_input(d->block, 0, d->length - final_start(d));
  float*             change = d->change;
  OG_INDEPENDENT
  for (size_t i = 0; i < d->sizes.hop; ++i) change[i] = mended[i] - in[i];
  og_block_add(d->block, 0, 0, change, d->sizes.hop);
}

// Every hop has room for all its trials, so the worst block is the same however many clicks come.
static void plan(void* owner, OgSteps* steps) {
  OgDeclicker* d = owner;
  og_steps_add(steps, (OgTask){slide, d, .count = 1, .item_ns = 0.1f * (float)d->length});
  if (d->controls->on && !og_block_silent(d->block, d->length)) {
    og_suspects_find(d->suspects, steps,
                     og_block_input(d->block, 0, d->sizes.order + d->length) + d->sizes.order);
    for (uint32_t i = 0; i < d->trials; ++i) og_mender_try_next(d->mender, steps, d->controls->strictness);
  }
  og_steps_add(steps, (OgTask){give_change, d, .count = 1, .item_ns = 0.3f * (float)d->sizes.hop});
}

void og_declicker_process(OgDeclicker* declicker, const float* in, float* change, uint32_t frames) {
  og_block_process(declicker->block, &in, &change, frames);
}
