// What could drift in a plugin, measured from outside.
#pragma once

#include "host.h"
#include "lv2/ports.h"

typedef struct {
  double reported_latency, true_latency; ///< In frames, at the default settings.
  double level_db, freq_hz;              ///< Of a tone that has been through the first preset.
  double readings_hz;                    ///< The sum of the frequencies that the plugin reports of that tone.
} Health;

/// Takes four seconds of sound, and neither reactivates the plugin nor leaves its default mode.
Health examine(Host* host, OgVariant variant, double rate_hz);
