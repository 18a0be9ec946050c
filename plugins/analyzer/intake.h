// The tuner's recent sound. From 88.2 kHz up it is thinned as it comes in, so that the tuner's work does not
// grow with the rate.
#pragma once

#include "rt/delay_line.h"
#include "rt/steps.h"

/// Sound up to here comes through unchanged, if the rate allows.
enum { OG_INTAKE_TOP_HZ = 14000 };

typedef struct {
  double       rate_hz;    ///< After thinning.
  uint32_t     factor;     ///< One sample in this many is kept.
  uint32_t     hop, reads; ///< Before thinning: the samples that a hop adds, and those that it takes.
  uint32_t     taps;
  float *      weights, *thinned;
  OgDelayLine* line;
} OgIntake;

/// Keeps at least `seconds` of sound, which comes in hops of about `hop_seconds`. [set-up]
OgIntake* og_intake_new(OgArena* arena, double rate_hz, double hop_seconds, double seconds);

// The rest is for the audio thread.

/// Back to silence.
void og_intake_clear(OgIntake* intake);

/// Lists the work of adding a hop, which ends the `reads` values of `samples`. Returns where the newest
/// `count` thinned samples will then be.
const float* og_intake_list(OgIntake* intake, OgSteps* steps, const float* samples, uint32_t count);
