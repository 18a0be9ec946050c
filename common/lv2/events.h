// Reads the host's MIDI and time:Position atoms as an effect's events. [audio thread]
#pragma once

#include "effect/effect.h"
#include "lv2/protocol.h"

#include <lv2/atom/atom.h>

/// A position may give only what has changed, so the rest is remembered here. Starts as `{0}`.
typedef struct {
  double speed, beats_per_minute, beats_per_bar, bar, bar_beat;
} OgTransport;

/// The atom as an object, or NULL if it is something else.
const LV2_Atom_Object* og_as_object(const OgUrids* urids, const LV2_Atom* atom);

/// Sets `*number` if the object has a finite number of any type under `key`.
bool og_object_number(const OgUrids* urids, const LV2_Atom_Object* object, LV2_URID key, double* number);

/// False if the atom means nothing to an effect.
bool og_read_event(const OgUrids* urids, OgTransport* transport, const LV2_Atom* atom, OgEvent* event);

/// Lets time pass between positions.
void og_transport_advance(OgTransport* transport, double seconds);
