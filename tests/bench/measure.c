#include "measure.h"

#include "base/clock.h"
#include "fft_share.h"
#include "world.h"

#include <malloc.h>
#include <stdlib.h>
#include <time.h>

enum { PASSES = 3, MAX_INSTANCES = 10, RIGHT_DELAY_FRAMES = 17 };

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

static Player start(const Subject* subject, double rate_hz) {
  const Player player = subject->open(subject, rate_hz);
  if (!player.self) abort();
  for (const Setting* s = subject->settings; s->symbol; ++s) player.set(player.self, s->symbol, s->value);
  return player;
}

// Keeps in `times` whatever is shorter than it holds. Returns the latency.
static double run_pass(const Subject* subject, Sound music, Trial trial, double* times) {
  static float left[1024], right[1024];
  const Sound  out                    = {music.rate_hz, 2, trial.block, {left, right}};
  Player       players[MAX_INSTANCES] = {{0}};
  for (uint32_t i = 0; i < trial.instances; ++i) players[i] = start(subject, music.rate_hz);

  for (uint32_t at = 0; at + trial.block <= music.frames; at += trial.block, ++times) {
    const float place  = (float)(0.5 + 0.5 * sin(2 * OG_PI * SWEEP_HZ * at / music.rate_hz));
    const float value  = og_lerp(subject->swept.low, subject->swept.high, place);
    const bool  moving = trial.moving && subject->swept.symbol && at >= STILL_SECONDS * music.rate_hz;
    if (trial.watched && at % (uint32_t)music.rate_hz < trial.block) players->watch(players->self);
    fft_share_count(at >= WARM_SECONDS * music.rate_hz);
    const double began = og_clock_seconds();
    for (const Player* player = players; player < players + trial.instances; ++player) {
      if (moving) player->set(player->self, subject->swept.symbol, value);
      player->run(player->self, sound_part(music, at, trial.block), out);
    }
    const double seconds = og_clock_seconds() - began;
    fft_share_count(false);
    if (*times == 0 || seconds < *times) *times = seconds;
  }
  const double latency = players->latency_frames ? (double)players->latency_frames(players->self) : NAN;
  for (uint32_t i = 0; i < trial.instances; ++i) players[i].close(players[i].self);
  return latency;
}

Load measure_load(const Subject* subject, Sound music, Trial trial) {
  const uint32_t blocks = music.frames / trial.block,
                 first  = og_frames(WARM_SECONDS, music.rate_hz) / trial.block;
  OgArena arena         = {0};
  double* times         = OG_ARRAY(&arena, double, blocks);
  Load    load          = {0};
  if (trial.counts_ffts) fft_share_start();
  for (int pass = 0; pass < PASSES; ++pass) load.latency_frames = run_pass(subject, music, trial, times);
  if (trial.counts_ffts) load.fft_share = fft_share_stop();

  const double allowed = trial.instances * trial.block / music.rate_hz;
  double       seconds = 0;
  for (uint32_t i = first; i < blocks; ++i) {
    seconds += times[i];
    load.worst = fmax(load.worst, times[i] / allowed);
  }
  load.mean = seconds / (allowed * (blocks - first));
  og_arena_free(&arena);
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
  void*        others[PASSES];
  Footprint    footprint = {0, INFINITY};
  for (int i = 0; i < PASSES; ++i) {
    malloc_trim(0); // So that each gets pages that are new, as in a host.
    const double before = heap_bytes(), began = (double)clock();
    others[i]         = instantiate(subject);
    footprint.seconds = fmin(footprint.seconds, ((double)clock() - began) / CLOCKS_PER_SEC);
    footprint.bytes   = heap_bytes() - before;
    if (!others[i]) abort();
  }
  for (int i = 0; i < PASSES; ++i) {
    if (*subject->uri) {
      lilv_instance_free(others[i]);
    } else {
      first.close(others[i]);
    }
  }
  first.close(first.self);
  return footprint;
}
