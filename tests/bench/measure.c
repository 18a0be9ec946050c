#include "measure.h"

#include "base/clock.h"
#include "scenes.h"
#include "world.h"

#include <malloc.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_INSTANCES = 10, RIGHT_DELAY_FRAMES = 17 };

// The timed part holds a whole hop of the slowest mode; the part before it fills every window,
// and sees the longest filter designed.
static const double WARM_SECONDS = 2, TIMED_SECONDS = 1.4, SWEEP_HZ = 1 / 1.4;
static const double STILL_SECONDS = 1.5; // Before a control starts to move.

Sound make_music(double rate_hz) {
  const Sound music = add_noise(sound_new(rate_hz, 2, WARM_SECONDS + TIMED_SECONDS), 0.002);
  for (uint32_t start = 0; start < music.frames; start += og_frames(0.21, rate_hz)) {
    const double step = 2 * OG_PI * 110 * og_semitones_to_ratio(random_below(24)) / rate_hz;
    for (uint32_t i = 0; start + i + RIGHT_DELAY_FRAMES < music.frames && i < rate_hz; ++i) {
      double sample = 0.2 * exp(-200.0 * i / rate_hz) * random_between(-1, 1);
      for (int partial = 1; partial <= 8; ++partial)
        sample += 0.1 / partial * exp(-6.0 * i / rate_hz) * sin(partial * step * i);
      music.samples[0][start + i] += (float)sample;
      music.samples[1][start + i + RIGHT_DELAY_FRAMES] += (float)(0.8 * sample);
    }
  }
  return music;
}

Sound music_for(const Subject* subject, Sound music) {
  static const float  CEILING = 0.125f, CLICK = 0.1f; // The start of every note is clipped.
  static const double CLICKS_A_SECOND = 20, CLICK_SECONDS = 2e-4;
  if (subject->needs_voice) return add_note(add_noise(silence_like(music), 0.002), 226, 0.1, 0.02);
  if (!subject->needs_damage) return music;
  const Sound    copy    = copy_of(music);
  const uint32_t spacing = og_frames(1 / CLICKS_A_SECOND, music.rate_hz);
  const uint32_t length  = og_frames(CLICK_SECONDS, music.rate_hz);
  for (uint32_t c = 0; c < copy.channels; ++c) {
    for (uint32_t i = 0; i < copy.frames; ++i)
      copy.samples[c][i] =
          og_clamp(copy.samples[c][i] + (i % spacing < length ? CLICK : 0), -CEILING, CEILING);
  }
  return copy;
}

static Player start(const Subject* subject, double rate_hz) {
  const Player player = subject->open(subject, rate_hz);
  if (!player.self) abort();
  for (const Setting* s = subject->settings; s->symbol; ++s) player.set(player.self, s->symbol, s->value);
  return player;
}

void measure_pass(const Subject* subject, Trial* trial) {
  const Sound music = trial->music;
  if (!trial->times) trial->times = OG_ARRAY(test_arena(), double, music.frames / trial->block);
  double*      times = trial->times;
  static float left[1024], right[1024];
  const Sound  out                    = {music.rate_hz, 2, trial->block, {left, right}};
  Player       players[MAX_INSTANCES] = {{0}};
  for (uint32_t i = 0; i < trial->instances; ++i) players[i] = start(subject, music.rate_hz);

  for (uint32_t at = 0; at + trial->block <= music.frames; at += trial->block, ++times) {
    const float place  = (float)(0.5 + 0.5 * sin(2 * OG_PI * SWEEP_HZ * at / music.rate_hz));
    const float value  = og_lerp(subject->swept.low, subject->swept.high, place);
    const bool  moving = trial->moving && subject->swept.symbol && at >= STILL_SECONDS * music.rate_hz;
    if (trial->watched && players->watch && at % (uint32_t)music.rate_hz < trial->block)
      players->watch(players->self);
    const double began = og_clock_seconds();
    for (const Player* player = players; player < players + trial->instances; ++player) {
      if (moving) player->set(player->self, subject->swept.symbol, value);
      player->run(player->self, sound_part(music, at, trial->block), out);
    }
    const double seconds = og_clock_seconds() - began;
    if (*times == 0 || seconds < *times) *times = seconds;
  }
  trial->latency_frames = players->latency_frames ? (double)players->latency_frames(players->self) : NAN;
  for (uint32_t i = 0; i < trial->instances; ++i) players[i].close(players[i].self);
}

Load trial_load(const Trial* trial) {
  const uint32_t blocks  = trial->music.frames / trial->block;
  const uint32_t first   = og_frames(WARM_SECONDS, trial->music.rate_hz) / trial->block;
  const double   allowed = trial->instances * trial->block / trial->music.rate_hz;
  Load           load    = {0};
  for (uint32_t i = first; i < blocks; ++i) {
    load.mean += trial->times[i] / (allowed * (blocks - first));
    load.worst = fmax(load.worst, trial->times[i] / allowed);
  }
  return load;
}

static double heap_bytes(void) {
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
}

// Without the test host, whose own work on a plugin's ports would be counted.
static void* instantiate(const Subject* subject) {
  if (!*subject->uri) return subject->open(subject, 48000).self;
  static const LV2_Feature  map = {LV2_URID__map, &world_map}, unmap = {LV2_URID__unmap, &world_unmap};
  static const LV2_Feature* features[] = {&map, &unmap, NULL};
  return lilv_plugin_instantiate(world_plugin(subject->uri), 48000, features);
}

Footprint measure_footprint(const Subject* subject) {
  const Player first = start(subject, 48000);
  malloc_trim(0); // So that it gets pages that are new, as in a host.
  const double    before = heap_bytes(), began = (double)clock();
  void*           other     = instantiate(subject);
  const double    seconds   = ((double)clock() - began) / CLOCKS_PER_SEC;
  const Footprint footprint = {heap_bytes() - before, seconds};
  if (!other) abort();
  if (*subject->uri) {
    lilv_instance_free(other);
  } else {
    first.close(other);
  }
  first.close(first.self);
  return footprint;
}
