// Plays one channel of a delay line late by any real number of frames, by windowed-sinc interpolation.
// Nothing here allocates. [audio thread]
#pragma once

#include "rt/delay_line.h"

/// Flat within 0.001 dB up to 91% of half the rate, which is 20 kHz at 44.1 kHz.
enum { OG_SINC_TAPS = 72 };
#define OG_SINC_BETA 10.0f ///< Of its Kaiser window.

typedef struct {
  double delay_frames; ///< At least OG_SINC_TAPS / 2.
  float  gain;
} OgTap;

typedef struct {
  OgTap    tap;
  uint32_t age, count; ///< The oldest frame that it reads, and how many: 1 for a whole delay.
  float    weights[OG_SINC_TAPS];
} OgSincTaps;

typedef struct {
  OgSincTaps now, next;
  OgTap target; ///< Set it at any time. The sound crosses over to it, with no click and no change of pitch.
  uint32_t fade_frames, fade_left;
} OgCorrector;

/// At rest on `tap`.
void og_corrector_reset(OgCorrector* corrector, OgTap tap, double rate_hz);

/// Gives the last `frames` frames written to `line`, at most OG_CHUNK_FRAMES. The line's span must be
/// OG_SINC_TAPS more than that.
void og_corrector_process(OgCorrector* corrector, const OgDelayLine* line, uint32_t channel, float* out,
                          uint32_t frames);
