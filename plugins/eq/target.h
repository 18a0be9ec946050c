// A chain, sampled on the design grid: the analogue curves, but with no cut steeper than the kernel
// can hold. [audio thread]
#pragma once

#include "base/complex.h"
#include "eq/chain.h"
#include "eq/resolution.h"
#include "rt/steps.h"

/// `bins`, and `gains` below, have a value for every bin from 0 to the Nyquist frequency.
typedef struct {
  OgEqSizes  sizes;
  OgComplex* bins;
} OgEqTarget;

/// Lists one task that puts the gains in `gains`.
void og_eq_sample_gains(OgEqTarget* target, OgSteps* steps, const OgEqChain* chain, float* gains);

/// Lists one task that prepares for minimum phase. `bins` gets the log2 of the gains whose phase is still to
/// be found. The rest of the phase is the sign that it gives to `gains`, and a delay of og_eq_known_delay()
/// frames.
void og_eq_sample_logs(OgEqTarget* target, OgSteps* steps, const OgEqChain* chain, float* gains);

uint32_t og_eq_known_delay(const OgEqTarget* target, const OgEqChain* chain);
