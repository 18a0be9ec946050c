// Pieces of the input that fade in and out, played late by any fraction of a frame and at any speed near 1.
// [audio thread]
#pragma once

#include "base/complex.h"
#include "rt/delay_line.h"

enum { OG_GRAIN_TAPS = 16, OG_GRAIN_MOST_SPEED = 2, OG_GRAIN_CHANNELS = 3 };

typedef struct {
  double centre, source; ///< The frame of the output at which it is loudest, and that of the input.
  float  rise, fall;     ///< In frames of the output. A fall and a rise over the same frames add up to 1.
  float  speed, gain;
  /// A sine that is added to each channel of the line, as it stands at the centre; none if its period is 0.
  OgComplex tones[OG_GRAIN_CHANNELS];
  float     tone_period;
} OgGrain;

typedef struct OgGrainPlayer OgGrainPlayer;

/// The span of `line` is at least OG_GRAIN_MOST_SPEED chunks and OG_GRAIN_TAPS frames. [set-up]
OgGrainPlayer* og_grain_player_new(OgArena* arena, const OgDelayLine* line);

typedef struct {
  uint32_t      first_channel, channels; ///< Of the line.
  float* const* out;                     ///< A row for each of them.
  int64_t       start;                   ///< The frame of the output at which the rows begin.
  uint32_t      frames;                  ///< OG_CHUNK_FRAMES at the most.
} OgGrainRun;

/// Adds what falls within the run. It reads up to half of OG_GRAIN_TAPS beyond the sound that it plays.
void og_grain_play(const OgGrainPlayer* player, const OgGrain* grain, const OgGrainRun* run);
