// The one thread of the process that serves OSC. It starts with the first instance and is joined with the
// last, so the binary can be unloaded once its instances are gone.
#pragma once

#include "osc/endpoint.h"

/// Serves the endpoint until `arena` is freed; call it once all that the endpoint's log needs is in place.
/// If no thread can be started, the endpoint's log and status say so, and the arena has not failed. [set-up]
void og_osc_serve(OgArena* arena, OgOscEndpoint* endpoint);
