// The one shell that makes an LV2 plugin of any effect.
#pragma once

#include "effect/effect.h"
#include "lv2/ports.h"

#include <lv2/core/lv2.h>

/// LV2 passes the descriptor back to `instantiate`, which finds the rest behind it.
typedef struct {
  LV2_Descriptor  lv2;
  const OgEffect* effect;
  OgVariant       variant;
  OgUri           uri;
} OgDescriptor;

/// Fills a descriptor that must then stay where it is. [set-up]
void og_describe(OgDescriptor* descriptor, const OgEffect* effect, OgVariant variant);
