// The recent cycles, each with what the voices are to make of it.
#pragma once

#include "tune/arranger.h"
#include "tune/cycles.h"
#include "tune/grains.h"

/// Enough for the longest delay and the latency, at the highest pitch and with every cycle cut short.
enum { OG_SCORE_CYCLES = 512 };

typedef struct {
  OgCycle   cycle;
  OgPitches pitches;
  float     ratios[OG_TUNE_VOICES]; ///< Of each voice's frequency to the singer's, all told.
  float     formant_ratio;
  OgComplex bodies[OG_GRAIN_CHANNELS]; ///< From og_cycle_body().
} OgScoreEntry;

typedef struct {
  OgScoreEntry entries[OG_SCORE_CYCLES];
  int64_t      count; ///< Since the reset.
} OgScore;

static inline const OgScoreEntry* og_score_at(const OgScore* score, int64_t number) {
  return &score->entries[number % OG_SCORE_CYCLES];
}

/// The number of the last cycle that is centred no later than `frame`, or else of the oldest that is kept.
static inline int64_t og_score_find(const OgScore* score, double frame) {
  int64_t number = score->count - 1;
  while (number > 0 && number > score->count - OG_SCORE_CYCLES &&
         og_score_at(score, number)->cycle.centre > frame)
    --number;
  return number;
}
