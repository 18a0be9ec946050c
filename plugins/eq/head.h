// A kernel's first taps, convolved sample by sample: the part that no transform can deliver in time.
#pragma once

#include "eq/banks.h"
#include "rt/steps.h"

typedef struct OgEqHead OgEqHead;

/// Covers taps [0, `length`), a multiple of 4. [set-up]
OgEqHead* og_eq_head_new(OgArena* arena, const OgEqBanks* banks, uint32_t channels, uint32_t length);

/// [audio thread]
void og_eq_head_reset(OgEqHead* head);

/// Lists the one task that copies a kernel into a bank. [audio thread]
void og_eq_head_load(OgEqHead* head, OgSteps* steps, uint32_t bank, uint32_t kernel, const float* taps);

/// Adds its share to `out`, for up to OG_CHUNK_FRAMES that do not cross the end of a fade. [audio thread]
void og_eq_head_add(OgEqHead* head, const float* const* in, float* const* out, uint32_t frames);
