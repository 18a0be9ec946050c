// Joins two renderings of one passage, which have the same partials at other phases. A crossfade would dip
// wherever they cancel, so each partial's phase is led from the one to the other as well.
#pragma once

#include <stdint.h>

/// Changes `from` so that it starts as it did, and ends as `to` does.
void og_join_seam(float* const* from, float* const* to, uint32_t channels, uint32_t frames, double rate_hz);
