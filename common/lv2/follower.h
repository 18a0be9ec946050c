// Asks the host to move one of its own controls, in whichever way the host allows.
#pragma once

#include "lv2/notifier.h"
#include "lv2/ports.h"
#include "lv2/vendor.h"

typedef struct {
  OgVariant                   variant;
  const OgPortRequestFeature* feature; ///< Or NULL.
  OgNotifier*                 ardour;  ///< The way to Ardour; NULL in any other host.
} OgFollower;

typedef enum { OG_HOST_ASKED, OG_HOST_BUSY, OG_HOST_DEAF } OgAskResult;

/// [set-up]
OgFollower og_follower(OgVariant variant, const LV2_Feature* const* features, OgNotifier* notifier);

/// Whether a port is sure to have moved by the next block, unless recorded automation is playing it.
bool og_follower_is_prompt(const OgFollower* follower);

/// OG_HOST_BUSY means that it may work in a later block. [audio thread]
OgAskResult og_follower_ask(const OgFollower* follower, uint32_t row, float value);
