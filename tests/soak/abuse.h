// Does to a plugin, at random, everything that a host and its user may do.
#pragma once

#include "host.h"
#include "lv2/ports.h"

/// Runs `seconds` of changing sound in blocks of any size, while controls move and notes, transport and a
/// window come and go. With `interruptions` there are also changes of mode, reactivations, and saves and
/// restores of state, between blocks and from another thread. Checks that all that comes out is sane.
void abuse(Host* host, OgVariant variant, double rate_hz, double seconds, bool interruptions);

/// Lets go of notes, transport and window, presses every button, and sets the controls to a preset or, if
/// that is NULL, their defaults. The mode is always the default one.
void calm(Host* host, OgVariant variant, const OgPreset* preset);
