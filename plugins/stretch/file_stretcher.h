// Stretches a whole sound by a fixed ratio, a piece at a time and in constant memory. [not real-time]
#pragma once

#include "base/arena.h"
#include "vocoder/material.h"

#include <stdint.h>

#define OG_STRETCH_LEAST_RATIO 0.1
#define OG_STRETCH_MOST_RATIO 100.0

typedef struct OgFileStretcher OgFileStretcher;

typedef struct {
  double   rate_hz;
  uint32_t channels;
  double   ratio; ///< Of the output's length to the input's, within the limits above.
  double   semitones;
  /// Gives up to `frames` more frames of input, and returns how many; fewer only at the end.
  uint32_t (*read)(void* source, float* const* samples, uint32_t frames);
  void*      source;
  OgMaterial material;
} OgFileStretch;

/// NULL if out of memory.
OgFileStretcher* og_file_stretcher_new(OgArena* arena, OgFileStretch job);

/// Gives up to `frames` more frames of output, and returns how many; fewer only at the end. In all there are
/// as many as the input's frames times the ratio, rounded.
uint32_t og_file_stretcher_run(OgFileStretcher* stretcher, float* const* out, uint32_t frames);
