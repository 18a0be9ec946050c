// The one seam to an FFT library: engine_kiss.cc or engine_fftw.c, as the build chooses. An engine does a
// short forward transform in each lane. Only passes.c calls it.
#pragma once

#include "base/arena.h"
#include "transform/fft/lanes.h"

#define og_fft_engine_new OG_PER_SET(og_fft_engine_new)
#define og_fft_engine_run OG_PER_SET(og_fft_engine_run)

typedef struct OgFftEngine OgFftEngine;

/// `length` is at least 2 and has no prime factor above 5. [set-up, on any number of threads]
OgFftEngine* og_fft_engine_new(OgArena* arena, size_t length);

/// `in` and `out` must not overlap. Does not allocate. [audio thread]
void og_fft_engine_run(const OgFftEngine* engine, const OgLanePoint* in, OgLanePoint* out);
