// The atoms that pass between a plugin and its window, and every other URI that is mapped.
//
// To `control`, as objects:
//   Watch                     Send displays and values, starting with all there are. It lapses after
//                             OG_WATCH_LEASE_SECONDS of audio, so that a window that dies costs nothing.
//   KeepWatching              Renews the lease; as Watch if it had lapsed.
//   Unwatch                   Stop. Another window that is still open carries on at its next renewal.
//   Release  index: Int       The user has set this row's port: drop any value that OSC holds over it.
//
// From `notify`, while watched, each at most OG_NOTIFY_RATE_HZ times a second:
//   Display  index: Int, data: Vector of Float     One of the effect's displays.
//   Values   data: Vector of Float                 The controls in force, one for each row of the table.
#pragma once

#include <lv2/urid/urid.h>

#define OG_URI_PREFIX "urn:offgrid:"
#define OG_UI_URI OG_URI_PREFIX "ui"

enum { OG_WATCH_LEASE_SECONDS = 3, OG_NOTIFY_RATE_HZ = 30 };

typedef struct {
  LV2_URID watch, keep_watching, unwatch, release, display, values, index, data, learned;
  LV2_URID atom_blank, atom_chunk, atom_double, atom_float, atom_int, atom_long, atom_object, atom_sequence;
  LV2_URID atom_event_transfer, atom_vector, midi_event, state_changed;
  LV2_URID time_position, time_bar, time_bar_beat, time_beats_per_bar, time_beats_per_minute, time_speed;
} OgUrids;

/// [set-up]
OgUrids og_map_urids(const LV2_URID_Map* map);
