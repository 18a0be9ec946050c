// Picks the noise out of a stream, in overlapped DCT windows of one length.
//
// What comes out is not the signal, but the share of the noise that is to go: the caller subtracts it.
#pragma once

#include "denoise/depth.h"

typedef struct OgFilter OgFilter;

typedef struct {
  const OgPowers* noise;       ///< In the layout's cells; NULL if none is known, and then nothing comes out.
  const OgPowers* parts;       ///< The same as og_part_noise() gives it; NULL if tones count as broad noise.
  uint32_t        serial;      ///< Goes up when those have changed. They must then keep still for a hop.
  float           noise_scale; ///< A factor on its power.
  float           smoothing;
  OgAmounts       amounts;
} OgFilterControls;

/// The window is the standard one times `eighths` / 8: 2, 8 or 16. `controls` is read at each hop. [set-up]
OgFilter* og_filter_new(OgArena* arena, OgDenoiseLayout layout, uint32_t eighths,
                        const OgFilterControls* controls);

// The rest is for the audio thread.

void og_filter_reset(OgFilter* filter);

uint32_t og_filter_hop(const OgFilter* filter);
uint32_t og_filter_latency(const OgFilter* filter);

void og_filter_process(OgFilter* filter, const float* const* in, float* const* noise, uint32_t frames);

/// The share of the amplitude that the latest frame kept, between two frequencies in cycles a sample.
float og_filter_kept(const OgFilter* filter, float low, float high);
