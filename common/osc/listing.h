// The answer to /offgrid/list. [service thread]
#pragma once

#include "osc/address.h"
#include "osc/outbox.h"
#include "osc/roster.h"

/// Describes the instances that the selector picks. If they do not all fit, the closing message is left out.
void og_osc_post_listing(OgOscOutbox* outbox, const OgOscPeer* peer, const OgOscRoster* roster,
                         const OgOscSelector* selector);
