// One plugin instance, as the files of the shell share it.
#pragma once

#include "lv2/arbiter.h"
#include "lv2/events.h"
#include "lv2/inline_display.h"
#include "lv2/logger.h"
#include "lv2/stores.h"
#include "osc/endpoint.h"

typedef struct {
  OgArena        arena;
  OgVariant      variant;
  double         rate_hz;
  OgProcessor*   processor;
  LV2_Log_Logger logger;

  bool    has_map; ///< Without urid:map no atom port is touched: lv2apply connects them to a lone float.
  OgUrids urids;

  const float*             in[4]; ///< The side chain follows the channels.
  float*                   out[2];
  const LV2_Atom_Sequence* events[3]; ///< `control`, `position` and `side_midi`.
  LV2_Atom_Sequence*       notify;

  OgArbiter*       arbiter;
  OgStores*        stores;
  OgOscEndpoint*   osc;
  OgInlineDisplay* inline_display; ///< NULL unless the effect has a thumbnail and the host a place for it.
  OgTransport      transport;
  bool             activated; ///< Since the last run.
  OgNotifier       notifier;
  uint32_t         announced_changes;
  int64_t          next_announcement;
} OgInstance;
