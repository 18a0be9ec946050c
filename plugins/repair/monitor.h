// Tells what the repairer has done: its counts, its headroom and its displays.
#pragma once

#include "effect/effect.h"

typedef struct OgMonitor OgMonitor;

/// A run of one channel, all of the same moments: the input, the repaired sound, and the changes between
/// them.
typedef struct {
  const float *before, *after, *declipping, *declicking;
} OgRepairs;

/// It writes the readings to the set-up's values. [set-up]
OgMonitor* og_monitor_new(OgArena* arena, const OgEffectSetup* setup);

// The rest is for the audio thread.

void og_monitor_reset(OgMonitor* monitor);

/// Starts the readings afresh.
void og_monitor_clear(OgMonitor* monitor);

/// Brings `headroom` up to date with `gain`.
void og_monitor_read(OgMonitor* monitor);

/// The most that the next run may be.
uint32_t og_monitor_frames_left(const OgMonitor* monitor);

/// Takes a run of each channel in turn, from the first.
void og_monitor_take(OgMonitor* monitor, uint32_t channel, OgRepairs repairs, uint32_t frames);
