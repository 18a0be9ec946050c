// The atoms that pass between a plugin and its window, and every other URI that is mapped.
//
// To `control`, as objects:
//   Watch                     Send displays and values, starting with all there are. It lapses after
//                             OG_WATCH_LEASE_SECONDS of audio, so that a window that dies costs nothing.
//   KeepWatching              Renews the lease; as Watch if it had lapsed.
//   Unwatch                   Stop. Another window that is still open carries on at its next renewal.
//   Release  index: Int       The user has set this row's port: drop any value that OSC holds over it.
//   Press    index: Int       The user has pressed this row's button. The port is left alone: a host
//                             may not spring it back, and may merge a quick 1 and 0 into nothing.
//   Cue      data: Vector of one Float             The user has moved the play head to that many seconds ago.
//   Piece    index: Int, data: Vector of Float     New contents for the OgStore of that index. The data are
//                                                  how many values it is to have, how many of them came
//                                                  before, and up to OG_PIECE_VALUES more.
//
// From `notify`, while watched, each at most OG_NOTIFY_RATE_HZ times a second:
//   Display  index: Int, data: Vector of Float     One of the effect's displays.
//   Values   data: Vector of Float                 The controls in force, one for each row of the table,
//                                                  outputs included. Sent when any of them has changed.
//   Status   data: Vector of Float                 As in effect/status.h.
//   Store    index: Int, data: Vector of Float     All of an OgStore. Sent when it has changed.
//
// A value set over OSC holds over its port until the port moves, and most hosts never learn of it. So a
// window shows Values, not its ports, once the first has come; but for a row that the user is changing or
// changed a moment ago, since Values trail the port by a block or two. With each write to a port it also
// sends Release, because writing the value that the port already has is no move.
#pragma once

#include "effect/info.h"

#include <lv2/urid/urid.h>

#define OG_URI_PREFIX "urn:offgrid:"
#define OG_UI_URI OG_URI_PREFIX "ui"

/// Marks the state of a preset that has only settings, and leaves alone what the plugin has learned.
#define OG_KEEP_LEARNED_URI OG_URI_PREFIX "keepLearned"

enum { OG_WATCH_LEASE_SECONDS = 3, OG_NOTIFY_RATE_HZ = 30 };

/// Some hosts take no more than a kilobyte from a window at once.
enum { OG_PIECE_TOTAL, OG_PIECE_OFFSET, OG_PIECE_HEADER, OG_PIECE_VALUES = 200, OG_PIECE_BYTES = 896 };

typedef struct {
  LV2_URID watch, keep_watching, unwatch, release, press, cue, piece, display, values, status, store, index,
      data;
  LV2_URID stores[OG_STORE_COUNT], held, keep_learned; ///< The keys of the state.
  LV2_URID automate_finalize, automate_parameter, automate_value;
  LV2_URID atom_blank, atom_chunk, atom_double, atom_float, atom_int, atom_long, atom_object, atom_sequence;
  LV2_URID atom_event_transfer, atom_vector, midi_event, state_changed;
  LV2_URID time_position, time_bar, time_bar_beat, time_beats_per_bar, time_beats_per_minute, time_speed;
} OgUrids;

/// [set-up]
OgUrids og_map_urids(const LV2_URID_Map* map);
