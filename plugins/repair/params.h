// The repairer's table and displays.
#pragma once

#include "effect/info.h"

enum {
  OG_REPAIR_DECLIP = OG_COMMON_PARAM_COUNT,
  OG_REPAIR_DECLICK,
  OG_REPAIR_SENSITIVITY,
  OG_REPAIR_GAIN,
  OG_REPAIR_LISTEN,
  OG_REPAIR_CLEAR,
  OG_REPAIR_PEAKS,
  OG_REPAIR_CLICKS,
  OG_REPAIR_HEADROOM,
  OG_REPAIR_PARAM_COUNT
};

/// The counts stop at the first, and `headroom` reads the second in silence.
enum { OG_REPAIR_MOST_COUNT = 9999999, OG_REPAIR_MOST_HEADROOM_DB = 120 };

/// Both displays are rows of OG_REPAIR_POINTS values, oldest first, from before `gain`.
enum { OG_REPAIR_WAVEFORM, OG_REPAIR_CLOSE_UP };
enum { OG_REPAIR_POINTS = 384, OG_REPAIR_WAVEFORM_SECONDS = 4, OG_REPAIR_CLOSE_UP_MS = 8 };

/// The waveform's rows: the highest and lowest samples of any channel, before and after; then 1 where a peak
/// was rebuilt, and 1 where a click was filled.
enum {
  OG_REPAIR_HIGH_BEFORE,
  OG_REPAIR_LOW_BEFORE,
  OG_REPAIR_HIGH_AFTER,
  OG_REPAIR_LOW_AFTER,
  OG_REPAIR_PEAK_MARKS,
  OG_REPAIR_CLICK_MARKS,
  OG_REPAIR_WAVEFORM_ROWS
};

/// The close-up's rows: the samples about a recent repair.
enum { OG_REPAIR_BEFORE, OG_REPAIR_AFTER, OG_REPAIR_CLOSE_UP_ROWS };

extern const OgPresets    og_repair_presets;
extern const OgEffectInfo og_repair_info;
