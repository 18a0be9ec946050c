// What each setting of `resolution` means in frames. [any thread]
#pragma once

#include "eq/params.h"

typedef struct {
  double   rate_hz;
  uint32_t reach; ///< Half a kernel's taps, which are whole hops: how far linear phase extends each way.
  uint32_t grid;  ///< The size of the DFT on which kernels are designed: even, and at least 4 reaches.
  uint32_t hop;   ///< Of the convolver; a power of two.
  /// How long a new curve takes to be designed, to be loaded into the convolver, and to fade in.
  uint32_t design_hops, load_hops, fade_hops;
  uint32_t routed_design_hops; ///< Longer, for a curve with several paths.
} OgEqSizes;

OgEqSizes og_eq_sizes(OgEqResolution resolution, double rate_hz);

uint32_t og_eq_latency_frames(OgEqSizes sizes, OgEqPhase phase);

/// The reach in seconds. Its inverse is about the narrowest feature, in Hz, that a curve can have.
double og_eq_reach_seconds(OgEqSizes sizes);
