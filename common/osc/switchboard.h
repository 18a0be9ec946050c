// Keeps each member on the listener that its port names, opening and closing listeners to suit.
// For the service thread, or holders of its lock.
#pragma once

#include "osc/listener.h"

/// Starts as zeros, but for `config`.
typedef struct {
  OgOscConfig    config;
  OgOscMember*   first; ///< In order of arrival, through `next_in_service`.
  OgOscListener* listeners[OG_OSC_MAX_LISTENERS];
  uint32_t       listener_count;
  double         next_retry;
} OgOscSwitchboard;

void og_osc_switchboard_add(OgOscSwitchboard* board, OgOscMember* member);

/// Nothing refers to the member afterwards. A listener that it leaves empty stays until the next sweep.
void og_osc_switchboard_remove(OgOscSwitchboard* board, OgOscMember* member);

/// Follows changes of port and id, and tries again where listening has failed.
void og_osc_switchboard_update(OgOscSwitchboard* board, double now);

/// Closes the listeners that have no members.
void og_osc_switchboard_sweep(OgOscSwitchboard* board);
