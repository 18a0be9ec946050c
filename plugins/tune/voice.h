// One voice, sung from the score by pitch-synchronous overlap-add: each cycle of the input is a grain, and
// the grains are laid closer together or further apart. [audio thread]
#pragma once

#include "tune/grains.h"
#include "tune/score.h"

enum { OG_VOICE_GRAINS = 48 };

typedef struct {
  int64_t  number; ///< With `offset`, where in the score the next grain is due.
  float    offset; ///< In cycles, from -0.5 to 0.5.
  double   delay;  ///< Frames, latency included.
  OgGrain  grains[OG_VOICE_GRAINS];
  uint32_t grain_count;
} OgVoice;

/// The frames of output that are about to be played.
typedef struct {
  int64_t start, end;
  double  delay;       ///< That is wanted. A voice gets there by repeating or leaving out whole cycles.
  float   most_spread; ///< The most frames by which a grain's fade may outlast its source.
} OgVoiceHop;

/// Starts afresh, at the cycle that is due.
void og_voice_enter(OgVoice* voice, const OgScore* score, OgVoiceHop hop);

/// Lays the grains that begin in the hop, at the pitch of voice `part` of the score.
void og_voice_plan(OgVoice* voice, const OgScore* score, uint32_t part, OgVoiceHop hop);

/// Adds the voice to a run within that hop.
void og_voice_play(const OgVoice* voice, const OgGrainPlayer* player, const OgGrainRun* run);
