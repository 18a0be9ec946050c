// The message that gives the value of a control, or of a pair of them. [service thread]
#pragma once

#include "osc/address.h"
#include "osc/outbox.h"

/// `values` has one for each row of the table. They go from 0 to 1 if the selector asks for that. False if
/// there is no room.
bool og_osc_post_values(OgOscOutbox* outbox, const OgOscPeer* peer, const OgOscSelector* selector,
                        const OgOscMember* member, OgOscRows rows, const float* values);
