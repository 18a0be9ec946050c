// Walks over every plugin of the bundle, so that a new one is tested by being added to the catalog.
#pragma once

#include "catalog.h"
#include "lv2/ports.h"

/// The plugin at this place in the bundle; past the last, its `info` is NULL.
OgVariant variant_at(uint32_t index);

/// The one after `variant`.
OgVariant variant_after(OgVariant variant);

#define FOR_EACH_VARIANT(name) for (OgVariant name = variant_at(0); (name).info; (name) = variant_after(name))

/// Only the plugin with most channels of each effect, where mono would show nothing more.
#define FOR_EACH_STEREO_VARIANT(name) FOR_EACH_VARIANT(name) if ((name).channels == 2 && !(name).side_chain)
