// How a harmony voice strays from the lead: smooth chance, which is the same at the same time. [any thread]
#pragma once

#include <stdint.h>

enum { OG_MOST_DRIFT_MS = 24 };

/// From about -0.25 to 0.25.
float og_drift_semitones(uint32_t voice, double seconds);

/// From 0 to OG_MOST_DRIFT_MS.
float og_drift_ms(uint32_t voice, double seconds);
