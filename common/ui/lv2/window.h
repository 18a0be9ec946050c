// Makes any view an LV2 X11UI: its life in the host, and what the host offers it.
#pragma once

#include "ui/lv2/link.h"
#include "ui/x11/x11.h"

/// What an LV2UI_Handle points to.
typedef struct {
  OgArena   arena;
  OgLv2Link link;
  OgUi*     ui;
  OgX11*    x11;
} OgLv2Window;

/// These four do the work of an LV2UI_Descriptor. Failure is logged with its reason.
LV2UI_Handle og_lv2_window_open(const OgView* view, OgVariant variant, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features);
void         og_lv2_window_close(LV2UI_Handle handle);
void        og_lv2_window_port_event(LV2UI_Handle handle, uint32_t port_index, uint32_t size, uint32_t format,
                                     const void* buffer);
const void* og_lv2_window_extension(const char* uri);
