// The time stretcher's table and display.
#pragma once

#include "effect/info.h"

enum {
  OG_STRETCH_SPEED = OG_COMMON_PARAM_COUNT,
  OG_STRETCH_FREEZE,
  OG_STRETCH_SEMITONES,
  OG_STRETCH_HISTORY,
  OG_STRETCH_CATCH_UP,
  OG_STRETCH_SYNC,
  OG_STRETCH_MIX,
  OG_STRETCH_BEHIND,
  OG_STRETCH_FROZEN,
  OG_STRETCH_MATERIAL,
  OG_STRETCH_PARAM_COUNT
};

enum { OG_STRETCH_MAX_HISTORY_SECONDS = 60 };

/// The one display: the peak sample (0 to 1 and beyond) in each of OG_STRETCH_WAVEFORM_POINTS equal slices of
/// the last `history` seconds, oldest first. The play head is `behind` seconds from the newest end.
enum { OG_STRETCH_WAVEFORM };
enum { OG_STRETCH_WAVEFORM_POINTS = 600 };

extern const OgPresets    og_stretch_presets;
extern const OgEffectInfo og_stretch_info;
