// The command has no window to show the curve that is really achieved, so it compares that with the bands.
#pragma once

#include "effect/processor.h"

/// Warns if a settled equaliser audibly misses the curve that its controls ask for.
void og_warn_if_unresolved(OgProcessor* processor, double rate_hz);
