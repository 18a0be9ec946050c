// Reads the host's MIDI and time:Position atoms as an effect's events. [audio thread]
#pragma once

#include "effect/effect.h"
#include "lv2/atoms.h"

/// A position may give only what has changed, so the rest is remembered here. Starts as `{0}`.
typedef struct {
  double speed, beats_per_minute, beats_per_bar, bar, bar_beat;
} OgTransport;

/// False if the atom means nothing to an effect.
bool og_read_event(const OgUrids* urids, OgTransport* transport, const LV2_Atom* atom, OgEvent* event);

/// Lets time pass between positions.
void og_transport_advance(OgTransport* transport, double seconds);
