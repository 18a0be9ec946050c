#include "eq/eq.h"

#include "base/numbers.h"

// Bands count from 1 here, as users see them.
// clang-format off
#define SET(n, which, value) {OG_EQ_PARAM((n) - 1, OG_EQ_BAND_##which), value}
#define BAND(n, type, freq_hz)              SET(n, ON, 1), SET(n, TYPE, OG_EQ_##type), SET(n, FREQ, freq_hz)
#define SHAPE(n, type, freq_hz, gain_db, q) BAND(n, type, freq_hz), SET(n, GAIN, gain_db), SET(n, Q, q)
#define CUT(n, type, freq_hz, slope)        BAND(n, type, freq_hz), SET(n, SLOPE, slope)
#define NOTCH(n, freq_hz, q)                BAND(n, NOTCH, freq_hz), SET(n, Q, q)
#define LIVE                                {OG_EQ_PHASE, OG_EQ_MINIMUM}

// Every notch is 4 Hz wide, which covers the drift of the mains.
#define HUM(hz)                                                                                    \
  LIVE, {OG_EQ_RESOLUTION, OG_EQ_HIGHEST}, NOTCH(1, hz, (hz) / 4.0f), NOTCH(2, 2 * (hz), (hz) / 2.0f), \
  NOTCH(3, 3 * (hz), (hz) * 0.75f), NOTCH(4, 4 * (hz), hz), NOTCH(5, 5 * (hz), (hz) * 1.25f)

static const OgPreset PRESETS[] = {
  OG_PRESET("Remove rumble", {OG_EQ_RESOLUTION, OG_EQ_HIGH}, CUT(1, LOW_CUT, 30, 36)),
  OG_PRESET("Vocal presence", LIVE, CUT(3, LOW_CUT, 90, 18), SHAPE(5, BELL, 300, -2.5f, 1.2f),
            SHAPE(9, BELL, 3500, 3, 0.9f), SHAPE(11, HIGH_SHELF, 11000, 2.5f, 0.7071f)),
  OG_PRESET("Kick drum punch", LIVE, CUT(1, LOW_CUT, 28, 24), SHAPE(2, BELL, 62, 4, 1.4f),
            SHAPE(5, BELL, 350, -5, 1.2f), SHAPE(9, BELL, 3500, 4, 1.2f)),
  OG_PRESET("Mastering: mono bass and air", CUT(3, LOW_CUT, 120, 24), SET(3, ROUTE, OG_EQ_SIDE),
            SHAPE(12, HIGH_SHELF, 12000, 1.5f, 0.6f)),
  OG_PRESET("Warmer", SHAPE(7, TILT, 900, -3, 0.4f)),
  OG_PRESET("Remove hum, 50 Hz", HUM(50)),
  OG_PRESET("Remove hum, 60 Hz", HUM(60)),
  OG_PRESET("Telephone", LIVE, CUT(5, LOW_CUT, 300, 48), SHAPE(8, BELL, 1800, 4, 1), CUT(9, HIGH_CUT, 3400, 96)),
};
// clang-format on

const OgPresets og_eq_presets = {PRESETS, OG_COUNT(PRESETS)};
