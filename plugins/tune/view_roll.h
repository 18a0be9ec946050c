// The corrector's graph: lanes of notes, the keyboard that switches them, and the pitches that run along
// them.
#pragma once

#include "tune/params.h"
#include "ui/core/ui.h"

#define OG_HARMONY_COLOUR 0xff6fb7e8U

/// The notes in sight. Starts out as `{0}`.
typedef struct {
  int lowest, count;
} OgRoll;

/// Moves the roll, if the latest pitches need it.
void og_roll_follow(const OgUi* ui, OgRoll* roll);

void og_show_roll(OgUi* ui, const OgRoll* roll, OgRect area);
