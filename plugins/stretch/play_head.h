// Where in the history the stretcher plays. Times are in frames since the reset. [audio thread]
#pragma once

#include "vocoder/layout.h"

#include <stdbool.h>

/// The host's place in the song at a known frame.
typedef struct {
  int64_t frame;
  double  bars, bars_per_frame;
} OgSongTime;

/// Starts out as `{0}`.
typedef struct {
  double  behind;    ///< The input.
  double  departure; ///< It stays with the input until this time.
  int64_t end;       ///< Of the last frame played.
  bool    backwards;
  bool    lost; ///< The next frame does not follow from the last.
} OgPlayHead;

/// The move to the next frame.
typedef struct {
  uint32_t advance;
  double   speed; ///< From 0, whichever way it plays.
  bool     jumped;
} OgPlayMove;

void og_play_head_catch_up(OgPlayHead* head);

/// Puts it that far behind the input.
void og_play_head_cue(OgPlayHead* head, double behind);

/// Catches up if the frame that ends at `now` is about to reach a line of every `bars` bars.
void og_play_head_sync(OgPlayHead* head, const OgVocoderLayout* layout, int64_t now, OgSongTime song,
                       double bars);

/// Moves on by one hop of output, to a frame that ends by `now`. At the input it goes no faster than that,
/// and more than `history` behind it catches up.
OgPlayMove og_play_head_move(OgPlayHead* head, const OgVocoderLayout* layout, int64_t now, double speed,
                             double history);
