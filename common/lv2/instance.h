// One plugin instance, as the files of the shell share it.
#pragma once

#include "effect/processor.h"
#include "lv2/events.h"
#include "lv2/notifier.h"
#include "lv2/ports.h"

#include <lv2/log/logger.h>

typedef struct {
  OgArena        arena;
  OgVariant      variant;
  double         rate_hz;
  OgProcessor*   processor;
  LV2_Log_Logger logger;

  bool    has_map; ///< Without urid:map no atom port is touched: lv2apply connects them to a lone float.
  OgUrids urids;

  const float*             in[2];
  float*                   out[2];
  const LV2_Atom_Sequence* control;
  LV2_Atom_Sequence*       notify;
  float*                   params[OG_MAX_PARAMS]; ///< By row of the table; NULL where there is no port.
  float                    seen[OG_MAX_PARAMS];   ///< What each control port last held.

  OgTransport transport;
  OgNotifier  notifier;
  uint32_t    announced_changes;
  int64_t     next_announcement;
} OgInstance;
