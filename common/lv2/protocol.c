#include "lv2/protocol.h"

#include "lv2/vendor.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>

OgUrids og_map_urids(const LV2_URID_Map* map) {
  return (OgUrids){
      .watch                           = map->map(map->handle, OG_URI_PREFIX "Watch"),
      .keep_watching                   = map->map(map->handle, OG_URI_PREFIX "KeepWatching"),
      .unwatch                         = map->map(map->handle, OG_URI_PREFIX "Unwatch"),
      .release                         = map->map(map->handle, OG_URI_PREFIX "Release"),
      .press                           = map->map(map->handle, OG_URI_PREFIX "Press"),
      .cue                             = map->map(map->handle, OG_URI_PREFIX "Cue"),
      .piece                           = map->map(map->handle, OG_URI_PREFIX "Piece"),
      .status                          = map->map(map->handle, OG_URI_PREFIX "Status"),
      .store                           = map->map(map->handle, OG_URI_PREFIX "Store"),
      .display                         = map->map(map->handle, OG_URI_PREFIX "Display"),
      .values                          = map->map(map->handle, OG_URI_PREFIX "Values"),
      .index                           = map->map(map->handle, OG_URI_PREFIX "index"),
      .data                            = map->map(map->handle, OG_URI_PREFIX "data"),
      .stores[OG_STORE_LEARNED]        = map->map(map->handle, OG_URI_PREFIX "learned"),
      .stores[OG_STORE_SPARE_LEARNED]  = map->map(map->handle, OG_URI_PREFIX "spareLearned"),
      .stores[OG_STORE_SPARE_CONTROLS] = map->map(map->handle, OG_URI_PREFIX "spareControls"),
      .keep_learned                    = map->map(map->handle, OG_KEEP_LEARNED_URI),
      .held                            = map->map(map->handle, OG_URI_PREFIX "held"),
      .automate_finalize               = map->map(map->handle, OG_AUTOMATE_PREFIX "finalize"),
      .automate_parameter              = map->map(map->handle, OG_AUTOMATE_PREFIX "parameter"),
      .automate_value                  = map->map(map->handle, OG_AUTOMATE_PREFIX "value"),
      .atom_blank                      = map->map(map->handle, LV2_ATOM__Blank),
      .atom_chunk                      = map->map(map->handle, LV2_ATOM__Chunk),
      .atom_double                     = map->map(map->handle, LV2_ATOM__Double),
      .atom_float                      = map->map(map->handle, LV2_ATOM__Float),
      .atom_int                        = map->map(map->handle, LV2_ATOM__Int),
      .atom_long                       = map->map(map->handle, LV2_ATOM__Long),
      .atom_object                     = map->map(map->handle, LV2_ATOM__Object),
      .atom_sequence                   = map->map(map->handle, LV2_ATOM__Sequence),
      .atom_event_transfer             = map->map(map->handle, LV2_ATOM__eventTransfer),
      .atom_vector                     = map->map(map->handle, LV2_ATOM__Vector),
      .midi_event                      = map->map(map->handle, LV2_MIDI__MidiEvent),
      .state_changed                   = map->map(map->handle, LV2_STATE__StateChanged),
      .time_position                   = map->map(map->handle, LV2_TIME__Position),
      .time_bar                        = map->map(map->handle, LV2_TIME__bar),
      .time_bar_beat                   = map->map(map->handle, LV2_TIME__barBeat),
      .time_beats_per_bar              = map->map(map->handle, LV2_TIME__beatsPerBar),
      .time_beats_per_minute           = map->map(map->handle, LV2_TIME__beatsPerMinute),
      .time_speed                      = map->map(map->handle, LV2_TIME__speed),
  };
}
