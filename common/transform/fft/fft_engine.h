// The one seam to an FFT library: fft_kiss.c or fft_fftw.c, as the build chooses. Only fft.c calls it.
#pragma once

#include "transform/fft/fft.h"

typedef struct OgFftEngine OgFftEngine;

/// `size` is at least 2 and has no prime factor above 5. [set-up, on any number of threads]
OgFftEngine* og_fft_engine_new(OgArena* arena, uint32_t size);

/// Reads every `stride`th point of `in`. `in` and `out` must not overlap. Does not allocate. [audio thread]
void og_fft_engine_run(const OgFftEngine* engine, OgDirection direction, const OgComplex* in, uint32_t stride,
                       OgComplex* out);
