// Takes a curve of phase out of some channels, and leaves their level as it is. It is a filter of finite
// length, run by overlap-save, and a new curve is faded in.
#pragma once

#include "align/curve.h"
#include "base/arena.h"

typedef struct OgAllPass OgAllPass;

/// It follows `curve`, which may change between calls. [set-up]
OgAllPass* og_all_pass_new(OgArena* arena, double rate_hz, uint32_t channels, const OgCurve* curve);

/// In frames. [any thread]
uint32_t og_all_pass_latency(double rate_hz);

/// Forgets all sound, and takes up the curve with no fade. [audio thread]
void og_all_pass_reset(OgAllPass* filter);

/// [audio thread]
void og_all_pass_process(OgAllPass* filter, const float* const* in, float* const* out, uint32_t frames);
