// Picks out the places in a hop of sound where there may be a click or a drop-out.
//
// A click is a brief burst that a predictor does not foresee. So is each pulse of a voice or a trumpet, but
// those have their like on both sides; and so is the attack of a drum, but that has more behind it.
#pragma once

#include "repair/predictor.h"

/// The sound about a suspect is weighed in slices of so many cells: 2 ms. Other clicks may be the loudest of
/// them, so its rival is the one of this rank, from 0.
enum { OG_SLICE_CELLS = 8, OG_RIVAL_RANK = 2 };

/// The declicker's sizes, in frames.
typedef struct {
  uint32_t cell, hop;
  uint32_t context;     ///< The sound that is heard on either side of the hop.
  uint32_t lead, tail;  ///< A click lies within so much before and after its loudest moment.
  uint32_t longest_gap; ///< Of a drop-out.
  uint32_t order;       ///< Of the predictor that fills gaps.
} OgClickSizes;

OgClickSizes og_click_sizes(double rate_hz);

typedef struct {
  uint32_t begin, end;
  bool     drop_out; ///< Then it is just that stretch; else the click is somewhere within it.
} OgSuspect;

typedef struct OgSuspects OgSuspects;

enum { OG_SUSPECTS_TASKS = OG_PREDICTOR_TASKS + 2 };

/// [set-up]
OgSuspects* og_suspects_new(OgArena* arena, OgClickSizes sizes);

/// Lists the work of searching `input`: a context, a hop and a context, with `order` more to be read before
/// it. It is not mended, so that a pulse taken by mistake still speaks for the next. [audio thread]
void og_suspects_find(OgSuspects* suspects, OgSteps* steps, const float* input);

/// Gives the next, the worst first. False if none is left. [audio thread]
bool og_suspects_next(OgSuspects* suspects, OgSuspect* suspect);

/// Sorts a few values, the highest first. [any thread]
void og_rank(float* values, uint32_t count);
