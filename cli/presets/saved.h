// Reads LV2 presets from the disk. The only user of lilv.
#pragma once

#include "command.h"

#include <lilv/lilv.h>

typedef struct OgSavedPreset {
  const char *                name, *uri;
  LilvWorld*                  world;
  const struct OgSavedPreset* next;
} OgSavedPreset;

/// The effect's presets on LV2_PATH, the stereo plugin's first. The plugin itself need not be installed.
const OgSavedPreset* og_saved_presets(const OgEffectInfo* info);

/// Those in one bundle; NULL if `folder` is not one.
const OgSavedPreset* og_saved_presets_in(const OgEffectInfo* info, const char* folder);

/// Sets the request's `values` and `learned`.
void og_apply_saved_preset(const OgSavedPreset* preset, OgRequest* request);
