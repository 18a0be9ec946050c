// Makes any view an LV2 X11UI. The only part of the toolkit that knows LV2.
#pragma once

#include "lv2/ports.h"
#include "lv2/protocol.h"
#include "ui/x11.h"

#include <lv2/atom/forge.h>
#include <lv2/ui/ui.h>

/// What an LV2UI_Handle points to.
typedef struct {
  OgArena              arena;
  OgVariant            variant;
  OgUi*                ui;
  OgX11*               x11;
  LV2UI_Write_Function write;
  LV2UI_Controller     controller;
  const LV2UI_Touch*   touch; ///< Or NULL.
  OgUrids              urids;
  LV2_Atom_Forge       forge;
  bool                 watching;
  double               next_renewal_seconds;
} OgLv2Window;

/// These four do the work of an LV2UI_Descriptor. Failure is logged with its reason.
LV2UI_Handle og_lv2_window_open(const OgView* view, uint32_t channels, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features);
void         og_lv2_window_close(LV2UI_Handle handle);
void        og_lv2_window_port_event(LV2UI_Handle handle, uint32_t port_index, uint32_t size, uint32_t format,
                                     const void* buffer);
const void* og_lv2_window_extension(const char* uri);
