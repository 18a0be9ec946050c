// The complex FFT, for sizes with no prime factor above 5. Every other transform is built on it.
//
// Conventions of the whole core: forward uses exp(-i...), and an FFT is unnormalised in both directions.
// A plan is made at set-up and lives as long as its arena; running it never allocates. A function that
// takes `steps` appends its work to that list, or does it at once if `steps` is NULL. A plan has scratch
// memory, so it serves one thread and one list at a time.
#pragma once

#include "rt/steps.h"
#include "transform/fft/job.h"

typedef struct OgFft OgFft;

enum { OG_FFT_MAX_SIZE = 1 << 28 };

/// True if `size` has no prime factor above 5.
bool og_fft_supports(uint32_t size);

/// The supported size of at least `least` that is quickest to run.
uint32_t og_fft_good_size(uint32_t least);

/// Fails the arena if `size` is not supported. [set-up]
OgFft* og_fft_new(OgArena* arena, uint32_t size);

/// og_fft_new(), with the instruction set chosen by the caller. [set-up]
OgFft* og_fft_with_passes(OgArena* arena, uint32_t size, const OgFftPasses* passes);

uint32_t og_fft_size(const OgFft* fft);

/// `out` may be `in`. [audio thread]
void og_fft_run(OgFft* fft, OgSteps* steps, OgDirection direction, const OgComplex* in, OgComplex* out);

/// Room for a kernel of the FFT's size. [set-up]
OgComplex* og_fft_kernel_new(OgArena* arena, const OgFft* fft);

/// Replaces a kernel's taps by the form that og_fft_convolve() takes. [audio thread]
void og_fft_prepare_kernel(OgFft* fft, OgSteps* steps, OgComplex* kernel);

/// Costs less than its two transforms would apart. The job must last until the steps have run. `out` may be
/// `in`. [audio thread]
void og_fft_convolve(OgFft* fft, OgSteps* steps, OgFftJob* job, const OgComplex* in, OgComplex* out);
