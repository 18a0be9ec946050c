// The complex FFT, for sizes with no prime factor above 5. Every other transform is built on it.
//
// Conventions of the whole core: forward uses exp(-i...), and an FFT is unnormalised in both directions.
// A plan is made at set-up and lives as long as its arena; running it never allocates. A function that
// takes `steps` appends its work to that list, or does it at once if `steps` is NULL. A plan has scratch
// memory, so it serves one thread and one list at a time.
#pragma once

#include "base/complex.h"
#include "rt/steps.h"

typedef enum { OG_FORWARD, OG_INVERSE } OgDirection;

typedef struct OgFft OgFft;

enum { OG_FFT_MAX_SIZE = 1 << 28 };

/// True if `size` has no prime factor above 5.
bool og_fft_supports(uint32_t size);

/// The supported size of at least `least` that is quickest to run.
uint32_t og_fft_good_size(uint32_t least);

/// Fails the arena if `size` is not supported. [set-up]
OgFft* og_fft_new(OgArena* arena, uint32_t size);

/// Splits shorter transforms too, which makes them a fifth dearer. It is for work that runs now and then
/// beside an effect's own, where a long step would be most of the worst block. NULL is passed over. [set-up]
void og_fft_shorten_steps(OgFft* fft, OgArena* arena);

uint32_t og_fft_size(const OgFft* fft);

/// `in` and `out` must not overlap. A long transform is split into short steps. [audio thread]
void og_fft_run(OgFft* fft, OgSteps* steps, OgDirection direction, const OgComplex* in, OgComplex* out);
