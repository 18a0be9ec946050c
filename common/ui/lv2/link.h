// A window's line to its plugin: the host's ports, and the atoms of lv2/protocol.h.
#pragma once

#include "lv2/ports.h"
#include "lv2/protocol.h"
#include "ui/core/ui.h"

#include <lv2/atom/forge.h>
#include <lv2/ui/ui.h>

typedef struct {
  OgVariant            variant;
  LV2UI_Write_Function write;
  LV2UI_Controller     controller;
  const LV2UI_Touch*   touch; ///< Or NULL.
  OgUrids              urids;
  LV2_Atom_Forge       forge;
  bool                 watching;
  double               next_renewal_seconds;
} OgLv2Link;

OgLv2Link og_lv2_link(OgVariant variant, LV2UI_Write_Function write, LV2UI_Controller controller,
                      LV2_URID_Map* map, const LV2UI_Touch* touch);

/// The way out for the user's changes. The link must stay where it is.
OgControlsHost og_lv2_link_host(OgLv2Link* link);

/// Starts, renews or ends the plugin's reports. To be called often while they are wanted.
void og_lv2_link_watch(OgLv2Link* link, bool wanted, double now_seconds);

/// Passes a port event on to `ui`. One that makes no sense is ignored.
void og_lv2_link_hear(const OgLv2Link* link, OgUi* ui, uint32_t port_index, uint32_t size, uint32_t format,
                      const void* buffer);
