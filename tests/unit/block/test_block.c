// The block processor, under an owner that overlaps Hann windows and so gives back its input.
#include "block/block.h"
#include "check.h"
#include "signals.h"

enum { MAX_HOP = 96, MAX_OVERLAP = 4, MAX_WINDOW = MAX_HOP * MAX_OVERLAP, CHANNELS = 2 };

typedef struct {
  OgBlock* block;
  uint32_t hop, window;
  uint32_t items_done, frames_planned;
  bool     found_silent;
} Owner;

// One item is one sample of the window.
static void pass_on(const OgStep* step) {
  Owner* owner = step->self;
  for (uint32_t c = 0; c < CHANNELS; ++c) {
    const float* in = og_block_input(owner->block, c, owner->window);
    float        out[MAX_WINDOW];
    for (uint32_t k = step->begin; k < step->end; ++k) {
      out[k] = (float)(in[k] * (1 - cos(2 * OG_PI * k / owner->window)) * owner->hop / owner->window);
    }
    og_block_add(owner->block, c, step->begin, out + step->begin, step->end - step->begin);
  }
  owner->items_done += step->end - step->begin;
}

static void plan(void* context, OgSteps* steps) {
  Owner* owner = context;
  CHECK(og_block_boundary(owner->block) == (int64_t)owner->frames_planned++ * owner->hop);
  owner->found_silent = og_block_silent(owner->block, owner->window);
  og_steps_add(steps,
               (OgTask){.run = pass_on, .self = owner, .count = owner->window, .grain = 3, .item_ns = 1});
}

static Owner* new_owner(void) {
  Owner* owner = OG_NEW(test_arena(), Owner);
  owner->block = og_block_new(
      test_arena(), (OgBlockSetup){CHANNELS, MAX_HOP, MAX_WINDOW, MAX_WINDOW, MAX_WINDOW, 1, plan, owner});
  return owner;
}

static void restart(Owner* owner, uint32_t hop, uint32_t overlap) {
  *owner = (Owner){.block = owner->block, .hop = hop, .window = hop * overlap};
  og_block_reset(owner->block, hop);
}

static void process(const Owner* owner, Sound in, Sound out) {
  og_block_process(owner->block, (const float* const*)in.samples, out.samples, in.frames);
}

TEST(a_window_passed_whole_is_exactly_a_window_and_a_hop_late_whatever_came_before_the_reset) {
  Owner* owner = new_owner();
  for (int trial = 0; trial < 40; ++trial) {
    restart(owner, trial ? 1 + random_below(MAX_HOP) : MAX_HOP, trial ? 2 + random_below(3) : MAX_OVERLAP);
    const Sound in = add_noise(sound_new(8000, CHANNELS, 0.2), 1), out = sound_new(8000, CHANNELS, 0.2);
    process(owner, in, out);
    const uint32_t latency = owner->window + owner->hop, rest = in.frames - latency;
    check_context("hop %u, window %u", owner->hop, owner->window);
    CHECK(mean_power(out.samples[0], latency) == 0);
    CHECK_BELOW(sound_residual_db(sound_part(out, latency, rest), sound_part(in, 0, rest)), -135);
  }
}

TEST(any_blocks_in_place_give_the_same_bits_as_one_block) {
  Owner* owner = new_owner();
  for (int trial = 0; trial < 40; ++trial) {
    const uint32_t hop = 1 + random_below(MAX_HOP);
    const Sound sound = add_noise(sound_new(8000, CHANNELS, 0.2), 1), whole = sound_new(8000, CHANNELS, 0.2);
    restart(owner, hop, MAX_OVERLAP);
    process(owner, sound, whole);
    restart(owner, hop, MAX_OVERLAP);
    for (uint32_t at = 0, frames = 0; at < sound.frames; at += frames) {
      frames = og_min_u32(random_below(trial % 2 ? 3 : 3 * hop), sound.frames - at);
      process(owner, sound_part(sound, at, frames), sound_part(sound, at, frames));
    }
    CHECK(sound_residual_db(sound, whole) <= -400);
  }
}

TEST(work_keeps_step_with_the_samples_of_the_hop) {
  Owner* owner = new_owner();
  restart(owner, MAX_HOP, MAX_OVERLAP);
  const Sound sample = sound_new(8000, CHANNELS, 1 / 8000.0);
  for (uint32_t done = 1; done <= 5 * MAX_HOP; ++done) {
    process(owner, sample, sample);
    CHECK_NEAR(owner->items_done, (double)done * MAX_OVERLAP, done % MAX_HOP ? 1.5 : 0);
    CHECK(og_block_frames_left(owner->block) == MAX_HOP - done % MAX_HOP);
  }
}

TEST(a_frame_is_silent_just_when_its_window_is_in_every_channel) {
  enum { HOP = 8, WINDOW = 2 * HOP };
  Owner* owner = new_owner();
  for (uint32_t click = 0; click < 2 * HOP; ++click) {
    restart(owner, HOP, WINDOW / HOP);
    const Sound sound                      = sound_new(8000, CHANNELS, 0.01);
    sound.samples[click % CHANNELS][click] = 1e-30f;
    for (uint32_t boundary = 0; boundary < sound.frames; boundary += HOP) {
      og_block_process(owner->block, (const float* const*)sound_part(sound, boundary, HOP).samples, NULL,
                       HOP);
      CHECK(owner->found_silent == !(click < boundary && click + WINDOW >= boundary));
    }
  }
}
